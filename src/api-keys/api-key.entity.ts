import { Column, Entity, Index } from 'typeorm';
import { ID_LENGTH, IdColumn, References, StringColumn, TimeColumn } from '../storage/columns.js';
import { Team } from '../teams/team.entity.js';
import { User } from '../users/user.entity.js';

@Entity('api_keys')
@Index('api_keys_secret', ['secretHash'], { unique: true })
@Index('api_keys_by_user', ['userId'])
@Index('api_keys_by_team', ['teamId'])
@Index('api_keys_expiry', ['expiresAt'])
export class ApiKey {
  @IdColumn()
  id!: string;

  @StringColumn(ID_LENGTH)
  userId!: string;

  /** The team that was active when the key was made. */
  @StringColumn(ID_LENGTH, { nullable: true })
  teamId!: string | null;

  @StringColumn(200)
  name!: string;

  @StringColumn(64)
  secretHash!: string;

  @Column('simple-json')
  scopes!: string[];

  @TimeColumn()
  createdAt!: number;

  @TimeColumn({ nullable: true })
  expiresAt!: number | null;

  @TimeColumn({ nullable: true })
  lastUsedAt!: number | null;

  @References(() => User, 'userId', 'api_keys_user')
  user?: User;

  @References(() => Team, 'teamId', 'api_keys_team', { nullable: true, onDelete: 'SET NULL' })
  team?: Team;
}
