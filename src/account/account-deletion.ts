import { IsNull, Not } from 'typeorm';
import type { Policy } from '../access/parse-guard.js';
import type { Actor, Visit } from '../access/visit.js';
import { AuditEvent } from '../audit/audit-event.entity.js';
import type { Audit } from '../audit/audit.js';
import type { Mail } from '../mail/mail.js';
import { OutboxJob } from '../outbox/outbox-job.entity.js';
import type { LiveSessions } from '../sessions/live-sessions.js';
import type { Sessions } from '../sessions/sessions.js';
import type { Database } from '../storage/database.js';
import type { Transaction } from '../storage/transaction.js';
import { Invitation } from '../teams/invitation.entity.js';
import type { Members } from '../teams/members.js';
import { voidAllTokens } from '../users/one-time-tokens.js';
import { User } from '../users/user.entity.js';
import { assertNotLastAdmin } from './last-admin.js';

interface Dependencies {
  database: Database;
  policy: Policy;
  sessions: Sessions;
  members: Members;
  live: LiveSessions;
  audit: Audit;
  mail: Mail;
}

export class AccountDeletion {
  constructor(private readonly deps: Dependencies) {}

  deleteOwn(visit: Visit): Promise<void> {
    const { database, sessions } = this.deps;
    return database.transaction(async (tx) => this.delete(tx, visit, await sessions.lockCaller(tx, visit)));
  }

  /** Removes a locked user and their data. Audit events stay, with an id that no longer leads to anyone. */
  async delete(tx: Transaction, actor: Actor, user: User, handOverTeams = false): Promise<void> {
    const { policy, members, live, audit, mail } = this.deps;
    const userId = user.id;
    await assertNotLastAdmin(tx, policy, user);
    await members.leaveAll(tx, actor, userId, handOverTeams);
    await live.changedWhere(tx, { userId });
    await voidAllTokens(tx, user);
    await tx.manager.delete(OutboxJob, { userId });
    // An ADMIN who clears out made-up accounts must not write to the strangers whose addresses they bore.
    if (user.emailVerified || actor.userId === userId)
      await mail.announce(tx, actor, user, 'accountDeleted', {});
    // Foreign keys take the sessions and every credential along.
    await tx.manager.delete(User, { id: userId });

    await audit.record(tx, actor, 'user.deleted', { userId });
    await tx.manager.update(AuditEvent, { userId, email: Not(IsNull()) }, { email: null });
    // Anyone can register an address. What others sent to it, or noted of it, belongs to its real owner.
    if (user.email && user.emailVerified) {
      await tx.manager.delete(Invitation, { email: user.email });
      await tx.manager.update(AuditEvent, { email: user.email }, { email: null });
    }
    await tx.manager.update(AuditEvent, { actorId: userId }, { ipAddress: null });
    await tx.manager.update(AuditEvent, { userId, actorId: IsNull() }, { ipAddress: null });
  }
}
