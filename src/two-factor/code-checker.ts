import type { Actor } from '../access/visit.js';
import type { Audit } from '../audit/audit.js';
import { GatehouseError } from '../errors.js';
import type { Mail } from '../mail/mail.js';
import type { RateLimits } from '../rate-limits/rate-limits.js';
import type { Database } from '../storage/database.js';
import type { Transaction } from '../storage/transaction.js';
import type { Vault } from '../storage/vault.js';
import { User } from '../users/user.entity.js';
import { hashRecoveryCode } from './recovery-codes.js';
import { SecondFactor, totpPurpose } from './second-factor.entity.js';
import { matchingSteps, readTotpCode, rememberSteps } from './totp.js';

/** What a session has passed after a one-time code, in the terms of RFC 8176. */
export const CODE_METHODS = ['otp', 'mfa'];

/** Checks second-factor codes, each of which works once. */
export class CodeChecker {
  constructor(
    private readonly database: Database,
    private readonly vault: Vault,
    private readonly limits: RateLimits,
    private readonly audit: Audit,
    private readonly mail: Mail,
  ) {}

  /** Runs work that tries a code, within the user's rate limit. It counts as a guess if it throws INVALID_CODE. */
  async attempt<Result>(
    actor: Actor,
    userId: string,
    code: string,
    work: () => Promise<Result>,
  ): Promise<Result> {
    if (!readTotpCode(code) && !hashRecoveryCode(code)) {
      throw new GatehouseError('INVALID_CODE', 'Enter the six digits from your app, or a recovery code.');
    }
    const results: Result[] = [];
    await this.limits.guessCode(userId, async () => {
      try {
        results.push(await work());
        return true;
      } catch (error) {
        if (error instanceof GatehouseError && error.code === 'INVALID_CODE') return false;
        throw error;
      }
    });
    if (results.length > 0) return results[0] as Result;
    await this.database.transaction((tx) => this.audit.record(tx, actor, 'two_factor.failed', { userId }));
    throw wrongCode();
  }

  /** Uses up a TOTP or recovery code of a locked user, who is told of the latter. Call it inside `attempt`. */
  async spend(tx: Transaction, actor: Actor, userId: string, code: string): Promise<void> {
    const codesLeft = await this.spendSilently(tx, actor, userId, code);
    if (codesLeft === null) return;
    const user = await tx.manager.findOneByOrFail(User, { id: userId });
    await this.mail.announce(tx, actor, user, 'recoveryCodeUsed', { codesLeft });
  }

  /** The same with no mail. After a recovery code, it returns how many are left. */
  async spendSilently(tx: Transaction, actor: Actor, userId: string, code: string): Promise<number | null> {
    const factor = await tx.manager.findOneBy(SecondFactor, { userId });
    if (!factor?.sealedSecret) throw wrongCode();

    const hash = hashRecoveryCode(code);
    if (hash && factor.recoveryCodeHashes.includes(hash)) {
      const recoveryCodeHashes = factor.recoveryCodeHashes.filter((other) => other !== hash);
      await tx.manager.update(SecondFactor, { userId }, { recoveryCodeHashes });
      await this.audit.record(tx, actor, 'two_factor.recovery_code_used', {
        userId,
        details: { left: recoveryCodeHashes.length },
      });
      return recoveryCodeHashes.length;
    }
    const steps = this.stepsFor(userId, factor.sealedSecret, code);
    if (steps.some((step) => factor.usedSteps.includes(step))) throw wrongCode();
    await tx.manager.update(SecondFactor, { userId }, { usedSteps: rememberSteps(factor.usedSteps, steps) });
    return null;
  }

  /** The time steps at which this secret gives this code. Throws INVALID_CODE if there is none. */
  stepsFor(userId: string, sealedSecret: string, code: string): number[] {
    const steps = matchingSteps(this.vault.open(totpPurpose(userId), sealedSecret), code);
    if (steps.length === 0) throw wrongCode();
    return steps;
  }
}

export function wrongCode(): GatehouseError {
  return new GatehouseError('INVALID_CODE', 'That code is wrong, or has already been used.');
}
