import type {
  AuthenticationResponseJSON,
  AuthenticatorTransportFuture,
  RegistrationResponseJSON,
} from '@simplewebauthn/server';
import { z } from 'zod';
import type { Profile } from '../../access/principal.js';
import { isLoopback } from '../../config/provider-settings.js';
import type { PublicAddress } from '../../config/public-address.js';
import type { Settings } from '../../config/settings.js';
import { badInput, GatehouseError, messageOf, SetupError } from '../../errors.js';
import type { Passkey } from '../../users/passkey.entity.js';

export const CEREMONY_MS = 5 * 60_000;
const TRANSPORTS = ['ble', 'cable', 'hybrid', 'internal', 'nfc', 'smart-card', 'usb'];

// Loaded at the first ceremony: its certificate parsers would slow every start.
const webauthn = (): Promise<typeof import('@simplewebauthn/server')> => import('@simplewebauthn/server');
const helpers = (): Promise<typeof import('@simplewebauthn/server/helpers')> =>
  import('@simplewebauthn/server/helpers');

/** 1,364 characters hold the longest credential id that WebAuthn allows. */
const credential = { id: z.string().max(1364), rawId: z.string(), type: z.string() };
const bytes = z.string().max(16_384);
const attestation = z.object({
  ...credential,
  response: z.object({
    clientDataJSON: bytes,
    attestationObject: bytes,
    transports: z.array(z.string()).nullish(),
  }),
});
const assertion = z.object({
  ...credential,
  response: z.object({
    clientDataJSON: bytes,
    authenticatorData: bytes,
    signature: bytes,
    userHandle: bytes.nullish(),
  }),
});

export function parseAttestation(response: unknown): RegistrationResponseJSON {
  return parse(attestation, response, 'create') as RegistrationResponseJSON;
}

export function parseAssertion(response: unknown): AuthenticationResponseJSON {
  return parse(assertion, response, 'get') as AuthenticationResponseJSON;
}

function parse(shape: z.ZodType, response: unknown, call: string): unknown {
  const { data, error } = shape.safeParse(response);
  if (!error) return data;
  const at = ['response', ...(error.issues[0]?.path ?? [])].join('.');
  throw badInput(
    'response',
    `${at} is not as in the JSON form of what navigator.credentials.${call}() gives.`,
  );
}

/** WebAuthn's two ceremonies, for this instance's domain and origins. */
export class RelyingParty {
  private readonly id: string;

  constructor(
    private readonly address: PublicAddress,
    private readonly settings: Pick<Settings, 'appName' | 'passkeyRpId' | 'frontendOrigins'>,
  ) {
    // Browsers take no IP address as an RP ID.
    const hosts = [address.url, ...settings.frontendOrigins]
      .map((url) => new URL(url).hostname)
      .map((host) => (isLoopback(host) ? 'localhost' : host));
    this.id = settings.passkeyRpId ?? hosts[0] ?? '';
    if (!hosts.some((host) => `.${host}`.endsWith(`.${this.id}`))) {
      throw new SetupError(
        'PASSKEY_RP_ID must be the host of PUBLIC_URL or of one of FRONTEND_ORIGINS, or a domain above it.',
      );
    }
  }

  async creationOptions(user: Profile, existing: readonly Passkey[]): Promise<{ challenge: string }> {
    const userName = user.email ?? user.username ?? user.name ?? user.id;
    return (await webauthn()).generateRegistrationOptions({
      rpID: this.id,
      rpName: this.settings.appName,
      userID: new TextEncoder().encode(user.id),
      userName,
      userDisplayName: user.name ?? userName,
      timeout: CEREMONY_MS,
      excludeCredentials: existing.map(descriptorOf),
      authenticatorSelection: { residentKey: 'required', userVerification: 'preferred' },
    });
  }

