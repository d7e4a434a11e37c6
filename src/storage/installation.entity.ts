import { Column, Entity } from 'typeorm';
import { IdColumn, StringColumn } from './columns.js';

/** The one row that all replicas on a database share. */
@Entity('installation')
export class Installation {
  @IdColumn()
  id!: string;

  /** Starts every Redis key, so that two installations can use one Redis. */
  @StringColumn(32)
  namespace!: string;

  /** The key that all other secrets are sealed under, itself sealed under AUTH_SECRET. */
  @Column('text')
  sealedKey!: string;
}
