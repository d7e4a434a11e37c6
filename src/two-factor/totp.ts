import speakeasy from 'speakeasy';

// The only file that touches speakeasy, which reads "123456abc" and "+123456" as codes.

const STEP_MS = 30_000;
const DRIFT_STEPS = 1;

/** 30 random characters, over 160 bits, in base32. */
export function generateTotpSecret(): string {
  return speakeasy.generateSecret({ length: 30, otpauth_url: false }).base32;
}

/** The six digits of what someone typed, or null. Apps show a code as "123 456". */
export function readTotpCode(typed: string): string | null {
  const code = typed.replace(/\s/g, '');
  return /^\d{6}$/.test(code) ? code : null;
}

/** The time steps (RFC 6238) within the allowed drift whose code this is: nearly always one or none. */
export function matchingSteps(secret: string, typed: string, now = Date.now()): number[] {
  const token = readTotpCode(typed);
  if (!token) return [];
  const first = Math.floor(now / STEP_MS) - DRIFT_STEPS;
  const steps = Array.from({ length: 2 * DRIFT_STEPS + 1 }, (_, offset) => first + offset);
  return steps.filter(
    (counter) => counter >= 0 && speakeasy.hotp.verify({ secret, encoding: 'base32', token, counter }),
  );
}

/** Keeps the steps that could still be presented, also at a replica whose clock is a little behind. */
export function rememberSteps(used: readonly number[], steps: readonly number[]): number[] {
  const oldest = Math.min(...steps) - 4 * DRIFT_STEPS;
  return [...used.filter((step) => step >= oldest), ...steps];
}

/** The key URI that authenticator apps read. A colon would be taken for the end of the issuer. */
export function otpauthUrl(secret: string, issuer: string, account: string): string {
  const [name, label] = [issuer, account].map((part) => encodeURIComponent(part.replaceAll(':', ' ')));
  return `otpauth://totp/${name ?? ''}:${label ?? ''}?secret=${secret}&issuer=${name ?? ''}`;
}
