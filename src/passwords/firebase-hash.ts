import { malformed, readBase64, UnusableHash } from './parse-hash.js';

/** A Firebase project's "password hash parameters". */
export interface FirebaseParameters {
  signerKey: Buffer;
  saltSeparator: Buffer;
  rounds: number;
  memCost: number;
}

/**
 * Firebase's hash is the project's signer key, encrypted by AES-256-CTR under the scrypt of the password.
 * CTR is an XOR, so taking the signer key out again leaves the bare key stream. That checks a password just
 * as well, and the signer key need not be stored, exported or configured.
 */
export function storableFirebaseHash(
  hashText: string,
  saltText: string,
  project: FirebaseParameters,
): string {
  const { signerKey, saltSeparator, rounds, memCost } = project;
  const [hash, salt] = [readBase64(hashText), readBase64(saltText)];
  if (hash?.toString() === 'REDACTED') {
    throw new UnusableHash('Firebase withheld the password hash: export with the right to read hashes');
  }
  if (!hash || !salt?.length) throw malformed('Firebase');
  if (hash.length !== signerKey.length) {
    throw new UnusableHash(
      'the Firebase hash and the signer key differ in length: is one of them cut short?',
    );
  }
  const keyStream = Buffer.from(hash.map((byte, index) => byte ^ signerKey.readUInt8(index)));
  const fullSalt = Buffer.concat([salt, saltSeparator]);
  return `$firebase-scrypt$ln=${memCost},r=${rounds}$${fullSalt.toString('base64')}$${keyStream.toString('base64')}`;
}
