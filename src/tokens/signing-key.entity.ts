import type { JWK } from 'jose';
import { Column, Entity } from 'typeorm';
import { IdColumn, TimeColumn } from '../storage/columns.js';

@Entity('signing_keys')
export class SigningKey {
  /** The key's RFC 7638 thumbprint, and the `kid` of its tokens. */
  @IdColumn()
  id!: string;

  @Column('simple-json')
  publicJwk!: JWK;

  @Column('text')
  sealedPrivateJwk!: string;

  @TimeColumn()
  signsFrom!: number;
}