  /** Without `allowed`, the browser offers whichever it has. */
  async requestOptions(allowed?: readonly Passkey[]): Promise<{ challenge: string }> {
    return (await webauthn()).generateAuthenticationOptions({
      rpID: this.id,
      timeout: CEREMONY_MS,
      allowCredentials: allowed?.map(descriptorOf),
    });
  }

  async verifyCreation(
    response: RegistrationResponseJSON,
    challenge: string,
  ): Promise<Pick<Passkey, 'credentialId' | 'publicKey' | 'counter' | 'transports'>> {
    const { verifyRegistrationResponse } = await webauthn();
    try {
      const { registrationInfo } = await verifyRegistrationResponse({
        ...this.expectations(response, challenge),
        response: await withoutStatement(response),
      });
      if (registrationInfo?.credential.id !== response.id) throw new Error('Its id is not that of its key');
      const { id, publicKey, counter, transports } = registrationInfo.credential;
      return {
        credentialId: id,
        publicKey: Buffer.from(publicKey).toString('base64url'),
        counter,
        transports: TRANSPORTS.filter((known) => transports?.some((given) => given === known)),
      };
    } catch (error) {
      throw badInput('response', refusal(error));
    }
  }

  async verifyUse(
    response: AuthenticationResponseJSON,
    challenge: string,
    { userId, credentialId, publicKey, counter }: Passkey,
  ): Promise<{ counter: number; userVerified: boolean }> {
    const { verifyAuthenticationResponse } = await webauthn();
    try {
      const { userHandle } = response.response;
      if (userHandle && Buffer.from(userHandle, 'base64url').toString() !== userId)
        throw new Error('It names another user');
      const { verified, authenticationInfo } = await verifyAuthenticationResponse({
        ...this.expectations(response, challenge),
        response,
        credential: { id: credentialId, publicKey: Buffer.from(publicKey, 'base64url'), counter },
      });
      if (!verified) throw new Error('Its signature is wrong');
      return { counter: authenticationInfo.newCounter, userVerified: authenticationInfo.userVerified };
    } catch (error) {
      throw new GatehouseError('INVALID_CREDENTIALS', refusal(error));
    }
  }

  private expectations(
    { response }: { response: { clientDataJSON: string } },
    expectedChallenge: string,
  ): {
    expectedChallenge: string;
    expectedOrigin: string;
    expectedRPID: string;
    requireUserVerification: false;
  } {
    const { origin } = JSON.parse(Buffer.from(response.clientDataJSON, 'base64url').toString()) as {
      origin: string;
    };
    if (!this.address.trusts(origin))
      throw new Error(`${origin} is neither this server nor one of FRONTEND_ORIGINS`);
    return {
      expectedChallenge,
      expectedOrigin: origin,
      expectedRPID: this.id,
      requireUserVerification: false,
    };
  }
}

/**
 * We ask for no attestation and trust none. One that comes anyway is dropped, since checking its
 * certificates would fetch revocation lists from addresses that the sender chose.
 */
async function withoutStatement(given: RegistrationResponseJSON): Promise<RegistrationResponseJSON> {
  const { decodeAttestationObject, isoBase64URL, isoCBOR } = await helpers();
  const authData = decodeAttestationObject(isoBase64URL.toBuffer(given.response.attestationObject)).get(
    'authData',
  );
  const bare = new Map<string, Parameters<typeof isoCBOR.encode>[0]>([
    ['fmt', 'none'],
    ['attStmt', new Map()],
    ['authData', authData],
  ]);
  const attestationObject = isoBase64URL.fromBuffer(isoCBOR.encode(bare));
  return { ...given, response: { ...given.response, attestationObject } };
}

function descriptorOf({ credentialId, transports }: Passkey): {
  id: string;
  transports: AuthenticatorTransportFuture[];
} {
  return { id: credentialId, transports: transports as AuthenticatorTransportFuture[] };
}

function refusal(error: unknown): string {
  return `The passkey was not accepted. ${messageOf(error).slice(0, 200)}.`;
}
