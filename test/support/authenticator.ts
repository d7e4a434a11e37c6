import { createHash, generateKeyPairSync, randomBytes, sign } from 'node:crypto';
import { isoCBOR } from '@simplewebauthn/server/helpers';
import {
  BeginPasskeyLogin,
  BeginPasskeyRegistration,
  FinishPasskeyRegistration,
} from '../generated/operations.js';
import type { Client } from './client.js';

type Cbor = Parameters<typeof isoCBOR.encode>[0];

const [PRESENT, VERIFIED, HAS_KEY] = [0x01, 0x04, 0x40];
const sha256 = (data: string | Buffer) => createHash('sha256').update(data).digest();
const cbor = (entries: [string | number, Cbor][]) => Buffer.from(isoCBOR.encode(new Map(entries)));

/** One passkey and the browser around it, in software, so that its rules can be tested on every database. */
export class SoftAuthenticator {
  id = randomBytes(32);
  keys = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  verifiesUser = true;
  /** A synced passkey always reports 0. */
  counter = 0;
  rpId = '';
  userHandle = '';
  format = 'none';
  statement = new Map<string, Cbor>();

  constructor(public origin: string) {}

  /** Begins a registration, and returns the arguments that finish it. */
  async create(client: Client) {
    const { challengeId, options } = (await client.run(BeginPasskeyRegistration)).beginPasskeyRegistration;
    const { challenge, rp, user } = options as {
      challenge: string;
      rp: { id: string };
      user: { id: string };
    };
    [this.rpId, this.userHandle] = [rp.id, user.id];
    const { x, y } = this.keys.publicKey.export({ format: 'jwk' });
    const point = (coordinate?: string) => new Uint8Array(Buffer.from(coordinate!, 'base64url'));
    // prettier-ignore
    const coseKey = cbor([[1, 2], [3, -7], [-1, 1], [-2, point(x)], [-3, point(y)]]);
    const idLength = Buffer.from([this.id.length >> 8, this.id.length & 0xff]);
    const authData = Buffer.concat([this.head(HAS_KEY), Buffer.alloc(16), idLength, this.id, coseKey]);
    const attestationObject = cbor([
      ['fmt', this.format],
      ['attStmt', this.statement],
      ['authData', new Uint8Array(authData)],
    ]);
    const clientDataJSON = this.clientData('webauthn.create', challenge);
    return { challengeId, response: this.credential({ clientDataJSON, attestationObject }) };
  }

  async register(client: Client, name?: string) {
    return (await client.run(FinishPasskeyRegistration, { ...(await this.create(client)), name }))
      .finishPasskeyRegistration;
  }

  /** Begins a sign-in, and returns the arguments that finish it. */
  async get(client: Client) {
    return this.answer((await client.run(BeginPasskeyLogin)).beginPasskeyLogin);
  }

  /** The arguments that finish a sign-in or a fresh proof. */
  answer({ challengeId, options }: { challengeId: string; options: unknown }) {
    const clientDataJSON = this.clientData('webauthn.get', (options as { challenge: string }).challenge);
    const authenticatorData = this.head(0);
    const signed = Buffer.concat([authenticatorData, sha256(clientDataJSON)]);
    const signature = sign('sha256', signed, this.keys.privateKey);
    const userHandle = Buffer.from(this.userHandle, 'base64url');
    return {
      challengeId,
      response: this.credential({ clientDataJSON, authenticatorData, signature, userHandle }),
    };
  }

  private head(flags: number) {
    const rest = Buffer.alloc(5);
    rest.writeUInt8(flags | PRESENT | (this.verifiesUser ? VERIFIED : 0));
    rest.writeUInt32BE(this.counter, 1);
    return Buffer.concat([sha256(this.rpId), rest]);
  }

  private clientData(type: string, challenge: string) {
    return Buffer.from(JSON.stringify({ type, challenge, origin: this.origin }));
  }

  private credential(parts: Record<string, Buffer>) {
    const id = this.id.toString('base64url');
    const encoded = Object.entries(parts).map(([name, bytes]) => [name, bytes.toString('base64url')]);
    return { id, rawId: id, type: 'public-key', response: Object.fromEntries(encoded) };
  }
}
