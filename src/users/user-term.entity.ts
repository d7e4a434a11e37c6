import { Entity, Index, PrimaryColumn } from 'typeorm';
import { IdColumn, References } from '../storage/columns.js';
import { TERM_LENGTH } from '../storage/search-terms.js';
import { User } from './user.entity.js';

/** A text by whose start a search finds the user. See storage/search-terms.ts. */
@Entity('user_terms')
@Index('user_terms_by_user', ['userId'])
export class UserTerm {
  @PrimaryColumn({ type: 'varchar', length: TERM_LENGTH })
  term!: string;

  @IdColumn()
  userId!: string;

  @References(() => User, 'userId', 'user_terms_user')
  user?: User;
}
