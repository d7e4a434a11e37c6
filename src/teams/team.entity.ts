import { Column, Entity } from 'typeorm';
import { IdColumn, StringColumn, TimeColumn } from '../storage/columns.js';

@Entity('teams')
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
