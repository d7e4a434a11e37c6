import { createCipheriv, createHash, createHmac, pbkdf2Sync, scryptSync, timingSafeEqual } from 'node:crypto';
import bcrypt from 'bcryptjs';
import { ARGON2_COST, fitsBcrypt, PREHASHED, type HashMethod, type HashTask } from './hash-formats.js';
import { loadArgon2 } from './load-argon2.js';
import { parseHash, UnusableHash, type ParsedHash } from './parse-hash.js';

const BCRYPT_SALT_LENGTH = 29;
/** In the order of the library's enums, which exist only as types. */
const ARGON2_TYPES = ['d', 'i', 'id'];
const ARGON2_VERSIONS = [16, 19];

/** Runs in a worker thread, since a hash would stall every request for its whole length. */
export default function runHashTask(task: HashTask): string | boolean {
  // "é" is one code point on one keyboard and two on another. Hashes made elsewhere are of the text as typed.
  const normal = task.password.normalize('NFC');
  if ('method' in task) return hash(normal, task.method);
  try {
    const stored = parseHash(task.hash);
    return verify(normal, stored) || (normal !== task.password && verify(task.password, stored));
  } catch (error) {
    if (error instanceof UnusableHash) return false;
    throw error;
  }
}

function hash(password: string, method: HashMethod): string {
  if (method.kind === 'argon2id') return loadArgon2().hashSync(password, ARGON2_COST);
  const salt = bcrypt.genSaltSync(method.cost);
  return fitsBcrypt(password)
    ? bcrypt.hashSync(password, salt)
    : PREHASHED + bcrypt.hashSync(prehash(password, salt), salt);
}

function verify(password: string, stored: ParsedHash): boolean {
  if (stored.kind === 'bcrypt' && stored.prehash === 'hmac')
    return bcrypt.compareSync(prehash(password, stored.text), stored.text);
  if (stored.kind === 'bcrypt' && stored.prehash === 'sha256')
    return bcrypt.compareSync(createHash('sha256').update(password).digest('hex'), stored.text);
  if (stored.kind === 'bcrypt') return bcrypt.compareSync(password, stored.text) && !password.includes('\0');
  // PBKDF2 and scrypt key an HMAC with the password, which pads it with NULs: "a" and "a", NUL would both match.
  return (
    timingSafeEqual(derive(password, stored), stored.key) &&
    (stored.kind === 'argon2' || !password.endsWith('\0'))
  );
}

function derive(password: string, stored: Exclude<ParsedHash, { kind: 'bcrypt' }>): Buffer {
  const { salt, key } = stored;
  switch (stored.kind) {
    case 'argon2':
      return loadArgon2().hashRawSync(password, {
        salt,
        outputLen: key.length,
        algorithm: ARGON2_TYPES.indexOf(stored.type),
        version: ARGON2_VERSIONS.indexOf(stored.version),
        memoryCost: stored.memory,
        timeCost: stored.time,
        parallelism: stored.lanes,
      });
    case 'pbkdf2':
      return pbkdf2Sync(password, salt, stored.iterations, key.length, stored.digest);
    case 'scrypt':
      return scrypt(password, salt, key.length, stored.N, stored.r, stored.p);
    case 'better-auth':
      return scrypt(password.normalize('NFKC'), salt, key.length, 16_384, 16);
    case 'firebase': {
      const cipherKey = scrypt(password, salt, 32, 2 ** stored.memCost, stored.rounds);
      return createCipheriv('aes-256-ctr', cipherKey, Buffer.alloc(16)).update(Buffer.alloc(key.length));
    }
  }
}

function scrypt(password: string, salt: Buffer, length: number, N: number, r: number, p = 1): Buffer {
  return scryptSync(password, salt, length, { N, r, p, maxmem: 256 * (N + p + 2) * r });
}

/** Keyed by the salt, so that a plain SHA-256 leaked elsewhere cannot be tried in place of the password. */
function prehash(password: string, salt: string): string {
  return createHmac('sha256', salt.slice(0, BCRYPT_SALT_LENGTH)).update(password).digest('base64');
}
