import type { Client } from '../access/visit.js';
import { ApiKey } from '../api-keys/api-key.entity.js';
import type { Audit } from '../audit/audit.js';
import type { Mail } from '../mail/mail.js';
import type { Profiles } from '../sessions/profiles.js';
import type { Sessions } from '../sessions/sessions.js';
import type { Transaction } from '../storage/transaction.js';
import { SecondFactor } from '../two-factor/second-factor.entity.js';
import { Identity } from '../users/identity.entity.js';
import { KnownDevice } from '../users/known-device.entity.js';
import { voidAllTokens } from '../users/one-time-tokens.js';
import { Passkey } from '../users/passkey.entity.js';
import type { User } from '../users/user.entity.js';
import type { Users } from '../users/users.js';

interface Dependencies {
  users: Users;
  profiles: Profiles;
  sessions: Sessions;
  audit: Audit;
  mail: Mail;
}

export class AddressClaims {
  constructor(private readonly deps: Dependencies) {}

  /**
   * The owner of a locked user's address has arrived, by a link or a provider. If the address was never
   * verified, somebody else may have made the account, so every way in that they set up is removed.
   * A confirmed second factor stays: otherwise a mailbox alone would get past it.
   */
  async claim(tx: Transaction, client: Client, user: User, by: 'link' | 'provider' | 'reset'): Promise<void> {
    if (user.emailVerified) return;
    const { users, profiles, sessions, audit, mail } = this.deps;
    const userId = user.id;
    const actor = { userId, client };
    const hadPassword = user.passwordHash !== null;
    await users.update(tx, user, {
      passwordHash: null,
      lastTeamId: null,
      passwordVersion: user.passwordVersion + 1,
    });
    await users.rememberLanguage(tx, user, client);
    const removed = async (credential: typeof Identity | typeof Passkey | typeof ApiKey): Promise<number> =>
      (await tx.manager.delete(credential, { userId })).affected ?? 0;
    const counts = {
      identities: await removed(Identity),
      passkeys: await removed(Passkey),
      apiKeys: await removed(ApiKey),
    };
    await tx.manager.update(SecondFactor, { userId }, { sealedPendingSecret: null });
    await tx.manager.delete(KnownDevice, { userId });
    await voidAllTokens(tx, user);
    await sessions.endAll(tx, actor, userId, 'credentials_changed');
    await profiles.apply(tx, actor, user, { emailVerified: true });
    await audit.record(tx, actor, 'user.claimed', { userId, details: { by, hadPassword, ...counts } });
    // A reset has a mail of its own. The account's name may be the stranger's, so nobody is greeted by it.
    if (by !== 'reset' && (hadPassword || Object.values(counts).some(Boolean)))
      await mail.announce(tx, actor, { ...user, name: null }, 'accountClaimed', {
        password: hadPassword,
        ...counts,
      });
  }
}
