import { AuthError } from './answer.js';
import type { Tokens } from './token-transport.js';

/** In sessionStorage, so that each tab has a sign-in of its own. It is no credential without the code. */
const VERIFIER = 'gatehouse.codeVerifier';

export type Send = <Data>(query: string, variables?: object) => Promise<Data>;

export interface ProviderSignIn {
  /** Set if the user has a second factor. Finish with verify2FA. */
  challengeToken?: string;
}

const base64url = (bytes: Uint8Array): string =>
  btoa(String.fromCharCode(...bytes))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');

export async function beginProviderSignIn(start: string, redirectTo: string, more?: object): Promise<void> {
  if (!isSecureContext) throw new Error('Signing in with a provider needs https or localhost.');
  const verifier = base64url(crypto.getRandomValues(new Uint8Array(32)));
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(verifier));
  sessionStorage.setItem(VERIFIER, verifier);
  const query = new URLSearchParams({
    ...more,
    redirectTo: new URL(redirectTo, location.href).href,
    codeChallenge: base64url(new Uint8Array(digest)),
  });
  location.assign(`${start}?${query}`);
}

/** `keep` takes the tokens, where they do not come as cookies. */
export async function finishProviderSignIn(
  send: Send,
  keep?: (tokens: Tokens) => Promise<unknown>,
): Promise<ProviderSignIn | null> {
  // Gatehouse adds its parameters last, after any of the same name that the app has.
  const [, kept, added] =
    /^(.*)[?&]((?:code=[^&]*)|(?:error=[^&]*(?:&error_description=[^&]*)?))$/.exec(location.search) ?? [];
  // A code that this tab did not ask for could sign the user in to someone else's account.
  const codeVerifier = added && sessionStorage.getItem(VERIFIER);
  if (!codeVerifier) return null;
  sessionStorage.removeItem(VERIFIER);
  history.replaceState(history.state, '', location.pathname + kept + location.hash);

  const { code, error, error_description: description } = Object.fromEntries(new URLSearchParams(added));
  if (error) throw new AuthError({ message: description ?? error, extensions: { code: error } });
  const tokens = keep ? '...on AuthPayload{accessToken refreshToken}' : '';
  const { result } = await send<{ result: ProviderSignIn & Tokens }>(
    `mutation($code:String!,$codeVerifier:String){result:exchangeOAuthCode(code:$code,codeVerifier:$codeVerifier){...on TwoFactorChallenge{challengeToken}${tokens}}}`,
    { code, codeVerifier },
  );
  if (!keep || result.challengeToken) return result;
  await keep(result);
  return {};
}
