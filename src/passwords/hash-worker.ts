import { createHmac } from 'node:crypto';
import argon2 from '@node-rs/argon2';
import bcrypt from 'bcryptjs';
import { ARGON2_COST, fitsBcrypt, PREHASHED, type HashMethod, type HashTask } from './hash-formats.js';

const BCRYPT_SALT_LENGTH = 29;

/** Runs in a worker thread, since a hash would stall every request for its whole length. */
export default function runHashTask(task: HashTask): string | boolean {
  // "é" is one code point on one keyboard and two on another. Hashes made elsewhere are of the text as typed.
  const normal = task.password.normalize('NFC');
  if ('method' in task) return hash(normal, task.method);
  return verify(normal, task.hash) || (normal !== task.password && verify(task.password, task.hash));
}

function hash(password: string, method: HashMethod): string {
  if (method.kind === 'argon2id') return argon2.hashSync(password, ARGON2_COST);
  const salt = bcrypt.genSaltSync(method.cost);
  return fitsBcrypt(password)
    ? bcrypt.hashSync(password, salt)
    : PREHASHED + bcrypt.hashSync(prehash(password, salt), salt);
}

function verify(password: string, stored: string): boolean {
  if (stored.startsWith('$argon2')) return argon2.verifySync(stored, password);
  if (stored.startsWith(PREHASHED)) {
    const inner = stored.slice(PREHASHED.length);
    return bcrypt.compareSync(prehash(password, inner), inner);
  }
  return bcrypt.compareSync(password, stored) && !password.includes('\0');
}

/** Keyed by the salt, so that a plain SHA-256 leaked elsewhere cannot be tried in place of the password. */
function prehash(password: string, salt: string): string {
  return createHmac('sha256', salt.slice(0, BCRYPT_SALT_LENGTH)).update(password).digest('base64');
}
