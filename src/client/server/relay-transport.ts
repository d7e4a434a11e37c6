import { AuthError } from '../answer.js';
import { CookieTransport, REFRESH_BY_COOKIE } from '../cookie-transport.js';
import { post, type Standing } from '../transport.js';
import type { CookieJar } from './cookie-jar.js';
import type { ShareRefresh } from './shared-refreshes.js';

/** So that rate limits, the audit log and the list of devices see the user, and not the app's server. */
const PASSED_ON = ['user-agent', 'x-forwarded-for'];

export const cannotRefresh = (): AuthError =>
  new AuthError({
    message: 'The access token has expired. Only `refresh` and `handle` renew it: call one in middleware.',
    extensions: { code: 'TOKEN_EXPIRED' },
  });

/** Calls Gatehouse from an app's server, with the cookies of one browser's request. */
export class RelayTransport extends CookieTransport {
  /** Unset where new cookies cannot reach the browser. Its spent token would then end the session. */
  shareRefresh: ShareRefresh | undefined;

  constructor(
    url: string,
    private readonly publicOrigin: string,
    private readonly incoming: Pick<Headers, 'get'>,
    private readonly jar: CookieJar,
  ) {
    super(url);
  }

  override standing(): Promise<Standing> {
    if (this.jar.tokens) return super.standing();
    return Promise.reject(new AuthError({ message: 'Sign in.', extensions: { code: 'UNAUTHENTICATED' } }));
  }

  override async refresh(): Promise<Standing> {
    if (!this.shareRefresh) throw cannotRefresh();
    let own: Standing | undefined;
    const setCookies = await this.shareRefresh(async () => {
      await this.loadCsrfToken();
      // It does a forger no good, and a followed link comes with no Origin, so this one call is vouched for.
      const headers = { 'content-type': 'application/json', origin: this.publicOrigin };
      own = (await this.ask<{ refresh: Standing }>({ ...post(REFRESH_BY_COOKIE), headers })).refresh;
      return this.jar.setCookies;
    });
    this.jar.take(setCookies);
    // Another request's refresh may be older than a sign-out that came before this one.
    return own ?? this.standing();
  }

  protected override async exchange(target: Request | string, init: RequestInit): Promise<Response> {
    const headers = new Headers(init.headers);
    headers.set('cookie', this.jar.forGatehouse);
    for (const name of PASSED_ON) {
      const value = this.incoming.get(name);
      if (value) headers.set(name, value);
    }
    const response = await fetch(target, { ...init, headers, cache: 'no-store', redirect: 'manual' });
    this.jar.take(response.headers.getSetCookie());
    return response;
  }
}
