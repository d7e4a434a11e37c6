import { Entity, Index } from 'typeorm';
import { ID_LENGTH, IdColumn, References, StringColumn, TimeColumn } from '../storage/columns.js';
import { User } from './user.entity.js';

/** An account at a provider that signs in as one of our users. */
@Entity('identities')
@Index('identities_subject', ['provider', 'subject'], { unique: true })
@Index('identities_alternate', ['provider', 'alternateSubject'])
@Index('identities_by_user', ['userId'])
export class Identity {
  @IdColumn()
  id!: string;

  @StringColumn(ID_LENGTH)
  userId!: string;

  @StringColumn(64)
  provider!: string;

  @StringColumn(255)
  subject!: string;

  /** A second id for the same person, such as WeChat's unionid. */
  @StringColumn(255, { nullable: true })
  alternateSubject!: string | null;

  @TimeColumn()
  createdAt!: number;

  @References(() => User, 'userId', 'identities_user')
  user?: User;
}
