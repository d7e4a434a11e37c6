import { unavailable } from './answer.js';
import { DEADLINE_MS, post, STANDING, Transport, type Standing } from './transport.js';

export const REFRESH_BY_COOKIE = `mutation GatehouseRefresh{refresh{${STANDING}}}`;

/** For a session in HttpOnly cookies, which the browser keeps. */
export class CookieTransport extends Transport {
  private csrfToken: string | undefined;

  get lacksCsrfToken(): boolean {
    return !this.csrfToken;
  }

  /** Call it under the lock: two first requests at once would each be given a cookie, and one would lose. */
  async loadCsrfToken(): Promise<void> {
    const response = await this.exchange(`${this.url}/auth/csrf`, {
      signal: AbortSignal.timeout(DEADLINE_MS),
    });
    const { csrfToken } = (await response.json().catch(Object)) as { csrfToken?: string };
    if (!csrfToken) throw unavailable(response);
    this.csrfToken = csrfToken;
  }

  async refresh(): Promise<Standing> {
    await this.loadCsrfToken();
    // A refresh must outlive its page: if the new cookies are lost, the spent token will end the session.
    return (await this.ask<{ refresh: Standing }>({ ...post(REFRESH_BY_COOKIE), keepalive: true })).refresh;
  }

  protected dispatch(request: Request, init: RequestInit & { headers: Headers }): Promise<Response> {
    init.headers.set('x-token-transport', 'cookie');
    if (this.csrfToken) init.headers.set('x-csrf-token', this.csrfToken);
    return this.exchange(request, init);
  }

  /** Sends the cookies, and keeps those of the answer. */
  protected exchange(target: Request | string, init: RequestInit): Promise<Response> {
    return fetch(target, { ...init, credentials: 'include' });
  }
}
