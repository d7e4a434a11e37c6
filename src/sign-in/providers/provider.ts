import type { OutboundFetch } from '../../config/outbound-fetch.js';
import type { ProviderAccount } from './provider-account.js';

/** Who a provider says that someone is. Only `subject` is needed; a value that is of no use is dropped. */
export interface ProviderProfile {
  /** The provider's id for the person. It must never change, and never pass to someone else. */
  subject: string | number;
  /** A second such id, such as WeChat's unionid. Either finds the identity. */
  alternateSubject?: unknown;
  email?: unknown;
  /** True only if the provider vouches that the address is this person's: it opens the account that has it. */
  emailVerified?: boolean;
  name?: unknown;
  image?: unknown;
}

/** `fetch` with a deadline and a bound on the answer's size. It follows no redirect. */
export type ProviderFetch = (url: string | URL, init?: RequestInit) => Promise<Response>;

/** One visit to a provider. The values are the same on the way there and on the way back. */
export interface ProviderAttempt {
  callbackUrl: string;
  state: string;
  nonce: string;
  codeVerifier: string;
  /** The S256 challenge of `codeVerifier`. */
  codeChallenge: string;
  fetch: ProviderFetch;
}

interface Named {
  /** In its routes and in `oauthProviders`: lower-case letters, digits and dashes. Identities are stored under it. */
  id: string;
}

export interface ClientCredentials {
  clientId: string;
  clientSecret: string;
  /** How the secret is sent. The default is `post`, or `basic` for an issuer whose metadata does not list `post`. */
  clientAuth?: 'basic' | 'post';
}

/**
 * An OpenID Connect issuer.
 *
 * @example { id: 'okta', issuer: 'https://acme.okta.com', clientId, clientSecret }
 */
export interface OpenIdProvider extends Named, ClientCredentials {
  issuer: string;
  /** The default is `openid email profile`. */
  scope?: string;
  /** Whether the issuer vouches for the address in these claims. The default reads `email_verified`. */
  vouches?(claims: Readonly<Record<string, unknown>>): boolean;
}

/** A plain OAuth 2 server, whose API tells who the user is. */
export interface OAuthProvider extends Named, ClientCredentials {
  authorizationEndpoint: string;
  tokenEndpoint: string;
  /** What the callback's `iss` must be, if there is one. The default is the authorization endpoint's origin. */
  issuer?: string;
  scope?: string;
  /** `get` calls a URL with the user's access token. */
  profile(get: (url: string) => Promise<Response>): Promise<ProviderProfile>;
}

/** A provider that follows no standard. Gatehouse checks `state` before it calls `identify`. */
export interface CustomProvider extends Named {
  authorizationUrl(attempt: ProviderAttempt): Promise<string> | string;
  /** `parameters` is the callback's query, which holds a `code`. */
  identify(parameters: URLSearchParams, attempt: ProviderAttempt): Promise<ProviderProfile>;
}

export type Provider = OpenIdProvider | OAuthProvider | CustomProvider;

/** What is known of a visit before the browser has shown its cookie. */
export type Trip = Pick<ProviderAttempt, 'callbackUrl' | 'state'>;

/** A provider as the routes know it, with what only Gatehouse's own may do. */
export interface RoutedProvider extends CustomProvider {
  /** Where its sign-in begins. Its callback is below that. */
  path: string;
  /** For one that answers by POST, and then in no other way. What it returns is given to `identify`. */
  receive?(form: URLSearchParams, trip: Trip): Promise<Record<string, string>>;
  /** Whether a POST begins a sign-in, and answers none. */
  isUnasked?(form: URLSearchParams): boolean;
  /** Throws if the provider does not speak for this person. */
  vet?(account: ProviderAccount): Promise<ProviderAccount>;
  fetch?: OutboundFetch;
}

/** What a provider is called in messages: all that follows a colon is an id. */
export const nameOfProvider = (id: string): string => id.replace(/:.*/, '');
