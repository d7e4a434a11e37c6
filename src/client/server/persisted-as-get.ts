/**
 * A POST that names its operation by an id or a hash, as a GET. Only Gatehouse knows whether that is a mutation,
 * and it runs none by GET. Undefined for any other request.
 */
export async function persistedAsGet(request: Request): Promise<Request | undefined> {
  if (!request.headers.get('content-type')?.includes('json')) return undefined;
  const body: unknown = await request
    .clone()
    .json()
    .catch(() => null);
  if (typeof body !== 'object' || !body || Array.isArray(body) || ('query' in body && body.query))
    return undefined;
  const url = new URL(request.url);
  for (const [name, value] of Object.entries(body))
    if (value) url.searchParams.set(name, typeof value === 'string' ? value : JSON.stringify(value));
  const headers = new Headers(request.headers);
  headers.delete('content-length');
  return new Request(url, { headers, signal: request.signal });
}
