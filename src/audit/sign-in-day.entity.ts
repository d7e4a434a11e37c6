import { Column, Entity, PrimaryColumn } from 'typeorm';
import { TimeColumn } from '../storage/columns.js';

/** The sign-ins of one day, as far as they have been added up. It outlives their audit events. */
@Entity('sign_in_days')
export class SignInDay {
  /** Midnight in UTC. */
  @PrimaryColumn({ type: 'bigint' })
  day!: number;

  @Column('integer')
  succeeded!: number;

  @Column('integer')
  failed!: number;

  /** On the latest day: every event before this time is in some row, and no later one is. */
  @TimeColumn()
  countedUntil!: number;
}
