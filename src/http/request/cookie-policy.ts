import { parseCookie, stringifySetCookie } from 'cookie';
import type { PublicAddress } from '../../config/public-address.js';
import type { Settings } from '../../config/settings.js';
import { randomSecret, type Vault } from '../../storage/vault.js';
import type { KeyRing } from '../../tokens/key-ring.js';
import { ownAccessToken, ownRefreshToken, type Signer } from './own-tokens.js';

export type CookieKind = 'access' | 'refresh' | 'csrf' | 'device';

/** A browser holds one cookie of a name for each domain above the host, so this is plenty. */
const MAX_NAMESAKES = 8;

/** The names and attributes of Gatehouse's cookies, and the signed token that guards against forgery. */
export class CookiePolicy {
  constructor(
    private readonly settings: Pick<Settings, 'cookieDomain' | 'cookieSameSite' | 'signInRisk'>,
    private readonly address: PublicAddress,
    private readonly vault: Vault,
    private readonly keys: KeyRing,
  ) {}

  /** With the __Host- prefix, no other subdomain can plant a cookie of this name. */
  private name(kind: CookieKind): string {
    if (!this.address.isHttps) return `gatehouse_${kind}`;
    return `${this.settings.cookieDomain ? '__Secure-' : '__Host-'}gatehouse_${kind}`;
  }

  accessTokenIn(header: string | undefined): string | null {
    return header ? ownAccessToken(this.valuesIn(header, 'access'), this.signer) : null;
  }

  refreshTokenIn(header: string | undefined): string | null {
    return ownRefreshToken(this.valuesIn(header, 'refresh'), this.valuesIn(header, 'access'), this.signer);
  }

  /** Those that this installation has signed. */
  csrfTokensIn(header: string | undefined): string[] {
    return this.valuesIn(header, 'csrf').filter((token) => this.isCsrfToken(token));
  }

  /** The browser's own, or a new one if it can be given one. Undefined where devices are not remembered. */
  deviceToken(header: string | undefined, canSet: boolean): string | undefined {
    if (this.settings.signInRisk === 'off') return undefined;
    const held = this.valuesIn(header, 'device').find((token) => /^[\w-]{43}$/.test(token));
    return held ?? (canSet ? randomSecret() : undefined);
  }

  /** A Set-Cookie value. An empty `value` with no time left deletes the cookie. */
  header(kind: CookieKind, value: string, lifetimeMs: number): string {
    const { cookieDomain: domain, cookieSameSite: sameSite } = this.settings;
    const secure = this.address.isHttps || sameSite === 'none';
    const maxAge = Math.max(0, Math.ceil(lifetimeMs / 1000));
    return stringifySetCookie({
      name: this.name(kind),
      value,
      path: '/',
      httpOnly: true,
      domain,
      sameSite,
      secure,
      maxAge,
    });
  }

  newCsrfToken(): string {
    const nonce = randomSecret();
    return `${nonce}.${this.vault.hash('csrf', nonce)}`;
  }

  private get signer(): Signer {
    return { url: this.address.url, keys: this.keys };
  }

  /** parseCookie keeps only the first of a name, which may be another installation's. */
  private valuesIn(header: string | undefined, kind: CookieKind): string[] {
    const name = this.name(kind);
    const pairs = header?.split(';').filter((pair) => pair.includes(name)) ?? [];
    return pairs.slice(0, MAX_NAMESAKES).flatMap((pair) => parseCookie(pair)[name] || []);
  }

  private isCsrfToken(token: string): boolean {
    const [nonce, mac, ...rest] = token.split('.', 3);
    return (
      nonce !== undefined && mac !== undefined && rest.length === 0 && this.vault.matches('csrf', nonce, mac)
    );
  }
}
