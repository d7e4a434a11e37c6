import { dataOf, unavailable } from './answer.js';

/** The client's own calls hold a lock that other tabs wait for. */
const DEADLINE_MS = 15_000;

export const post = (query: string, variables?: object): RequestInit => ({
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify({ query, variables }),
});

/** Sends requests to Gatehouse with its cookies and headers, once each. */
export class Transport {
  readonly endpoint: string;
  csrfToken: string | undefined;

  constructor(readonly url: string) {
    this.endpoint = `${url}/auth/graphql`;
  }

  /** Call it under the lock: two first requests at once would each be given a cookie, and one would lose. */
  async loadCsrfToken(): Promise<void> {
    const response = await fetch(`${this.url}/auth/csrf`, {
      credentials: 'include',
      signal: AbortSignal.timeout(DEADLINE_MS),
    });
    const { csrfToken } = (await response.json().catch(Object)) as { csrfToken?: string };
    if (!csrfToken) throw unavailable(response);
    this.csrfToken = csrfToken;
  }

  /** Leaves `request` unread, so that it can be sent again. */
  async send(request: Request): Promise<Response> {
    const headers = new Headers(request.headers);
    headers.set('x-token-transport', 'cookie');
    if (this.csrfToken) headers.set('x-csrf-token', this.csrfToken);
    // As bytes, since developer tools cannot show the body of a clone.
    const body = /^(GET|HEAD)$/.test(request.method) ? null : await request.clone().arrayBuffer();
    const { referrerPolicy, signal } = request;
    return fetch(request.clone(), { headers, body, credentials: 'include', referrerPolicy, signal });
  }

  async ask<Data>(query: string): Promise<Data> {
    // A refresh must outlive its page: if the new cookies are lost, the spent token will end the session.
    const keepalive = query.startsWith('mutation');
    const request = new Request(this.endpoint, {
      ...post(query),
      keepalive,
      signal: AbortSignal.timeout(DEADLINE_MS),
    });
    return dataOf(await this.send(request));
  }
}
