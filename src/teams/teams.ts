import type { Actor, Visit } from '../access/visit.js';
import type { Audit } from '../audit/audit.js';
import { badInput, GatehouseError } from '../errors.js';
import type { RateLimits } from '../rate-limits/rate-limits.js';
import type { LiveSessions } from '../sessions/live-sessions.js';
import type { Sessions } from '../sessions/sessions.js';
import type { Database } from '../storage/database.js';
import { orderedId } from '../storage/ordered-id.js';
import { addTerms, replaceTerms, TEAM_TERMS, termsOfName } from '../storage/search-terms.js';
import type { Transaction } from '../storage/transaction.js';
import { parseRequiredName } from '../users/user-input.js';
import { describeHolder } from './custom-role.entity.js';
import { Membership } from './membership.entity.js';
import { noteOwners } from './ownerless-teams.js';
import { forgetConnection } from './sso-connection.entity.js';
import { OWNER, type TeamAuthority } from './team-authority.js';
import { Team } from './team.entity.js';
import type { UpdateTeamInput } from './team.type.js';

interface Dependencies {
  database: Database;
  sessions: Sessions;
  live: LiveSessions;
  authority: TeamAuthority;
  limits: RateLimits;
  audit: Audit;
}

export class Teams {
  constructor(private readonly deps: Dependencies) {}

  async create(visit: Visit, name: string): Promise<Team> {
    const { database, sessions, limits } = this.deps;
    const [userId, teamName] = [visit.principal.user.id, parseRequiredName(name)];
    await limits.spend('teamsPerUser', userId);
    return database.transaction(async (tx) => {
      await sessions.lockCaller(tx, visit);
      return this.found(tx, { userId, client: visit.client }, teamName);
    });
  }

  /** Makes a team, with its founder as OWNER. */
  async found(tx: Transaction, founder: Actor & { userId: string }, name: string): Promise<Team> {
    const team: Team = {
      id: orderedId(),
      name,
      require2FA: false,
      requiredConnectionId: null,
      createdAt: Date.now(),
    };
    await tx.manager.insert(Team, team);
    await addTerms(tx.manager, TEAM_TERMS, [{ id: team.id, terms: termsOfName(name) }]);
    await this.deps.audit.record(tx, founder, 'team.created', { teamId: team.id, userId: founder.userId });
    await this.addMember(tx, founder, {
      teamId: team.id,
      userId: founder.userId,
      role: OWNER,
      customRoleId: null,
    });
    return team;
  }

  async addMember(
    tx: Transaction,
    actor: Actor,
    { teamId, userId, role, customRoleId }: Omit<Membership, 'createdAt'>,
  ): Promise<Membership> {
    const membership: Membership = { teamId, userId, role, customRoleId, createdAt: Date.now() };
    await tx.manager.insert(Membership, membership);
    if (role === OWNER) await noteOwners(tx, [teamId]);
    await this.deps.audit.record(tx, actor, 'membership.created', {
      teamId,
      userId,
      details: describeHolder(membership),
    });
    return membership;
  }

  delete(visit: Visit, teamId: string): Promise<void> {
    return this.deps.database.transaction(async (tx) => {
      await this.deps.authority.lockAs(tx, visit, teamId, OWNER);
      await this.dissolve(tx, visit, teamId);
    });
  }

  /** Deletes a locked team. Foreign keys remove its members, roles and invitations, and take sessions out of it. */
  async dissolve(tx: Transaction, actor: Actor, teamId: string): Promise<void> {
    await this.deps.live.changedWhere(tx, { teamId });
    await forgetConnection(tx, teamId);
    await tx.manager.delete(Team, { id: teamId });
    await this.deps.audit.record(tx, actor, 'team.deleted', { teamId });
  }

  update(visit: Visit, teamId: string, { name, require2FA }: UpdateTeamInput): Promise<Team> {
    if (require2FA === null) throw badInput('require2FA', 'require2FA must be true or false.');
    const changes = {
      ...(name !== undefined && { name: parseRequiredName(name) }),
      ...(require2FA !== undefined && { require2FA }),
    };
    return this.deps.database.transaction(async (tx) => {
      const { team } = await this.deps.authority.lockAs(tx, visit, teamId, 'ADMIN');
      if (Object.keys(changes).length === 0) return team;
      await tx.manager.update(Team, { id: team.id }, changes);
      if (changes.name)
        await replaceTerms(tx.manager, TEAM_TERMS, { id: team.id, terms: termsOfName(changes.name) });
      if (require2FA !== undefined) await this.deps.live.changedWhere(tx, { teamId: team.id });
      await this.deps.audit.record(tx, visit, 'team.updated', {
        teamId: team.id,
        details: { fields: Object.keys(changes), ...(require2FA !== undefined && { require2FA }) },
      });
      return { ...team, ...changes };
    });
  }
}

export async function assertNotMember(tx: Transaction, teamId: string, userId: string): Promise<void> {
  if (await tx.manager.existsBy(Membership, { teamId, userId }))
    throw new GatehouseError('CONFLICT', 'That person is already a member.');
}
