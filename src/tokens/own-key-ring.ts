import { createPrivateKey, createPublicKey, type KeyObject } from 'node:crypto';
import { calculateJwkThumbprint, exportJWK } from 'jose';
import { messageOf, SetupError } from '../errors.js';
import type { KeyRing, TokenKey } from './key-ring.js';

/** A private key in PEM (P-256, P-384, RSA or Ed25519), or a secret for HS256. */
export type OwnSigningKey = { pem: string } | { secret: string };

const ALGORITHMS: Record<string, string> = {
  prime256v1: 'ES256',
  secp384r1: 'ES384',
  rsa: 'RS256',
  ed25519: 'EdDSA',
};

/** A ring of the one key that a library user supplies. It is never stored. */
export async function ownKeyRing(own: OwnSigningKey): Promise<KeyRing> {
  const key = 'secret' in own ? sharedKey(own.secret) : await keyPair(own.pem);
  return { signing: key, accepted: [key], retiredIds: [], reload: () => Promise.resolve() };
}

function sharedKey(secret: string): TokenKey {
  const bytes = new TextEncoder().encode(secret);
  if (bytes.length < 32) throw new SetupError('signingKey.secret must be 32 characters or more.');
  return { id: 'shared', algorithm: 'HS256', signWith: bytes, verifyWith: bytes, publicJwk: null };
}

async function keyPair(pem: string): Promise<TokenKey> {
  const signWith = readPem(pem);
  const { namedCurve, modulusLength = Infinity } = signWith.asymmetricKeyDetails ?? {};
  const algorithm = ALGORITHMS[namedCurve ?? signWith.asymmetricKeyType ?? ''];
  if (!algorithm || modulusLength < 2048) {
    throw new SetupError(
      'signingKey.pem must be a P-256, P-384 or Ed25519 key, or an RSA key of 2048 bits or more.',
    );
  }
  const verifyWith = createPublicKey(signWith);
  const jwk = await exportJWK(verifyWith);
  const id = await calculateJwkThumbprint(jwk);
  return { id, algorithm, signWith, verifyWith, publicJwk: { ...jwk, kid: id, alg: algorithm, use: 'sig' } };
}

function readPem(pem: string): KeyObject {
  try {
    return createPrivateKey(pem);
  } catch (error) {
    throw new SetupError(
      `signingKey must be { pem } with an unencrypted private key, or { secret }: ${messageOf(error)}`,
    );
  }
}
