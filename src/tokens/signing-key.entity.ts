import { Column, Entity } from 'typeorm';
import { IdColumn, TimeColumn } from '../storage/columns.js';

@Entity('signing_keys')
export class SigningKey {
  /** The key's RFC 7638 thumbprint, and the `kid` of its tokens. */
  @IdColumn()
  id!: string;

  @Column('text')
  sealedPrivateJwk!: string;

  @TimeColumn()
  signsFrom!: number;

  /** Set if it was withdrawn before its tokens had expired. */
  @TimeColumn({ nullable: true })
  retiredAt!: number | null;
}
