import type { Principal } from '../access/principal.js';
import { GatehouseError } from '../errors.js';
import type { Grant, Grants } from '../sessions/grants.js';
import type { Sessions } from '../sessions/sessions.js';
import type { Database } from '../storage/database.js';
import type { Transaction } from '../storage/transaction.js';
import type { User } from '../users/user.entity.js';
import type { Users } from '../users/users.js';
import { Membership } from './membership.entity.js';

/** Which team a session acts in. */
export class ActiveTeam {
  constructor(
    private readonly database: Database,
    private readonly users: Users,
    private readonly sessions: Sessions,
    private readonly grants: Grants,
  ) {}

  switchTo(principal: Principal, teamId: string | null): Promise<Grant> {
    return this.database.transaction(async (tx) => {
      const user = await this.users.lock(tx, principal.user.id);
      const membership = teamId === null ? null : await tx.lock(Membership, { teamId, userId: user.id });
      if (teamId !== null && membership?.teamId !== teamId) {
        throw new GatehouseError('FORBIDDEN', 'You are not a member of that team.');
      }
      const session = await this.sessions.lockLive(tx, principal.sessionId);
      await this.sessions.update(tx, session, { teamId });
      await this.users.update(tx, user, { lastTeamId: teamId });
      return this.grants.accessOnly(tx, session, principal.expiresAt);
    });
  }
}

/** The team that a new session starts in: the one last used, if the user still belongs to it. */
export async function startingTeamId(tx: Transaction, { id, lastTeamId }: User): Promise<string | null> {
  return lastTeamId && (await tx.lock(Membership, { teamId: lastTeamId, userId: id })) ? lastTeamId : null;
}
