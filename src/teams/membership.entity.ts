import { Entity, Index } from 'typeorm';
import { ID_LENGTH, IdColumn, References, StringColumn, TimeColumn } from '../storage/columns.js';
import { User } from '../users/user.entity.js';
import { Team } from './team.entity.js';

@Entity('memberships')
@Index('memberships_by_user', ['userId'])
@Index('memberships_by_team', ['teamId', 'createdAt', 'userId'])
@Index('memberships_by_role', ['teamId', 'role'])
export class Membership {
  @IdColumn()
  teamId!: string;

  @IdColumn()
  userId!: string;

  @StringColumn(64)
  role!: string;

  @StringColumn(ID_LENGTH, { nullable: true })
  customRoleId!: string | null;

  @TimeColumn()
  createdAt!: number;

  @References(() => Team, 'teamId', 'memberships_team')
  team?: Team;

  @References(() => User, 'userId', 'memberships_user')
  user?: User;
}
