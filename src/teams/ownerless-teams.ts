import { In, type EntityManager } from 'typeorm';
import type { Transaction } from '../storage/transaction.js';
import { Membership } from './membership.entity.js';
import { OwnerlessTeam } from './ownerless-team.entity.js';
import { OWNER } from './team-authority.js';
import { Team } from './team.entity.js';

/** Those of these teams that have no owner who can sign in. */
export function ownerlessAmong(manager: EntityManager, teamIds: readonly string[]): Promise<Team[]> {
  // One value for each team, not EXISTS, which MySQL may answer by listing the owners of all teams.
  const anOwner = `SELECT 1 FROM memberships m WHERE m.teamId = team.id AND m.role = :role
    AND (SELECT u.disabled FROM users u WHERE u.id = m.userId) = 0 LIMIT 1`;
  return manager
    .createQueryBuilder(Team, 'team')
    .where({ id: In(teamIds) })
    .andWhere(`(${anOwner}) IS NULL`, { role: OWNER })
    .getMany();
}

/** Follows every change to the owners of these locked teams. */
export async function noteOwners({ manager }: Transaction, teamIds: readonly string[]): Promise<void> {
  const ownerless = await ownerlessAmong(manager, teamIds);
  await manager.delete(OwnerlessTeam, { teamId: In(teamIds) });
  const rows = ownerless.map(({ id, createdAt }) => ({ teamId: id, teamCreatedAt: createdAt }));
  if (rows.length > 0) await manager.insert(OwnerlessTeam, rows);
}

/** For a locked user who has just been disabled or enabled. */
export async function noteOwnersAround(tx: Transaction, userId: string): Promise<void> {
  // All their teams, since someone may be making them an owner at this moment.
  for (const { teamId } of await tx.manager.find(Membership, { where: { userId }, order: { teamId: 'ASC' } }))
    if (await tx.lock(Team, { id: teamId })) await noteOwners(tx, [teamId]);
}
