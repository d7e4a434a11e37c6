import { Column, Entity, Index } from 'typeorm';
import { ID_LENGTH, IdColumn, References, StringColumn, TimeColumn } from '../storage/columns.js';
import { User } from './user.entity.js';

@Entity('passkeys')
@Index('passkeys_credential', ['credentialIdHash'], { unique: true })
@Index('passkeys_by_user', ['userId'])
export class Passkey {
  @IdColumn()
  id!: string;

  @StringColumn(ID_LENGTH)
  userId!: string;

  @StringColumn(200)
  name!: string;

  /** In base64url. */
  @Column('text')
  credentialId!: string;

  /** The `digest` of `credentialId`, which can be too long for an index. */
  @StringColumn(64)
  credentialIdHash!: string;

  /** A COSE key, in base64url. */
  @Column('text')
  publicKey!: string;

  @Column('bigint')
  counter!: number;

  @Column('simple-json')
  transports!: string[];

  @TimeColumn()
  createdAt!: number;

  @TimeColumn({ nullable: true })
  lastUsedAt!: number | null;

  @References(() => User, 'userId', 'passkeys_user')
  user?: User;
}
