import { Entity, Index } from 'typeorm';
import { ID_LENGTH, IdColumn, StringColumn, TimeColumn } from '../storage/columns.js';

/** A note that a session ended or its rights changed, for replicas that may have missed it. */
@Entity('session_changes')
@Index('session_changes_created', ['createdAt'])
export class SessionChange {
  @IdColumn()
  id!: string;

  @StringColumn(ID_LENGTH)
  sessionId!: string;

  @TimeColumn()
  createdAt!: number;
}
