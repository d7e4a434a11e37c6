import { randomInt } from 'node:crypto';
import { digest } from '../storage/vault.js';

const COUNT = 10;
/** No 0, 1, i, l or o, which people confuse on paper. */
const ALPHABET = '23456789abcdefghjkmnpqrstuvwxyz';
/** Some 118 bits, so that a plain hash is safe to store and can move to another installation. */
const LENGTH = 24;

/** Ten codes, written in groups of six. */
export function generateRecoveryCodes(): string[] {
  const character = (): string => ALPHABET.charAt(randomInt(ALPHABET.length));
  return Array.from({ length: COUNT }, () =>
    Array.from({ length: LENGTH }, character)
      .join('')
      .replace(/(.{6})(?!$)/g, '$1-'),
  );
}

/** The hash of what someone typed, in any case or grouping. Null if it is not shaped like a recovery code. */
export function hashRecoveryCode(typed: string): string | null {
  const code = typed.toLowerCase().replace(/[\s-]/g, '');
  return code.length === LENGTH ? digest(code) : null;
}
