import type { Actor } from '../access/visit.js';
import type { Audit } from '../audit/audit.js';
import type { Transaction } from '../storage/transaction.js';
import type { User } from '../users/user.entity.js';
import { changedFields, type UserChanges, type Users } from '../users/users.js';
import type { LiveSessions } from './live-sessions.js';

/** Sessions hold a copy of their user's profile, so a change to it goes through here. */
export class Profiles {
  constructor(
    private readonly users: Users,
    private readonly live: LiveSessions,
    private readonly audit: Audit,
  ) {}

  /** Changes the profile of a locked user, and lets their sessions and the audit trail know. */
  async apply(tx: Transaction, actor: Actor, user: User, changes: UserChanges): Promise<void> {
    const fields = changedFields(user, changes);
    if (fields.length === 0) return;
    // Rights are recorded with their values; personal data only by name, so that deleting the user removes it.
    const details = {
      fields,
      ...(fields.includes('role') && { role: changes.role, formerRole: user.role }),
      ...(fields.includes('disabled') && { disabled: changes.disabled }),
    };
    await this.users.update(tx, user, changes);
    await this.live.changedWhere(tx, { userId: user.id });
    await this.audit.record(tx, actor, 'user.updated', { userId: user.id, details });
  }
}
