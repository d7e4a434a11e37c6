import { Column, Entity } from 'typeorm';
import { IdColumn, References, TimeColumn } from '../storage/columns.js';
import { User } from '../users/user.entity.js';

@Entity('second_factors')
export class SecondFactor {
  @IdColumn()
  userId!: string;

  @Column('text', { nullable: true })
  sealedSecret!: string | null;

  /** When the secret was confirmed. Null where that is not known. */
  @TimeColumn({ nullable: true })
  confirmedAt!: number | null;

  /** An enrolment in progress. It replaces the secret only when it is confirmed. */
  @Column('text', { nullable: true })
  sealedPendingSecret!: string | null;

  /** The latest time steps whose codes have been used. */
  @Column('simple-json')
  usedSteps!: number[];

  /** The SHA-256 of each unused recovery code. */
  @Column('simple-json')
  recoveryCodeHashes!: string[];

  @References(() => User, 'userId', 'second_factors_user')
  user?: User;
}

/** What a user's TOTP secret is sealed for. */
export function totpPurpose(userId: string): string {
  return `totp secret ${userId}`;
}
