import type { Actor, Visit } from '../access/visit.js';
import type { Audit } from '../audit/audit.js';
import type { Settings } from '../config/settings.js';
import { GatehouseError } from '../errors.js';
import type { Mail } from '../mail/mail.js';
import { methodChange, type MethodAction } from '../mail/templates.js';
import type { Sessions } from '../sessions/sessions.js';
import type { Database } from '../storage/database.js';
import type { Transaction } from '../storage/transaction.js';
import type { Vault } from '../storage/vault.js';
import type { User } from '../users/user.entity.js';
import type { Users } from '../users/users.js';
import { CODE_METHODS, wrongCode, type CodeChecker } from './code-checker.js';
import { generateRecoveryCodes, hashRecoveryCode } from './recovery-codes.js';
import { SecondFactor, totpPurpose } from './second-factor.entity.js';
import { generateTotpSecret, otpauthUrl } from './totp.js';
import type { TwoFactorSetup } from './two-factor.type.js';

interface Dependencies {
  database: Database;
  vault: Vault;
  users: Users;
  sessions: Sessions;
  codes: CodeChecker;
  audit: Audit;
  mail: Mail;
  settings: Pick<Settings, 'appName'>;
}

/** Turns a user's second factor on and off. */
export class TwoFactor {
  constructor(private readonly deps: Dependencies) {}

  async begin(visit: Visit): Promise<TwoFactorSetup> {
    const { database, sessions, vault, settings } = this.deps;
    const { principal } = visit;
    const secret = generateTotpSecret();
    const user = await database.transaction(async (tx) => {
      const user = await sessions.lockCaller(tx, visit);
      if (user.twoFactorEnabled && !principal.twoFactor) {
        throw new GatehouseError(
          'TWO_FACTOR_REQUIRED',
          'Pass your present second factor, with reauthenticate, before you replace it.',
        );
      }
      const [userId, sealedPendingSecret] = [user.id, vault.seal(totpPurpose(user.id), secret)];
      const { affected } = await tx.manager.update(SecondFactor, { userId }, { sealedPendingSecret });
      if (!affected) {
        await tx.manager.insert(SecondFactor, {
          userId,
          sealedSecret: null,
          confirmedAt: null,
          sealedPendingSecret,
          usedSteps: [],
          recoveryCodeHashes: [],
        });
      }
      return user;
    });
    const url = otpauthUrl(secret, settings.appName, user.email ?? user.username ?? user.id);
    const { default: QRCode } = await import('qrcode');
    return { secret, otpauthUrl: url, qrCode: await QRCode.toDataURL(url) };
  }

  confirm(visit: Visit, code: string): Promise<string[]> {
    const { users, codes, sessions } = this.deps;
    return this.withCode(visit, code, async (tx, user) => {
      const userId = user.id;
      const sealedSecret = (await tx.manager.findOneBy(SecondFactor, { userId }))?.sealedPendingSecret;
      // The same code sent twice: the first has finished the enrolment.
      if (!sealedSecret && user.twoFactorEnabled) throw wrongCode();
      if (!sealedSecret)
        throw new GatehouseError('CONFLICT', 'There is nothing to confirm. Call enable2FA first.');

      const usedSteps = codes.stepsFor(userId, sealedSecret, code);
      await tx.manager.update(
        SecondFactor,
        { userId },
        { sealedSecret, confirmedAt: Date.now(), sealedPendingSecret: null, usedSteps },
      );
      await users.update(tx, user, { twoFactorEnabled: true });
      // A factor is replaced when it is lost or stolen, so whoever passed the former one must pass this.
      await sessions.forgetOneTimeCodes(tx, userId);
      await sessions.addMethods(tx, await sessions.ofCaller(tx, visit), CODE_METHODS);
      await this.tell(tx, visit, user, 'two_factor.enabled');
      return replaceRecoveryCodes(tx, userId);
    });
  }

  disable(visit: Visit, code: string): Promise<void> {
    return this.withCode(visit, code, async (tx, user) => {
      await this.spend(tx, visit, user, code);
      await this.remove(tx, visit, user);
    });
  }

  regenerateRecoveryCodes(visit: Visit, code: string): Promise<string[]> {
    return this.withCode(visit, code, async (tx, user) => {
      await this.spend(tx, visit, user, code);
      await this.tell(tx, visit, user, 'two_factor.recovery_codes_replaced');
      return replaceRecoveryCodes(tx, user.id);
    });
  }

  /** Takes the second factor off a locked user, with no code. */
  async remove(tx: Transaction, actor: Actor, user: User): Promise<void> {
    const { users, sessions } = this.deps;
    await tx.manager.delete(SecondFactor, { userId: user.id });
    if (!user.twoFactorEnabled) return;
    await users.update(tx, user, { twoFactorEnabled: false });
    await sessions.forgetOneTimeCodes(tx, user.id);
    await this.tell(tx, actor, user, 'two_factor.disabled');
  }

  private async tell(tx: Transaction, actor: Actor, user: User, action: MethodAction): Promise<void> {
    await this.deps.audit.record(tx, actor, action, { userId: user.id });
    await this.deps.mail.announce(tx, actor, user, 'signInMethodChanged', methodChange(action));
  }

  private async spend(tx: Transaction, visit: Visit, user: User, code: string): Promise<void> {
    if (!user.twoFactorEnabled)
      throw new GatehouseError('CONFLICT', 'Two-factor authentication is not turned on.');
    // The recovery codes are about to go, so a mail that counted them would mislead.
    await this.deps.codes.spendSilently(tx, visit, user.id, code);
  }

  private withCode<Result>(
    visit: Visit,
    code: string,
    work: (tx: Transaction, user: User) => Promise<Result>,
  ): Promise<Result> {
    const { database, sessions, codes } = this.deps;
    const userId = visit.principal.user.id;
    return codes.attempt(visit, userId, code, () =>
      database.transaction(async (tx) => work(tx, await sessions.lockCaller(tx, visit))),
    );
  }
}

async function replaceRecoveryCodes(tx: Transaction, userId: string): Promise<string[]> {
  const codes = generateRecoveryCodes();
  await tx.manager.update(
    SecondFactor,
    { userId },
    { recoveryCodeHashes: codes.flatMap((code) => hashRecoveryCode(code) ?? []) },
  );
  return codes;
}
