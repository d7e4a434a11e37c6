import { createLock } from '../lock.js';
import { codeOf, Session } from '../session.js';
import { signInUrlAt } from '../sign-in-url.js';
import { CookieJar } from './cookie-jar.js';
import { RelayTransport } from './relay-transport.js';
import { serverSession, type ServerSession } from './server-session.js';
import { SharedRefreshes } from './shared-refreshes.js';
import { responseFor } from './thrown-response.js';

export { AuthError } from '../answer.js';
export type { Requirement } from '../can.js';
export type { AuthState } from '../session.js';
export type { AuthUser } from '../transport.js';
export type { ServerSession } from './server-session.js';

export interface ServerAuthOptions {
  /** Gatehouse's PUBLIC_URL. */
  url: string;
  /** Where this server reaches Gatehouse, if not at `url`. */
  internalUrl?: string;
}

/** A Request, or anything with its headers. */
export interface Incoming {
  headers: Pick<Headers, 'get'>;
}

/** One serves all users. `read` and `refresh` reject in an outage, which is no sign-out. */
export interface ServerAuth {
  /** Never refreshes, so it is safe where cookies cannot be set, as in a Server Component. */
  read: (request: Incoming) => Promise<ServerSession>;
  /** Also refreshes if need be. The response must then go through `session.commit`, or the session is lost. */
  refresh: (request: Incoming) => Promise<ServerSession>;
  /** Wraps a handler in `refresh` and `commit`. */
  handle: <Given extends Request, Rest extends unknown[]>(
    handler: (request: Given, session: ServerSession, ...rest: Rest) => Response | Promise<Response>,
  ) => (request: Given, ...rest: Rest) => Promise<Response>;
  /** The hosted sign-in page, set to come back to the absolute URL `redirectTo`. */
  signInUrl: (redirectTo?: string) => string;
}

/**
 * An app server's side of a session that lives in the browser's cookies.
 *
 * @example
 * const auth = createServerAuth({ url: 'https://auth.example.com' });
 * export const GET = auth.handle(async (request, session) => Response.json(await session.request('{ orders { id } }')));
 */
export function createServerAuth(options: ServerAuthOptions): ServerAuth {
  const url = baseOf('url', options.url);
  const internalUrl = baseOf('internalUrl', options.internalUrl ?? url);
  const refreshes = new SharedRefreshes();

  async function open({ headers }: Incoming, mayRefresh: boolean): Promise<ServerSession> {
    const jar = new CookieJar(headers.get('cookie'));
    const transport = new RelayTransport(internalUrl, new URL(url).origin, headers, jar);
    const session = new Session(transport, createLock());
    if (mayRefresh) {
      await refreshes.during(jar.tokens, (share) => {
        transport.shareRefresh = share;
        return session.sync();
      });
      transport.shareRefresh = (refresh) => refreshes.during(jar.tokens, (share) => share(refresh));
    } else {
      await session.sync().catch((error: unknown) => {
        if (codeOf(error) !== 'TOKEN_EXPIRED') throw error;
      });
    }
    // Or `badToken: refuse` would keep a guest from what is public.
    if (session.state.status === 'signed-out') jar.forgetTokens();
    return serverSession(transport, session, jar, { origin: headers.get('origin'), publicUrl: url });
  }

  return {
    read: (request) => open(request, false),
    refresh: (request) => open(request, true),
    handle:
      (handler) =>
      async (request, ...rest) => {
        const session = await open(request, true);
        try {
          return session.commit(await handler(request, session, ...rest));
        } catch (error) {
          // Some frameworks redirect by throwing a response.
          // eslint-disable-next-line @typescript-eslint/only-throw-error
          if (error instanceof Response) throw session.commit(error);
          if (session.setCookies.length === 0) throw error;
          // The framework's own answer would lack the new cookies, and the old ones are spent.
          const meant = responseFor(error);
          if (!meant) console.error(error);
          return session.commit(meant ?? new Response('Internal Server Error', { status: 500 }));
        }
      },
    signInUrl: (redirectTo) => signInUrlAt(url, redirectTo),
  };
}

function baseOf(name: string, url: string): string {
  if (!/^https?:\/\/[^/]/.test(url))
    throw new TypeError(`${name} must be an absolute http or https URL, not ${JSON.stringify(url)}.`);
  return new URL(url).href.replace(/\/+$/, '');
}
