import { parseSetCookie } from 'cookie';

/** As much of a browser as redirects need: a cookie jar for each host. */
export class UserAgent {
  private readonly jars = new Map<string, Map<string, string>>();

  constructor(private readonly headers: Record<string, string> = {}) {}

  jar(url: string) {
    const { host } = new URL(url);
    if (!this.jars.has(host)) this.jars.set(host, new Map());
    return this.jars.get(host)!;
  }

  /** One request. Redirects are not followed. */
  async request(url: string, init: RequestInit & { headers?: Record<string, string> } = {}) {
    const jar = this.jar(url);
    const cookie = [...jar].map((pair) => pair.join('=')).join('; ');
    const headers = { ...(cookie && { cookie }), ...this.headers, ...init.headers };
    const response = await fetch(url, { ...init, headers, redirect: 'manual' });
    for (const header of response.headers.getSetCookie()) {
      const { name, value } = parseSetCookie(header);
      if (value) jar.set(name, value);
      else jar.delete(name);
    }
    return response;
  }

  /** Where one request redirects to. */
  async next(url: string, init?: Parameters<UserAgent['request']>[1]) {
    const response = await this.request(url, init);
    const location = response.headers.get('location');
    if (!location) throw new Error(`${url} answered ${response.status}: ${await response.text()}`);
    return location.startsWith('/') ? new URL(location, url).href : location;
  }
}
