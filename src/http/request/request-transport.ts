import { randomUUID } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import type { Caller, Principal } from '../../access/principal.js';
import type { Uploads } from '../../access/uploads.js';
import type { Client, Transport } from '../../access/visit.js';
import type { PublicAddress } from '../../config/public-address.js';
import type { Settings } from '../../config/settings.js';
import type { Authenticator } from '../../sessions/authenticator.js';
import type { CallerWatcher } from '../../sessions/caller-watcher.js';
import { clientAddress } from './client-address.js';
import type { CookiePolicy } from './cookie-policy.js';
import { RequestCookies, type SetCookie } from './request-cookies.js';

/** As much of Node's IncomingMessage as Gatehouse reads. */
export interface RequestHead {
  readonly headers: IncomingHttpHeaders;
  readonly url?: string;
  readonly socket?: { readonly remoteAddress?: string };
}

/** Finds the access token or API key in a request. */
export type ExtractToken = (request: RequestHead) => string | null | undefined;

export interface TransportDependencies {
  authenticator: Pick<Authenticator, 'identify'>;
  watcher: CallerWatcher;
  cookiePolicy: CookiePolicy;
  address: PublicAddress;
  extractToken: ExtractToken;
  settings: Pick<Settings, 'trustProxy' | 'sessionIdleTimeout'>;
}

/** A proxy's id is kept if it is harmless in a log line and a header. */
export function requestIdOf({ headers }: RequestHead): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.-]{1,64}$/.test(given) ? given : randomUUID();
}

/** The token in the Authorization header. Another scheme, such as a proxy's Basic, is none of ours. */
export function bearerToken({ headers }: RequestHead): string | null {
  const { authorization = '' } = headers;
  // The usual form, told without a search through the whole token.
  if (
    authorization.startsWith('Bearer ey') &&
    !authorization.includes(' ', 7) &&
    !authorization.includes('\t')
  )
    return authorization.slice(7);
  const words = authorization.trim().split(/\s+/, 3);
  if (words[0]?.toLowerCase() === 'bearer') words.shift();
  return (words.length === 1 && words[0]) || null;
}

/** What an HTTP request, or the request that opened a socket, tells about its caller. */
export class RequestTransport implements Transport {
  readonly token: string | null;
  /** What services may be shown. On a socket, that takes in what the client only claims as a header. */
  headers: IncomingHttpHeaders;
  readonly cookies: RequestCookies;
  uploads: Uploads | undefined;
  /** Read now: after a hang-up Node can no longer tell, and the rate limits need it. */
  private readonly peer: string | undefined;
  private readonly sent: IncomingHttpHeaders;
  private knownClient: Client | undefined;

  constructor(
    private readonly deps: TransportDependencies,
    request: RequestHead,
    readonly requestId: string,
    private readonly addCookie: SetCookie | null,
    bearer = deps.extractToken(request),
  ) {
    this.headers = this.sent = request.headers;
    this.peer = request.socket?.remoteAddress;
    this.cookies = new RequestCookies(deps, request.headers, addCookie, Boolean(bearer));
    this.token = bearer || this.cookies.accessToken;
  }

  /** Worked out on demand, since most requests never ask. */
  get client(): Client {
    return (this.knownClient ??= {
      address: clientAddress(this.peer, this.sent['x-forwarded-for'], this.deps.settings.trustProxy),
      userAgent: this.sent['user-agent'] ?? null,
      languages: this.sent['accept-language'],
      deviceToken: this.cookies.deviceToken,
    });
  }

  identify(): Promise<Caller> {
    return this.deps.authenticator.identify(this.token);
  }

  observe(): Promise<Caller> {
    return this.deps.authenticator.identify(
      this.token,
      this.deps.settings.sessionIdleTimeout ? 'observe' : 'check',
    );
  }

  watch(principal: Principal, maxAgeMs: number, listener: (caller: Caller) => void): () => void {
    return this.deps.watcher.watch(this.token, principal, maxAgeMs, listener);
  }

  setCookie(header: string): void {
    this.addCookie?.(header);
  }
}
