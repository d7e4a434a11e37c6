import { Not, type FindOptionsWhere } from 'typeorm';
import type { Actor, Visit } from '../access/visit.js';
import type { Audit } from '../audit/audit.js';
import { GatehouseError } from '../errors.js';
import type { LiveSessions } from '../sessions/live-sessions.js';
import { Session } from '../sessions/session.entity.js';
import type { Sessions } from '../sessions/sessions.js';
import type { Database } from '../storage/database.js';
import type { Transaction } from '../storage/transaction.js';
import {
  describeHolder,
  holderOf,
  type CustomRole,
  type Rank,
  type RoleHolder,
} from './custom-role.entity.js';
import type { Invitations } from './invitations.js';
import { Membership } from './membership.entity.js';
import { noteOwners, ownerlessAmong } from './ownerless-teams.js';
import type { Ranks } from './ranks.js';
import { lockTeam, OWNER, type TeamAuthority } from './team-authority.js';
import type { Teams } from './teams.js';

interface Dependencies {
  database: Database;
  teams: Teams;
  invitations: Invitations;
  authority: TeamAuthority;
  ranks: Ranks;
  sessions: Sessions;
  live: LiveSessions;
  audit: Audit;
}

/** Changes who is in a team, and as what. A team with members always keeps an owner. */
export class Members {
  constructor(private readonly deps: Dependencies) {}

  changeRole(visit: Visit, teamId: string, userId: string, wanted: string): Promise<Membership> {
    const { database, authority, ranks } = this.deps;
    return database.transaction(async (tx) => {
      const { assertMayGrant, assertMayHandle } = await authority.lockAs(tx, visit, teamId, 'ADMIN');
      const rank = await ranks.named(tx.manager, teamId, wanted);
      const member = await findMember(tx, teamId, userId);
      assertMayGrant(rank);
      assertMayHandle(await ranks.of(tx.manager, member));
      const held = holderOf(rank);
      if (held.role === member.role && held.customRoleId === member.customRoleId) return member;
      if (held.role !== OWNER) await assertNotLastOwner(tx, member);
      await this.deps.invitations.withdrawUnsendable(tx, visit, member, rank);
      return this.setRole(tx, visit, member, held);
    });
  }

  remove(visit: Visit, teamId: string, userId: string): Promise<void> {
    const { database, authority, ranks } = this.deps;
    return database.transaction(async (tx) => {
      const { assertMayHandle } = await authority.lockAs(tx, visit, teamId, 'ADMIN');
      const member = await findMember(tx, teamId, userId);
      assertMayHandle(await ranks.of(tx.manager, member));
      await assertNotLastOwner(tx, member);
      await this.drop(tx, visit, member);
    });
  }

  leave(visit: Visit, teamId: string): Promise<void> {
    return this.deps.database.transaction(async (tx) => {
      await this.deps.sessions.lockCaller(tx, visit);
      await lockTeam(tx, teamId);
      const member = await findMember(tx, teamId, visit.principal.user.id);
      await assertNotLastOwner(tx, member);
      await this.drop(tx, visit, member);
    });
  }

  /**
   * Takes a user who is being deleted out of every team, and deletes those that have nobody else. A team
   * that would lose its last owner stops this, unless `handOver` passes it to its most senior enabled member.
   */
  async leaveAll(tx: Transaction, actor: Actor, userId: string, handOver: boolean): Promise<void> {
    for (const { teamId } of await tx.manager.find(Membership, {
      where: { userId },
      order: { teamId: 'ASC' },
    })) {
      await lockTeam(tx, teamId);
      const member = await tx.manager.findOneBy(Membership, { teamId, userId });
      if (!member) continue;
      const successor = await this.mostSeniorOther(tx, member);
      if (successor && handOver && member.role === OWNER && successor.role !== OWNER)
        await this.setRole(tx, actor, successor, { role: OWNER, customRoleId: null });
      if (successor) await assertNotLastOwner(tx, member);
      await this.drop(tx, actor, member);
      if (!successor) await this.deps.teams.dissolve(tx, actor, teamId);
    }
  }

  /** Makes a locked user the owner of a team that has none who can sign in. It is no way into any other team. */
  async assignOwner(tx: Transaction, actor: Actor, teamId: string, userId: string): Promise<Membership> {
    const { teams, invitations } = this.deps;
    await lockTeam(tx, teamId);
    if ((await ownerlessAmong(tx.manager, [teamId])).length === 0)
      throw new GatehouseError('CONFLICT', 'This team has an owner who can sign in.');
    const rank: Rank = { role: OWNER, customRole: null };
    const member = await tx.lock(Membership, { teamId, userId });
    if (!member) return teams.addMember(tx, actor, { teamId, userId, ...holderOf(rank) });
    await invitations.withdrawUnsendable(tx, actor, member, rank);
    return this.setRole(tx, actor, member, holderOf(rank));
  }

