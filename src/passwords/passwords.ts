import type { Actor } from '../access/visit.js';
import type { Audit } from '../audit/audit.js';
import { GatehouseError } from '../errors.js';
import type { RateLimits } from '../rate-limits/rate-limits.js';
import type { Database } from '../storage/database.js';
import type { Transaction } from '../storage/transaction.js';
import { randomSecret } from '../storage/vault.js';
import { User } from '../users/user.entity.js';
import type { PasswordHasher } from './password-hasher.js';
import { checkNewPassword, checkPasswordShape, type PasswordPolicy } from './password-policy.js';

interface Attempt {
  user: User | null;
  password: string;
  /** The argument that held the password. */
  field: string;
  /** What was typed to name the account. Guesses at an unknown one are counted under it. */
  identifier?: string;
}

/**
 * Hashing is slow, so it happens before the transaction. This finishes the check inside it: it locks
 * the user, and refuses if the password has changed meanwhile.
 */
export type PasswordProof = (tx: Transaction) => Promise<User>;

export class Passwords {
  private decoyHash: string | undefined;

  constructor(
    private readonly hasher: PasswordHasher,
    private readonly policy: PasswordPolicy,
    private readonly limits: RateLimits,
    private readonly database: Database,
    private readonly audit: Audit,
  ) {}

  assertRoom(): void {
    this.hasher.assertRoom?.();
  }

  checkNew(password: string, field: string): Promise<void> {
    return checkNewPassword(password, field, this.policy);
  }

  /** Checks a new password against the policy, and hashes it. */
  async hashNew(password: string, field: string): Promise<string> {
    await this.checkNew(password, field);
    return this.hasher.hash(password);
  }

  /** Checks a password within the rate limits. An unknown user gets the same error for the same work. */
  async prove(actor: Actor, { user, password, field, identifier }: Attempt): Promise<PasswordProof> {
    checkPasswordShape(password, field);
    const hash = user?.passwordHash;
    const right = await this.limits.guessPassword(user?.id ?? `?${identifier ?? ''}`, actor.client, () =>
      hash ? this.hasher.verify(password, hash) : this.verifyDecoy(password),
    );
    if (!user || !hash || !right) {
      await this.database.transaction((tx) =>
        this.audit.record(tx, actor, 'sign_in.failed', {
          userId: user?.id,
          details: { reason: 'INVALID_CREDENTIALS' },
        }),
      );
      throw wrongCredentials(identifier ? undefined : field);
    }

    const betterHash = this.hasher.needsRehash?.(hash, password) ? await this.hasher.hash(password) : null;
    return async (tx) => {
      const locked = await tx.lock(User, { id: user.id });
      if (locked?.passwordVersion !== user.passwordVersion)
        throw wrongCredentials(identifier ? undefined : field);
      if (betterHash) await tx.manager.update(User, { id: user.id }, { passwordHash: betterHash });
      return locked;
    };
  }

  private async verifyDecoy(password: string): Promise<false> {
    // Making the decoy costs as much as checking against it.
    if (this.decoyHash) await this.hasher.verify(password, this.decoyHash);
    else this.decoyHash = await this.hasher.hash(randomSecret());
    return false;
  }
}

/** Only someone who is signed in is told that it was the password. */
function wrongCredentials(field: string | undefined): GatehouseError {
  return field
    ? new GatehouseError('INVALID_CREDENTIALS', 'The password is wrong.', { field })
    : new GatehouseError('INVALID_CREDENTIALS', 'The email, username or password is wrong.');
}
