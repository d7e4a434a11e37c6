import { Column, Entity, Index } from 'typeorm';
import { IdColumn, StringColumn, TimeColumn } from '../storage/columns.js';

@Entity('teams')
@Index('teams_created', ['createdAt', 'id'])
export class Team {
  @IdColumn()
  id!: string;

  @StringColumn(200)
  name!: string;

  @Column('boolean')
  require2FA!: boolean;

  @TimeColumn()
  createdAt!: number;
}
