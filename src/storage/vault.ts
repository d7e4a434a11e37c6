import {
  createCipheriv,
  createDecipheriv,
  createHash,
  createHmac,
  hkdfSync,
  randomBytes,
  timingSafeEqual,
} from 'node:crypto';

const IV_BYTES = 12;
const TAG_BYTES = 16;

/** Encryption and keyed hashes under one key. `purpose` binds a value to its place, so it is useless in another. */
export class Vault {
  private readonly sealingKey: Buffer;
  private readonly hashingKey: Buffer;

  constructor(key: string) {
    const derive = (use: string): Buffer => Buffer.from(hkdfSync('sha256', key, 'gatehouse', use, 32));
    this.sealingKey = derive('seal');
    this.hashingKey = derive('hash');
  }

  /** AES-256-GCM, written as base64url of the IV, the tag and the ciphertext. */
  seal(purpose: string, plaintext: string): string {
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.sealingKey, iv).setAAD(Buffer.from(purpose));
    const ciphertext = Buffer.concat([cipher.update(plaintext, 'utf8'), cipher.final()]);
    return Buffer.concat([iv, cipher.getAuthTag(), ciphertext]).toString('base64url');
  }

  /** Throws unless the value was sealed with this key for this purpose. */
  open(purpose: string, sealed: string): string {
    const bytes = Buffer.from(sealed, 'base64url');
    const iv = bytes.subarray(0, IV_BYTES);
    const decipher = createDecipheriv('aes-256-gcm', this.sealingKey, iv, { authTagLength: TAG_BYTES })
      .setAAD(Buffer.from(purpose))
      .setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
    return Buffer.concat([
      decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)),
      decipher.final(),
    ]).toString();
  }

  /** HMAC-SHA256, as base64url. */
  hash(purpose: string, value: string): string {
    return createHmac('sha256', this.hashingKey).update(`${purpose}\n${value}`).digest('base64url');
  }

  matches(purpose: string, value: string, hash: string): boolean {
    const [expected, given] = [Buffer.from(this.hash(purpose, value)), Buffer.from(hash)];
    return expected.length === given.length && timingSafeEqual(expected, given);
  }
}

/** 256 random bits, as base64url. */
export function randomSecret(): string {
  return randomBytes(32).toString('base64url');
}

/** How a random secret is stored: it is too long to guess, so a plain hash is enough. */
export function digest(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}
