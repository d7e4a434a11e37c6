import { dataOf } from './answer.js';
import { CookieTransport } from './cookie-transport.js';
import { createFetch } from './fetch.js';
import { createLock } from './lock.js';
import { beginProviderSignIn, finishProviderSignIn, type ProviderSignIn } from './providers.js';
import { Session, type AuthListener, type AuthState } from './session.js';
import { signInUrlAt } from './sign-in-url.js';
import { TokenTransport, type Tokens, type TokenStorage } from './token-transport.js';
import { post } from './transport.js';

export { AuthError } from './answer.js';
export { can, type Requirement } from './can.js';
export type { ProviderSignIn } from './providers.js';
export type { AuthEvent, AuthListener, AuthState } from './session.js';
export type { Tokens, TokenStorage } from './token-transport.js';
export type { AuthUser } from './transport.js';

export interface AuthClientOptions {
  /** Gatehouse's PUBLIC_URL. */
  url: string;
  /** `cookie`, the default, leaves the tokens to the browser. With `token` the client keeps them: see setTokens. */
  mode?: 'cookie' | 'token';
  /** Where token mode keeps them. In memory by default. */
  storage?: TokenStorage;
}

/** Every member can be passed around on its own. */
export interface AuthClient {
  /** For your GraphQL client. A request to any other origin than Gatehouse's goes out untouched. */
  fetch: typeof fetch;
  /** Runs an operation of Gatehouse's own API. Returns its data, or throws its first error as an AuthError. */
  request: <Data = Record<string, unknown>>(query: string, variables?: object) => Promise<Data>;
  /** The same object until something changes. */
  getState: () => AuthState;
  /** Reports changes, whichever tab made them. Returns the way to stop. */
  subscribe: (listener: AuthListener) => () => void;
  /** Asks the server who is signed in, and refreshes if need be. Rejects in an outage. */
  sync: () => Promise<AuthState>;
  /** The hosted sign-in page, set to come back to `redirectTo`: this page by default. */
  signInUrl: (redirectTo?: string) => string;
  signOut: () => Promise<void>;
  /** Leaves for the provider. Call finishProviderSignIn on the page at `redirectTo`: this one by default. */
  beginProviderSignIn: (provider: string, redirectTo?: string) => Promise<void>;
  /** The same for the company that has this address's domain. */
  beginCompanySignIn: (email: string, redirectTo?: string) => Promise<void>;
  /** Null if this tab is not coming back from a provider. Throws an AuthError if the provider refused. */
  finishProviderSignIn: () => Promise<ProviderSignIn | null>;
}

export interface TokenAuthClient extends AuthClient {
  /** Takes the tokens that a sign-in has returned. Null forgets them, and leaves their session open. */
  setTokens: (tokens: Tokens | null) => Promise<AuthState>;
}

/**
 * Keeps one user's session fresh. It can be made on a server too, where it waits until it is used.
 *
 * @example
 * const auth = createAuthClient({ url: 'https://auth.example.com' });
 * const link = new HttpLink({ uri: 'https://auth.example.com/graphql', fetch: auth.fetch });
 */
export function createAuthClient<Options extends AuthClientOptions>(
  options: Options,
): Options extends { mode: 'token' } ? TokenAuthClient : AuthClient {
  const { mode = 'cookie', storage } = options;
  if (mode !== 'token' && (mode !== 'cookie' || storage))
    throw new TypeError("mode is 'cookie' or 'token', and only 'token' takes a storage.");
  const url = absolute(options.url).replace(/\/+$/, '');
  const bearer = mode === 'token' ? new TokenTransport(url, storage) : undefined;
  const transport = bearer ?? new CookieTransport(url);
  // Tokens in memory are this client's alone.
  const session = new Session(transport, createLock(bearer && !storage ? undefined : `gatehouse ${url}`));
  const fetch = createFetch(transport, session);
  const request = async <Data>(query: string, variables?: object): Promise<Data> =>
    dataOf(await fetch(transport.endpoint, post(query, variables)));
  const setTokens = (tokens: Tokens | null): Promise<AuthState> =>
    session.lock(async () => {
      if (!bearer) throw new TypeError("setTokens needs mode: 'token'.");
      await bearer.keep(tokens);
      return session.check();
    });

  const client: TokenAuthClient = {
    fetch,
    request,
    setTokens,
    getState: () => session.state,
    subscribe: (listener) => session.subscribe(listener),
    sync: () => session.sync(),
    signInUrl: (redirectTo = globalThis.location?.href) =>
      signInUrlAt(url, redirectTo && absolute(redirectTo)),
    async signOut() {
      if (!bearer) return void (await request('mutation{logout}'));
      // The access token may be of a retired key, and then names no session.
      const { refreshToken: token } = await bearer.read();
      await request('mutation($token:String){logout(refreshToken:$token)}', { token });
      await setTokens(null);
    },
    beginProviderSignIn: (provider, redirectTo = location.href) =>
      beginProviderSignIn(`${url}/auth/oauth/${encodeURIComponent(provider)}`, redirectTo),
    beginCompanySignIn: (email, redirectTo = location.href) =>
      beginProviderSignIn(`${url}/auth/sso`, redirectTo, { email }),
    finishProviderSignIn: () => finishProviderSignIn(request, bearer && setTokens),
  };
  return client;
}

/** A server has no page to resolve against. */
function absolute(target: string): string {
  return globalThis.location ? new URL(target, location.href).href : target;
}
