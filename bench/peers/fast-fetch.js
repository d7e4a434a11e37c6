// As much of fetch as the peer gateways need, on the undici pool that Gatehouse uses. Their own clients are slower.
import undici from '../../node_modules/undici/index.js';

const agent = new undici.Agent({ connections: 256 });

export async function fastFetch(url, { method, headers, body }) {
  const { origin, pathname: path } = new URL(url);
  const response = await agent.request({ origin, path, method, headers, body });
  return {
    url,
    ok: response.statusCode === 200,
    status: response.statusCode,
    headers: { get: (name) => response.headers[name.toLowerCase()] ?? null },
    text: () => response.body.text(),
    json: () => response.body.json(),
  };
}
