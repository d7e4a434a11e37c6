import type { FormattedExecutionResult } from 'graphql';

/** PUBLIC_URL, as this browser reaches it. The script is served from /auth/playground/. */
export const SERVER_URL = new URL('../..', import.meta.url).href;

/** Gatehouse's own API, whatever the graph at /graphql holds. */
export const OWN_API = `${SERVER_URL}auth/graphql`;

/** For the playground's own questions. With no token, the browser's cookies go along. */
export async function ask<Data>(
  url: string,
  query: string,
  token?: string,
): Promise<FormattedExecutionResult<Data>> {
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) },
    body: JSON.stringify({ query }),
  });
  return (await response.json()) as FormattedExecutionResult<Data>;
}

/** What a mutation that rests on a cookie must carry. */
export async function csrfToken(): Promise<string> {
  return ((await (await fetch(`${SERVER_URL}auth/csrf`)).json()) as { csrfToken: string }).csrfToken;
}
