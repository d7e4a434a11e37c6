import { createHash } from 'node:crypto';
import { badInput, GatehouseError } from '../../errors.js';

/** RFC 7636, section 4.2. */
export function s256(verifier: string): string {
  return createHash('sha256').update(verifier).digest('base64url');
}

export function parseCodeChallenge(given: string | null): string | null {
  if (given === null || /^[\w-]{43}$/.test(given)) return given;
  throw badInput(
    'codeChallenge',
    'codeChallenge must be the SHA-256 of the verifier: 43 characters of base64url.',
  );
}

/**
 * A verifier is refused where there was no challenge (RFC 9700, section 4.8). Otherwise someone could
 * begin without one, and slip their own code to an app that is waiting for its user's.
 */
export function assertVerifier(challenge: string | null, verifier: string | null): void {
  if (challenge === (verifier ? s256(verifier) : null)) return;
  throw new GatehouseError(
    'INVALID_TOKEN',
    verifier
      ? 'This codeVerifier is not the one that the sign-in began with.'
      : 'This sign-in began with a codeChallenge, so it needs its codeVerifier.',
  );
}
