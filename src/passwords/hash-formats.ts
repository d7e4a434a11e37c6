/** Marks a bcrypt hash of the password's HMAC-SHA256, not of the password itself. */
export const PREHASHED = '$bcrypt-hmac-sha256';

/** The minimum that OWASP's Password Storage Cheat Sheet gives for Argon2id. */
export const ARGON2_COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

export type HashMethod = { kind: 'bcrypt'; cost: number } | { kind: 'argon2id' };

export type HashTask = { password: string; method: HashMethod } | { password: string; hash: string };

/** bcrypt reads 72 bytes, its closing NUL among them, and cannot tell "a" from "a", NUL, "a". */
export function fitsBcrypt(password: string): boolean {
  return Buffer.byteLength(password) < 72 && !password.includes('\0');
}

/** Whether the hash is of the configured kind, costs at least as much, and covers the whole password. */
export function isCurrent(hash: string, password: string, method: HashMethod): boolean {
  if (method.kind === 'argon2id') {
    const [, memory, time] = /^\$argon2id\$v=19\$m=(\d+),t=(\d+),/.exec(hash) ?? [];
    return Number(memory) >= ARGON2_COST.memoryCost && Number(time) >= ARGON2_COST.timeCost;
  }
  const prehashed = hash.startsWith(PREHASHED);
  const [, cost] = /^\$2b\$(\d\d)\$/.exec(prehashed ? hash.slice(PREHASHED.length) : hash) ?? [];
  return Number(cost) >= method.cost && (prehashed || fitsBcrypt(password));
}