  /** Gives `rank` to the holders of a custom role that has just been changed or deleted, in a locked team. */
  async followRole(tx: Transaction, actor: Actor, former: CustomRole, rank: Rank): Promise<void> {
    const { id: customRoleId, teamId, base } = former;
    // These do not hold it (see `rankOf`), and a new base must not hand it back to them.
    await tx.manager.update(Membership, { teamId, customRoleId, role: Not(base) }, { customRoleId: null });
    const holders = await tx.manager.findBy(Membership, { teamId, customRoleId });
    if (holders.length === 0) return;
    await this.deps.live.changedWhere(tx, { teamId });
    const held = holderOf(rank);
    if (held.role === base && held.customRoleId) return;
    for (const member of holders) {
      if (held.role !== OWNER) await assertNotLastOwner(tx, member);
      await this.writeRole(tx, actor, member, held);
    }
  }

  /** An enabled member comes before any disabled one, who could do nothing for the team. */
  private async mostSeniorOther(tx: Transaction, member: Membership): Promise<Membership | null> {
    const others = await othersWhoCount(tx, member);
    const order = { createdAt: 'ASC' } as const;
    const [anyone] = await tx.manager.find(Membership, { where: others, order, take: 1 });
    for (const role of anyone ? this.deps.authority.ladder.roles.toReversed() : []) {
      const [senior] = await tx.manager.find(Membership, { where: { ...others, role }, order, take: 1 });
      if (senior) return senior;
    }
    return anyone ?? null;
  }

  private async setRole(
    tx: Transaction,
    actor: Actor,
    member: Membership,
    held: RoleHolder,
  ): Promise<Membership> {
    await this.writeRole(tx, actor, member, held);
    await this.deps.live.changedWhere(tx, { teamId: member.teamId, userId: member.userId });
    return { ...member, ...held };
  }

  private async writeRole(
    tx: Transaction,
    actor: Actor,
    member: Membership,
    held: RoleHolder,
  ): Promise<void> {
    const { teamId, userId, role: formerRole, customRoleId: formerCustomRoleId } = member;
    await tx.manager.update(Membership, { teamId, userId }, held);
    if (held.role === OWNER || formerRole === OWNER) await noteOwners(tx, [teamId]);
    await this.deps.audit.record(tx, actor, 'membership.updated', {
      teamId,
      userId,
      details: { ...describeHolder(held), formerRole, ...(formerCustomRoleId && { formerCustomRoleId }) },
    });
  }

  private async drop(tx: Transaction, actor: Actor, member: Membership): Promise<void> {
    const { teamId, userId } = member;
    await this.deps.invitations.withdrawUnsendable(tx, actor, member, null);
    await tx.manager.delete(Membership, { teamId, userId });
    if (member.role === OWNER) await noteOwners(tx, [teamId]);
    await this.deps.live.changedWhere(tx, { teamId, userId });
    await tx.manager.update(Session, { teamId, userId }, { teamId: null });
    await this.deps.audit.record(tx, actor, 'membership.deleted', {
      teamId,
      userId,
      details: describeHolder(member),
    });
  }
}

async function findMember(tx: Transaction, teamId: string, userId: string): Promise<Membership> {
  const member = await tx.lock(Membership, { teamId, userId });
  if (!member) throw new GatehouseError('NOT_FOUND', 'There is no such member in that team.');
  return member;
}

/** Finds the team's other enabled members or, if there are none, its disabled ones. */
async function othersWhoCount(
  tx: Transaction,
  { teamId, userId }: Membership,
): Promise<FindOptionsWhere<Membership>> {
  const others = { teamId, userId: Not(userId) };
  const enabled = { ...others, user: { disabled: false } };
  return (await tx.manager.existsBy(Membership, enabled)) ? enabled : others;
}

async function assertNotLastOwner(tx: Transaction, member: Membership): Promise<void> {
  const { teamId, role } = member;
  if (role !== OWNER) return;
  if (await tx.manager.existsBy(Membership, { ...(await othersWhoCount(tx, member)), role })) return;
  const { name } = await lockTeam(tx, teamId);
  throw new GatehouseError(
    'CONFLICT',
    `The team “${name}” would have no owner who can sign in. Make another member OWNER first, or delete the team.`,
  );
}
