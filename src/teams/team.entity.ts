import { Column, Entity, Index } from 'typeorm';
import { ID_LENGTH, IdColumn, StringColumn, TimeColumn } from '../storage/columns.js';

@Entity('teams')
@Index('teams_created', ['createdAt', 'id'])
export class Team {
  @IdColumn()
  id!: string;

  @StringColumn(200)
  name!: string;

  @Column('boolean')
  require2FA!: boolean;

  /** If set, team roles count only in sessions that came through this connection. */
  @StringColumn(ID_LENGTH, { nullable: true })
  requiredConnectionId!: string | null;

  @TimeColumn()
  createdAt!: number;
}
