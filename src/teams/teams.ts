import type { Actor, Visit } from '../access/visit.js';
import type { Audit } from '../audit/audit.js';
import { badInput, GatehouseError } from '../errors.js';
import type { LiveSessions } from '../sessions/live-sessions.js';
import type { Database } from '../storage/database.js';
import { orderedId } from '../storage/ordered-id.js';
import type { Transaction } from '../storage/transaction.js';
import { parseRequiredName } from '../users/user-input.js';
import { Membership } from './membership.entity.js';
import { Team } from './team.entity.js';
import type { UpdateTeamInput } from './team.type.js';

export const OWNER = 'OWNER';

export class Teams {
  constructor(
    private readonly database: Database,
    private readonly live: LiveSessions,
    private readonly audit: Audit,
  ) {}

  /** Every change to a team or its members takes this lock first. */
  async lock(tx: Transaction, id: string): Promise<Team> {
    const team = await tx.lock(Team, { id });
    if (!team) throw new GatehouseError('NOT_FOUND', 'There is no such team.');
    return team;
  }

  /** Makes a team, with its founder as OWNER. */
  async found(tx: Transaction, founder: Actor & { userId: string }, name: string): Promise<Team> {
    const team: Team = { id: orderedId(), name, require2FA: false, createdAt: Date.now() };
    await tx.manager.insert(Team, team);
    await this.audit.record(tx, founder, 'team.created', { teamId: team.id });
    await this.addMember(tx, founder, { teamId: team.id, userId: founder.userId, role: OWNER });
    return team;
  }

  async addMember(
    tx: Transaction,
    actor: Actor,
    { teamId, userId, role }: Omit<Membership, 'createdAt'>,
  ): Promise<Membership> {
    const membership: Membership = { teamId, userId, role, createdAt: Date.now() };
    await tx.manager.insert(Membership, membership);
    await this.audit.record(tx, actor, 'membership.created', { teamId, userId, details: { role } });
    return membership;
  }

  update(visit: Visit, teamId: string, { name, require2FA }: UpdateTeamInput): Promise<Team> {
    if (require2FA === null) throw badInput('require2FA', 'require2FA must be true or false.');
    const changes = {
      ...(name !== undefined && { name: parseRequiredName(name) }),
      ...(require2FA !== undefined && { require2FA }),
    };
    return this.database.transaction(async (tx) => {
      const team = await this.lock(tx, teamId);
      if (Object.keys(changes).length === 0) return team;
      await tx.manager.update(Team, { id: team.id }, changes);
      if (require2FA !== undefined) await this.live.changedWhere(tx, { teamId: team.id });
      await this.audit.record(tx, visit, 'team.updated', { teamId: team.id, details: changes });
      return { ...team, ...changes };
    });
  }
}
