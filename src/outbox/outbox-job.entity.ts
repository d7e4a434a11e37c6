import { Column, Entity, Index } from 'typeorm';
import { ID_LENGTH, IdColumn, StringColumn, TimeColumn } from '../storage/columns.js';

/** A mail or a webhook that has not been delivered yet. */
@Entity('outbox_jobs')
@Index('outbox_jobs_due', ['kind', 'runAt'])
@Index('outbox_jobs_by_user', ['userId'])
@Index('outbox_jobs_created', ['kind', 'createdAt'])
export class OutboxJob {
  @IdColumn()
  id!: string;

  @StringColumn(32)
  kind!: string;

  /** The user whose deletion withdraws the job. */
  @StringColumn(ID_LENGTH, { nullable: true })
  userId!: string | null;

  @Column('text')
  sealedPayload!: string;

  @Column('integer')
  attempts!: number;

  /** When it is next due. A replica that is delivering it keeps pushing this ahead. */
  @TimeColumn()
  runAt!: number;

  @TimeColumn()
  createdAt!: number;
}
