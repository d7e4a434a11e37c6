import type { MigrationInterface, QueryRunner, TableOptions } from 'typeorm';
import {
  createTables,
  dropTables,
  flag,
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
    name: 'installation',
    columns: [primary(id('id')), string('namespace', 32), text('sealedKey')],
  },
  {
    name: 'signing_keys',
    columns: [primary(id('id')), text('sealedPrivateJwk'), time('signsFrom'), nullable(time('retiredAt'))],
  },
  {
    name: 'users',
    columns: [
      primary(id('id')),
      nullable(string('email', 254)),
      flag('emailVerified'),
      nullable(string('username', 150)),
      nullable(string('usernameKey', 300)),
      nullable(string('name', 200)),
      nullable(text('image')),
      string('role', 64),
      flag('disabled'),
      nullable(string('passwordHash', 1024)),
      integer('passwordVersion'),
      flag('twoFactorEnabled'),
      nullable(id('lastTeamId')),
      nullable(string('formerId', 255)),
      time('createdAt'),
    ],
    indices: [
      unique('users_email', 'email'),
      unique('users_username', 'usernameKey'),
      index('users_created', 'createdAt', 'id'),
      index('users_role', 'role'),
      index('users_former_id', 'formerId'),
    ],
  },
  {
    name: 'teams',
    columns: [primary(id('id')), string('name', 200), flag('require2FA'), time('createdAt')],
  },
  {
    name: 'memberships',
    columns: [primary(id('teamId')), primary(id('userId')), string('role', 64), time('createdAt')],
    indices: [
      index('memberships_by_user', 'userId'),
      index('memberships_by_team', 'teamId', 'createdAt', 'userId'),
    ],
    foreignKeys: [
      reference('memberships_team', 'teamId', 'teams'),
      reference('memberships_user', 'userId', 'users'),
    ],
  },
  {
    name: 'sessions',
    columns: [
      primary(id('id')),
      id('userId'),
      nullable(id('teamId')),
      string('methods', 100),
      time('provedAt'),
      string('refreshSalt', 64),
      integer('refreshGeneration'),
      text('recentRotations'),
      nullable(string('ipAddress', 64)),
      nullable(string('userAgent', 512)),
      time('createdAt'),
      time('lastUsedAt'),
      time('expiresAt'),
      nullable(string('endedBecause', 32)),
    ],
    indices: [
      index('sessions_by_user', 'userId', 'endedBecause'),
      index('sessions_by_team', 'teamId'),
      index('sessions_expiry', 'expiresAt'),
    ],
    foreignKeys: [
      reference('sessions_user', 'userId', 'users'),
      reference('sessions_team', 'teamId', 'teams', 'SET NULL'),
    ],
  },
  {
    name: 'session_changes',
    columns: [primary(id('id')), id('sessionId'), time('createdAt')],
    indices: [index('session_changes_created', 'createdAt')],
  },
  {
    name: 'one_time_tokens',
    columns: [
      primary(id('id')),
      string('purpose', 32),
      nullable(id('userId')),
      nullable(string('email', 254)),
      text('payload'),
      time('expiresAt'),
    ],
    indices: [
      index('one_time_tokens_by_user', 'userId'),
      index('one_time_tokens_by_email', 'email'),
      index('one_time_tokens_expiry', 'expiresAt'),
    ],
    foreignKeys: [reference('one_time_tokens_user', 'userId', 'users')],
  },
  {
    name: 'second_factors',
    columns: [
      primary(id('userId')),
      nullable(text('sealedSecret')),
      nullable(text('sealedPendingSecret')),
      text('usedSteps'),
      text('recoveryCodeHashes'),
    ],
    foreignKeys: [reference('second_factors_user', 'userId', 'users')],
  },
  {
    name: 'audit_events',
    columns: [
      primary(id('id')),
      string('action', 64),
      nullable(id('actorId')),
      nullable(id('userId')),
      nullable(id('teamId')),
      nullable(string('ipAddress', 64)),
      nullable(string('email', 254)),
      nullable(text('details')),
      time('createdAt'),
    ],
    indices: [
      index('audit_events_created', 'createdAt', 'id'),
      index('audit_events_by_actor', 'actorId'),
      index('audit_events_by_email', 'email'),
      index('audit_events_by_user', 'userId', 'createdAt', 'id'),
      index('audit_events_by_team', 'teamId', 'createdAt', 'id'),
    ],
  },
];

export class Accounts1797811200000 implements MigrationInterface {
  up(runner: QueryRunner): Promise<void> {
    return createTables(runner, tables);
  }

  down(runner: QueryRunner): Promise<void> {
    return dropTables(runner, tables);
  }
}
