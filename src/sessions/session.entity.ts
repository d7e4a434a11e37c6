import { Column, Entity, Index } from 'typeorm';
import { ID_LENGTH, IdColumn, References, StringColumn, TimeColumn } from '../storage/columns.js';
import { User } from '../users/user.entity.js';

export type EndReason =
  'logout' | 'revoked' | 'replaced' | 'replayed' | 'credentials_changed' | 'disabled' | 'lapsed';

/** An ended session keeps its row until it would have expired, so that its holder can be told why. */
@Entity('sessions')
@Index('sessions_by_user', ['userId', 'endedBecause'])
@Index('sessions_by_team', ['teamId'])
@Index('sessions_expiry', ['expiresAt'])
export class Session {
  @IdColumn()
  id!: string;

  @StringColumn(ID_LENGTH)
  userId!: string;

  @StringColumn(ID_LENGTH, { nullable: true })
  teamId!: string | null;

  /** How the user proved who they are (RFC 8176), with commas between. `mfa` means a second factor. */
  @StringColumn(100)
  methods!: string;

  /** The team's identity provider through which it was opened. */
  @StringColumn(ID_LENGTH, { nullable: true })
  connectionId!: string | null;

  @TimeColumn()
  provedAt!: number;

  @StringColumn(64)
  refreshSalt!: string;

  /** The number of the one refresh token that is not yet spent. */
  @Column('integer')
  refreshGeneration!: number;

  /** When the latest refresh tokens were spent, oldest first. */
  @Column('simple-json')
  recentRotations!: number[];

  @StringColumn(64, { nullable: true })
  ipAddress!: string | null;

  @StringColumn(512, { nullable: true })
  userAgent!: string | null;

  @TimeColumn()
  createdAt!: number;

  @TimeColumn()
  lastUsedAt!: number;

  @TimeColumn()
  expiresAt!: number;

  @StringColumn(32, { nullable: true })
  endedBecause!: EndReason | null;

  @References(() => User, 'userId', 'sessions_user')
  user?: User;

  @References('teams', 'teamId', 'sessions_team', { nullable: true, onDelete: 'SET NULL' })
  team?: { id: string };
}
