import type { PlainKey } from '../../src/languages/keys.js';
import { auth, t } from './context.js';

export interface PasskeyOptions<Options = PublicKeyCredentialRequestOptionsJSON> {
  challengeId: string;
  options: Options;
}

export const LOGIN_RESULT = '{...on TwoFactorChallenge{challengeToken method}}';
export interface LoginResult {
  challengeToken?: string;
  method?: string;
}

/** Why passkeys cannot work on this page, or null if they can. */
export function passkeyObstacle(): string | null {
  if (/^[\d.]+$|:/.test(location.hostname)) return t('passkey.needsName');
  if (!isSecureContext) return t('passkey.needsHttps');
  const supported = 'PublicKeyCredential' in window && 'parseRequestOptionsFromJSON' in PublicKeyCredential;
  return supported ? null : t('passkey.oldBrowser');
}

const FAILURES: Record<string, PlainKey> = {
  NotAllowedError: 'error.passkeyUnused',
  InvalidStateError: 'error.passkeyHeld',
  SecurityError: 'error.passkeyElsewhere',
};

let running: { controller: AbortController; isOffer: boolean } | undefined;

/** A browser runs one at a time, so a new one ends the offer that autofill is making. An offer ends nothing else. */
async function ceremony(
  start: (signal: AbortSignal) => Promise<Credential | null>,
  isOffer = false,
): Promise<unknown> {
  if (isOffer && running && !running.isOffer) return null;
  running?.controller.abort();
  const mine = (running = { controller: new AbortController(), isOffer });
  try {
    return ((await start(mine.controller.signal)) as PublicKeyCredential).toJSON();
  } catch (cause) {
    throw new Error(t(FAILURES[(cause as Error).name] ?? 'error.passkeyFailed'), { cause });
  } finally {
    if (running === mine) running = undefined;
  }
}

export function createPasskey(options: PublicKeyCredentialCreationOptionsJSON): Promise<unknown> {
  const publicKey = PublicKeyCredential.parseCreationOptionsFromJSON(options);
  return ceremony((signal) => navigator.credentials.create({ publicKey, signal }));
}

export function usePasskey(
  options: PublicKeyCredentialRequestOptionsJSON,
  mediation?: 'conditional',
): Promise<unknown> {
  const publicKey = PublicKeyCredential.parseRequestOptionsFromJSON(options);
  return ceremony(
    (signal) => navigator.credentials.get({ publicKey, mediation, signal }),
    Boolean(mediation),
  );
}

export async function beginPasskeyLogin(): Promise<PasskeyOptions> {
  const mutation = 'mutation{begun:beginPasskeyLogin{challengeId options}}';
  return (await auth.request<{ begun: PasskeyOptions }>(mutation)).begun;
}

export async function finishPasskeyLogin(challengeId: string, response: unknown): Promise<LoginResult> {
  const { result } = await auth.request<{ result: LoginResult }>(
    `mutation($challengeId:ID!,$response:JSON!){result:finishPasskeyLogin(challengeId:$challengeId,response:$response)${LOGIN_RESULT}}`,
    { challengeId, response },
  );
  return result;
}

export async function signInWithPasskey(): Promise<LoginResult> {
  const { challengeId, options } = await beginPasskeyLogin();
  return finishPasskeyLogin(challengeId, await usePasskey(options));
}

/** A fresh proof in the session that is open. */
export async function proveWithPasskey(): Promise<void> {
  const { begun } = await auth.request<{ begun: PasskeyOptions }>(
    'mutation{begun:beginPasskeyReauthentication{challengeId options}}',
  );
  await auth.request(
    'mutation($challengeId:ID!,$response:JSON!){finishPasskeyReauthentication(challengeId:$challengeId,response:$response){expiresIn}}',
    { challengeId: begun.challengeId, response: await usePasskey(begun.options) },
  );
}
