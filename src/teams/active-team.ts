import type { Ladder } from '../access/ladder.js';
import type { Policy } from '../access/parse-guard.js';
import type { Visit } from '../access/visit.js';
import { GatehouseError } from '../errors.js';
import type { Grant, Grants } from '../sessions/grants.js';
import type { Sessions } from '../sessions/sessions.js';
import type { Database } from '../storage/database.js';
import type { Transaction } from '../storage/transaction.js';
import type { User } from '../users/user.entity.js';
import type { Users } from '../users/users.js';
import { Membership } from './membership.entity.js';

interface Dependencies {
  database: Database;
  policy: Policy;
  users: Users;
  sessions: Sessions;
  grants: Grants;
}

/** Which team a session acts in. */
export class ActiveTeam {
  constructor(private readonly deps: Dependencies) {}

  switchTo(visit: Visit, teamId: string | null): Promise<Grant> {
    const { database, policy, users, sessions, grants } = this.deps;
    return database.transaction(async (tx) => {
      const user = await sessions.lockCaller(tx, visit);
      if (teamId !== null && !(await mayActIn(tx, user.id, teamId, policy.teamRoles))) {
        throw new GatehouseError('FORBIDDEN', 'You hold no role in that team.');
      }
      const session = await sessions.ofCaller(tx, visit);
      await sessions.update(tx, session, { teamId });
      await users.update(tx, user, { lastTeamId: teamId });
      return grants.accessOnly(tx, session, visit.principal.expiresAt);
    });
  }
}

/** The team that a new session starts in: the one last used, if the user still belongs to it. */
export async function startingTeamId(
  tx: Transaction,
  { id, lastTeamId }: User,
  teamRoles: Ladder,
): Promise<string | null> {
  return lastTeamId && (await mayActIn(tx, id, lastTeamId, teamRoles)) ? lastTeamId : null;
}

async function mayActIn(
  tx: Transaction,
  userId: string,
  teamId: string,
  teamRoles: Ladder,
): Promise<boolean> {
  return teamRoles.honours(await tx.lock(Membership, { teamId, userId }));
}
