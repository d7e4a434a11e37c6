const NEXT_REDIRECT = /^NEXT_REDIRECT;\w+;(.*);(\d{3});$/;
const NEXT_STATUS = /^NEXT_HTTP_ERROR_FALLBACK;(\d{3})$/;

/** What Next.js would answer for the error that its `redirect`, `notFound` and their like throw. */
export function responseFor(error: unknown): Response | undefined {
  const digest = String((error as { digest?: unknown } | null | undefined)?.digest);
  const [, location, redirectStatus] = NEXT_REDIRECT.exec(digest) ?? [];
  if (location) return new Response(null, { status: Number(redirectStatus), headers: { location } });
  const [, status] = NEXT_STATUS.exec(digest) ?? [];
  return status ? new Response(null, { status: Number(status) }) : undefined;
}
