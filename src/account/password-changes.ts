import type { Actor, Visit } from '../access/visit.js';
import type { Audit } from '../audit/audit.js';
import { GatehouseError } from '../errors.js';
import type { Mail } from '../mail/mail.js';
import type { Removals } from '../mail/templates.js';
import type { Passwords } from '../passwords/passwords.js';
import type { Sessions } from '../sessions/sessions.js';
import type { Database } from '../storage/database.js';
import type { Transaction } from '../storage/transaction.js';
import { notMeLinks } from '../users/not-me-links.js';
import { voidAllTokens } from '../users/one-time-tokens.js';
import type { User } from '../users/user.entity.js';
import type { Users } from '../users/users.js';

interface Dependencies {
  database: Database;
  users: Users;
  passwords: Passwords;
  sessions: Sessions;
  audit: Audit;
  mail: Mail;
}

export class PasswordChanges {
  constructor(private readonly deps: Dependencies) {}

  async change(visit: Visit, currentPassword: string, newPassword: string): Promise<void> {
    const { database, users, passwords, sessions } = this.deps;
    const { id } = visit.principal.user;
    await passwords.checkNew(newPassword, 'newPassword');
    const proof = await passwords.prove(visit, {
      user: await users.get(id),
      password: currentPassword,
      field: 'currentPassword',
    });
    const passwordHash = await passwords.hashNew(newPassword, 'newPassword');
    await database.transaction(async (tx) => {
      const user = await proof(tx);
      await sessions.lockCaller(tx, visit);
      await this.replace(tx, visit, user, passwordHash, { keptSessionId: visit.principal.sessionId });
    });
  }

  /** For an account that has no password yet. */
  async setFirst(visit: Visit, newPassword: string): Promise<void> {
    const { database, users, passwords, sessions } = this.deps;
    const { id } = visit.principal.user;
    await passwords.checkNew(newPassword, 'newPassword');
    assertNoPassword(await users.get(id));
    const passwordHash = await passwords.hashNew(newPassword, 'newPassword');
    await database.transaction(async (tx) => {
      const user = await sessions.lockCaller(tx, visit);
      assertNoPassword(user);
      await this.replace(tx, visit, user, passwordHash, { keptSessionId: visit.principal.sessionId });
    });
  }

  /** Gives a locked user a new password. Whatever the old one opened or asked for dies with it. */
  async replace(
    tx: Transaction,
    actor: Actor,
    user: User,
    passwordHash: string,
    { keptSessionId, removed }: { keptSessionId?: string | null; removed?: Removals },
  ): Promise<void> {
    const { users, sessions, audit, mail } = this.deps;
    await users.update(tx, user, { passwordHash, passwordVersion: user.passwordVersion + 1 });
    // An intruder who changes the password from a session must not take "This wasn't me" from the owner.
    await voidAllTokens(tx, user, keptSessionId ? notMeLinks : undefined);
    await sessions.endAll(tx, actor, user.id, 'credentials_changed', keptSessionId);
    await audit.record(tx, actor, 'password.changed', { userId: user.id });
    await mail.announce(tx, actor, user, 'passwordChanged', {
      revokedApiKeys: removed?.apiKeys ?? 0,
      removedPasskeys: removed?.passkeys ?? 0,
      removedIdentities: removed?.identities ?? 0,
    });
  }
}

function assertNoPassword({ passwordHash }: User): void {
  if (passwordHash)
    throw new GatehouseError('CONFLICT', 'This account already has a password. Use changePassword.');
}
