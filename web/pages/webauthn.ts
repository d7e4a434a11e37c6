import { auth } from './context.js';

export interface PasskeyOptions<Options> {
  challengeId: string;
  options: Options;
}

export const LOGIN_RESULT = '{...on TwoFactorChallenge{challengeToken}}';
export interface LoginResult {
  challengeToken?: string;
}

/** Why passkeys cannot work on this page, or null if they can. */
export function passkeyObstacle(): string | null {
  if (/^[\d.]+$|:/.test(location.hostname))
    return 'Passkeys need a name, such as localhost, in the address bar. They do not work at an IP address.';
  if (!isSecureContext) return 'Passkeys need an https address.';
  const supported = 'PublicKeyCredential' in window && 'parseRequestOptionsFromJSON' in PublicKeyCredential;
  return supported ? null : 'This browser is too old for passkeys.';
}

const FAILURES: Record<string, string> = {
  NotAllowedError: 'No passkey was used. Try again, or choose another way.',
  InvalidStateError: 'This device already holds a passkey for your account.',
  SecurityError: 'Passkeys are set up for another address than this one.',
};

async function ceremony(credential: Promise<Credential | null>): Promise<unknown> {
  try {
    return ((await credential) as PublicKeyCredential).toJSON();
  } catch (cause) {
    throw new Error(FAILURES[(cause as Error).name] ?? 'The passkey could not be used.', { cause });
  }
}

export function createPasskey(options: PublicKeyCredentialCreationOptionsJSON): Promise<unknown> {
  const publicKey = PublicKeyCredential.parseCreationOptionsFromJSON(options);
  return ceremony(navigator.credentials.create({ publicKey }));
}

export async function signInWithPasskey(): Promise<LoginResult> {
  const { begun } = await auth.request<{ begun: PasskeyOptions<PublicKeyCredentialRequestOptionsJSON> }>(
    'mutation{begun:beginPasskeyLogin{challengeId options}}',
  );
  const publicKey = PublicKeyCredential.parseRequestOptionsFromJSON(begun.options);
  const { result } = await auth.request<{ result: LoginResult }>(
    `mutation($challengeId:ID!,$response:JSON!){result:finishPasskeyLogin(challengeId:$challengeId,response:$response)${LOGIN_RESULT}}`,
    { challengeId: begun.challengeId, response: await ceremony(navigator.credentials.get({ publicKey })) },
  );
  return result;
}
