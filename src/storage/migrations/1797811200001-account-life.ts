import type { MigrationInterface, QueryRunner, TableOptions } from 'typeorm';
import {
  createTables,
  dropTables,
  id,
  index,
  integer,
  nullable,
  primary,
  reference,
  string,
  text,
  time,
  unique,
} from './table-builder.js';

const tables: TableOptions[] = [
  {
    name: 'outbox_jobs',
    columns: [
      primary(id('id')),
      string('kind', 32),
      nullable(id('userId')),
      text('sealedPayload'),
      integer('attempts'),
      time('runAt'),
      time('createdAt'),
    ],
    indices: [index('outbox_jobs_due', 'kind', 'runAt'), index('outbox_jobs_by_user', 'userId')],
  },
  {
    name: 'invitations',
    columns: [
      primary(id('id')),
      id('teamId'),
      string('email', 254),
      string('role', 64),
      string('tokenHash', 64),
      id('invitedBy'),
      time('createdAt'),
      time('expiresAt'),
    ],
    indices: [
      unique('invitations_token', 'tokenHash'),
      unique('invitations_by_team', 'teamId', 'email'),
      index('invitations_by_email', 'email'),
      index('invitations_expiry', 'expiresAt'),
    ],
    foreignKeys: [reference('invitations_team', 'teamId', 'teams')],
  },
  {
    name: 'identities',
    columns: [
      primary(id('id')),
      id('userId'),
      string('provider', 64),
      string('subject', 255),
      nullable(string('alternateSubject', 255)),
      time('createdAt'),
    ],
    indices: [
      unique('identities_subject', 'provider', 'subject'),
      index('identities_alternate', 'provider', 'alternateSubject'),
      index('identities_by_user', 'userId'),
    ],
    foreignKeys: [reference('identities_user', 'userId', 'users')],
  },
  {
    name: 'passkeys',
    columns: [
      primary(id('id')),
      id('userId'),
      string('name', 200),
      text('credentialId'),
      string('credentialIdHash', 64),
      text('publicKey'),
      { name: 'counter', type: 'bigint' },
      text('transports'),
      time('createdAt'),
      nullable(time('lastUsedAt')),
    ],
    indices: [unique('passkeys_credential', 'credentialIdHash'), index('passkeys_by_user', 'userId')],
    foreignKeys: [reference('passkeys_user', 'userId', 'users')],
  },
  {
    name: 'api_keys',
    columns: [
      primary(id('id')),
      id('userId'),
      nullable(id('teamId')),
      string('name', 200),
      string('secretHash', 64),
      text('scopes'),
      time('createdAt'),
      nullable(time('expiresAt')),
      nullable(time('lastUsedAt')),
    ],
    indices: [
      unique('api_keys_secret', 'secretHash'),
      index('api_keys_by_user', 'userId'),
      index('api_keys_by_team', 'teamId'),
      index('api_keys_expiry', 'expiresAt'),
    ],
    foreignKeys: [
      reference('api_keys_user', 'userId', 'users'),
      reference('api_keys_team', 'teamId', 'teams', 'SET NULL'),
    ],
  },
];

export class AccountLife1797811200001 implements MigrationInterface {
  up(runner: QueryRunner): Promise<void> {
    return createTables(runner, tables);
  }

  down(runner: QueryRunner): Promise<void> {
    return dropTables(runner, tables);
  }
}
