import { Column, Entity, Index } from 'typeorm';
import type { TeamStanding } from '../access/principal.js';
import { ssoStanding } from '../sessions/session-state.js';
import { ID_LENGTH, IdColumn, References, StringColumn } from '../storage/columns.js';
import { Team } from './team.entity.js';

@Entity('custom_roles')
@Index('custom_roles_name', ['teamId', 'nameHash'], { unique: true })
export class CustomRole {
  @IdColumn()
  id!: string;

  @StringColumn(ID_LENGTH)
  teamId!: string;

  @StringColumn(64)
  name!: string;

  /** The same for names that people would take for each other. */
  @StringColumn(64)
  nameHash!: string;

  @StringColumn(64)
  base!: string;

  @Column('simple-json')
  scopes!: string[];

  @References(() => Team, 'teamId', 'custom_roles_team')
  team?: Team;
}

/** A membership or an invitation. With a custom role, `role` is a copy of its base. */
export interface RoleHolder {
  role: string;
  customRoleId: string | null;
}

/** What a member holds, or an invitation offers. */
export interface Rank {
  role: string;
  customRole: CustomRole | null;
}

/**
 * `named` is the row that the holder's `customRoleId` names. It counts only on its own base, since a replica
 * of a version without custom roles demotes a member by changing `role` alone.
 */
export function rankOf({ role }: Pick<RoleHolder, 'role'>, named: CustomRole | null | undefined): Rank {
  return { role, customRole: named?.base === role ? named : null };
}

export function holderOf({ role, customRole }: Rank): RoleHolder {
  return { role, customRoleId: customRole?.id ?? null };
}

/** `connectionId` is what the caller's session came through. */
export function standingOf(
  team: Team,
  { role, customRole: custom }: Rank,
  connectionId: string | null,
): TeamStanding {
  const { id, require2FA } = team;
  const customRole = custom && { id: custom.id, name: custom.name, scopes: custom.scopes };
  return { id, role, require2FA, ...(customRole && { customRole }), ...ssoStanding(team, connectionId) };
}

/** For the details of an audit event. */
export function describeHolder({ role, customRoleId }: RoleHolder): Record<string, string> {
  return { role, ...(customRoleId && { customRoleId }) };
}
