import type { IncomingHttpHeaders } from 'node:http';
import type { TokenCookies } from '../../access/visit.js';
import type { PublicAddress } from '../../config/public-address.js';
import type { Refusal } from '../../errors.js';
import type { CookieKind, CookiePolicy } from './cookie-policy.js';

export const FOREIGN_ORIGIN: Refusal = {
  code: 'FORBIDDEN',
  message:
    'Cookies are accepted only with an Origin header that names this server or one of FRONTEND_ORIGINS.',
};
const NO_CSRF_TOKEN: Refusal = {
  code: 'FORBIDDEN',
  message: 'A mutation that rests on a cookie needs the token from /auth/csrf in the x-csrf-token header.',
};

/** The longest that browsers allow. */
const DEVICE_COOKIE_MS = 400 * 86_400_000;

export type SetCookie = (header: string) => void;

/** The token cookies of one request. */
export class RequestCookies implements TokenCookies {
  readonly accessToken: string | null;
  private knownDevice: string | undefined;

  /** `setCookie` is null on a socket, which cannot change cookies and so must not spend the refresh token. */
  constructor(
    private readonly deps: { cookiePolicy: CookiePolicy; address: PublicAddress },
    private readonly headers: IncomingHttpHeaders,
    private readonly setCookie: SetCookie | null,
    private readonly hasBearer: boolean,
  ) {
    this.accessToken = hasBearer ? null : deps.cookiePolicy.accessTokenIn(headers.cookie);
  }

  get wanted(): boolean {
    return this.setCookie !== null && String(this.headers['x-token-transport']).toLowerCase() === 'cookie';
  }

  get deviceToken(): string | undefined {
    return (this.knownDevice ??= this.deps.cookiePolicy.deviceToken(this.headers.cookie, this.wanted));
  }

  get holdToken(): boolean {
    return this.accessToken !== null;
  }

  get refreshToken(): string | null {
    return this.setCookie && this.deps.cookiePolicy.refreshTokenIn(this.headers.cookie);
  }

  get lostToken(): boolean {
    const { cookie, origin } = this.headers;
    if (!cookie || this.hasBearer || this.holdToken) return false;
    // Any site can open a socket, and must not learn from it that its visitor has a session here.
    if (origin && !this.deps.address.trusts(origin)) return false;
    return this.deps.cookiePolicy.refreshTokenIn(cookie) !== null;
  }

  forgeryRisk(): Refusal | null {
    if (!this.deps.address.trusts(this.headers.origin)) return FOREIGN_ORIGIN;
    const tokens = this.deps.cookiePolicy.csrfTokensIn(this.headers.cookie);
    return tokens.some((token) => token === this.headers['x-csrf-token']) ? null : NO_CSRF_TOKEN;
  }

  /** The access cookie outlives its token, so that the client hears TOKEN_EXPIRED and knows to refresh. */
  keep(
    { accessToken, refreshToken }: { accessToken: string; refreshToken: string | null },
    until: number,
  ): void {
    this.write('access', accessToken, until - Date.now());
    if (refreshToken) this.write('refresh', refreshToken, until - Date.now());
    if (this.deviceToken) this.write('device', this.deviceToken, DEVICE_COOKIE_MS);
  }

  clear(): void {
    this.write('access', '', 0);
    this.write('refresh', '', 0);
  }

  private write(kind: CookieKind, value: string, lifetimeMs: number): void {
    this.setCookie?.(this.deps.cookiePolicy.header(kind, value, lifetimeMs));
  }
}
