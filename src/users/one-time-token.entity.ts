import { Column, Entity, Index } from 'typeorm';
import { ID_LENGTH, IdColumn, References, StringColumn, TimeColumn } from '../storage/columns.js';
import { User } from './user.entity.js';

@Entity('one_time_tokens')
@Index('one_time_tokens_by_user', ['userId'])
@Index('one_time_tokens_by_email', ['email'])
@Index('one_time_tokens_expiry', ['expiresAt'])
export class OneTimeToken {
  /** The SHA-256 of the token. */
  @IdColumn()
  id!: string;

  @StringColumn(32)
  purpose!: string;

  @StringColumn(ID_LENGTH, { nullable: true })
  userId!: string | null;

  /** The address that the account had, or would get, when the token was issued. */
  @StringColumn(254, { nullable: true })
  email!: string | null;

  /** JSON, in the shape that the purpose gives it. */
  @Column('text')
  payload!: string;

  @TimeColumn()
  expiresAt!: number;

  @References(() => User, 'userId', 'one_time_tokens_user', { nullable: true })
  user?: User;
}
