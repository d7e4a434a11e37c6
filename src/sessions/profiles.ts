import { Field, InputType } from 'type-graphql';
import type { Actor, Visit } from '../access/visit.js';
import type { Audit } from '../audit/audit.js';
import { badInput } from '../errors.js';

import type { Database } from '../storage/database.js';
import type { Transaction } from '../storage/transaction.js';
import { ifGiven, parseImage, parseName, parseUsername } from '../users/user-input.js';
import type { User } from '../users/user.entity.js';
import { changedFields, type UserChanges, type Users } from '../users/users.js';
import type { LiveSessions } from './live-sessions.js';
import type { Sessions } from './sessions.js';

@InputType({ description: 'Fields that are left out stay as they are. Null clears one.' })
export class UpdateProfileInput {
  @Field(() => String, { nullable: true })
  name?: string | null;

  @Field(() => String, { nullable: true })
  username?: string | null;

  @Field(() => String, { nullable: true, description: 'An http or https URL.' })
  image?: string | null;
}

export class Profiles {
  constructor(
    private readonly database: Database,
    private readonly users: Users,
    private readonly sessions: Sessions,
    private readonly live: LiveSessions,
    private readonly audit: Audit,
  ) {}

  updateOwn(visit: Visit, input: UpdateProfileInput): Promise<User> {
    const changes = {
      name: ifGiven(input.name, parseName),
      username: ifGiven(input.username, parseUsername),
      image: ifGiven(input.image, parseImage),
    };
    return this.database.transaction(async (tx) => {
      const user = await this.sessions.lockCaller(tx, visit);
      if (changes.username === null && user.username && !user.email) {
        throw badInput('username', 'This account has no email, so it needs its username to sign in.');
      }
      await this.apply(tx, visit, user, changes);
      return user;
    });
  }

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
