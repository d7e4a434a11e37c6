import { dataOf } from './answer.js';
import { createFetch } from './fetch.js';
import { beginProviderSignIn, finishProviderSignIn, type ProviderSignIn } from './providers.js';
import { Session, type AuthListener, type AuthState } from './session.js';
import { post, Transport } from './transport.js';

export { AuthError } from './answer.js';
export type { ProviderSignIn } from './providers.js';
export type { AuthEvent, AuthListener, AuthState, AuthUser } from './session.js';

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
  /** Null if this tab is not coming back from a provider. Throws an AuthError if the provider refused. */
  finishProviderSignIn: () => Promise<ProviderSignIn | null>;
}

/**
 * A browser's side of a session that lives in HttpOnly cookies. `url` is Gatehouse's PUBLIC_URL.
 *
 * @example
 * const auth = createAuthClient({ url: 'https://auth.example.com' });
 * const link = new HttpLink({ uri: 'https://auth.example.com/graphql', fetch: auth.fetch });
 */
export function createAuthClient(options: { url: string }): AuthClient {
  const absolute = (target: string): string => new URL(target, globalThis.location?.href).href;
  const url = absolute(options.url).replace(/\/+$/, '');
  const transport = new Transport(url);
  const session = new Session(transport);
  const fetch = createFetch(transport, session);
  const request = async <Data>(query: string, variables?: object): Promise<Data> =>
    dataOf(await fetch(transport.endpoint, post(query, variables)));

  return {
    fetch,
    request,
    getState: () => session.state,
    subscribe: (listener) => session.subscribe(listener),
    sync: () => session.sync(),
    signInUrl: (redirectTo = location.href) =>
      `${url}/auth/sign-in?redirectTo=${encodeURIComponent(absolute(redirectTo))}`,
    signOut: async () => void (await request('mutation{logout}')),
    beginProviderSignIn: (provider, redirectTo = location.href) =>
      beginProviderSignIn(url, provider, redirectTo),
    finishProviderSignIn: () => finishProviderSignIn(request),
  };
}
