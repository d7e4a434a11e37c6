import { UnusableHash } from '../../passwords/parse-hash.js';
import type { Belongings } from '../exported-user.js';

/** What a row says of a user, in our words but not yet checked. */
export interface SourceUser extends Partial<Belongings> {
  id?: string;
  /** Null in our own export of a user who was never imported. */
  formerId?: string | null;
  email?: string;
  emailVerified?: boolean;
  username?: string;
  name?: string;
  image?: string;
  role?: string;
  disabled?: boolean;
  passwordHash?: string;
  /** Why the row's password cannot be made into a hash that we store. */
  hashProblem?: string;
  twoFactorEnabled?: boolean;
  /** The column that says that the account was locked. */
  lockedBy?: string;
  createdAt?: string;
  lastTeamId?: string;
  language?: string;
  /** Why the row is no user to move, such as a service account. */
  leftOut?: string;
}

export function hashOrProblem(convert: () => string): Pick<SourceUser, 'passwordHash' | 'hashProblem'> {
  try {
    return { passwordHash: convert() };
  } catch (error) {
    if (error instanceof UnusableHash) return { passwordHash: undefined, hashProblem: error.message };
    throw error;
  }
}

/** Of pairs of a provider and an id there, those that our own sign-in with that provider will find. */
export function providerIdentities(links: (string | undefined)[][]): Belongings['identities'] {
  return links.flatMap(([provider, subject]) =>
    subject && (provider === 'google' || provider === 'github') ? [{ provider, subject }] : [],
  );
}
