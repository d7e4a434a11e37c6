import { Entity, Index } from 'typeorm';
import { ID_LENGTH, IdColumn, References, StringColumn, TimeColumn } from '../storage/columns.js';
import { Team } from './team.entity.js';

@Entity('invitations')
@Index('invitations_token', ['tokenHash'], { unique: true })
@Index('invitations_by_team', ['teamId', 'email'], { unique: true })
@Index('invitations_by_email', ['email'])
@Index('invitations_expiry', ['expiresAt'])
export class Invitation {
  @IdColumn()
  id!: string;

  @StringColumn(ID_LENGTH)
  teamId!: string;

  @StringColumn(254)
  email!: string;

  @StringColumn(64)
  role!: string;

  @StringColumn(64)
  tokenHash!: string;

  @StringColumn(ID_LENGTH)
  invitedBy!: string;

  @TimeColumn()
  createdAt!: number;

  @TimeColumn()
  expiresAt!: number;

  @References(() => Team, 'teamId', 'invitations_team')
  team?: Team;
}
