import type { MigrationInterface, QueryRunner, TableOptions } from 'typeorm';
import {
  createTables,
  dropTables,
  flag,
  id,
  index,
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
    name: 'team_domains',
    columns: [primary(id('teamId')), primary(string('domain', 253)), nullable(string('verifiedAs', 253))],
    indices: [unique('team_domains_verified', 'verifiedAs')],
    foreignKeys: [reference('team_domains_team', 'teamId', 'teams')],
  },
  {
    name: 'sso_connections',
    columns: [
      primary(id('teamId')),
      id('id'),
      text('party'),
      nullable(text('sealedSecret')),
      flag('namedByAdmin'),
      string('defaultRole', 64),
    ],
    foreignKeys: [reference('sso_connections_team', 'teamId', 'teams')],
  },
  {
    name: 'known_devices',
    columns: [primary(id('id')), id('userId'), nullable(text('place')), time('seenAt')],
    indices: [index('known_devices_by_user', 'userId', 'seenAt'), index('known_devices_seen', 'seenAt')],
    foreignKeys: [reference('known_devices_user', 'userId', 'users')],
  },
];

const COLUMNS = [
  ['teams', 'requiredConnectionId'],
  ['sessions', 'connectionId'],
] as const;

export class CompanySignIn1797811200005 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await createTables(runner, tables);
    const quote = (name: string): string => runner.manager.dataSource.driver.escape(name);
    for (const [table, column] of COLUMNS) {
      // It is there already if MySQL was stopped halfway through this migration.
      if (await runner.hasColumn(table, column)) continue;
      await runner.query(`ALTER TABLE ${quote(table)} ADD COLUMN ${quote(column)} varchar(64)`);
    }
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const [table, column] of COLUMNS) {
      if (await runner.hasColumn(table, column))
        await runner.query(`ALTER TABLE ${table} DROP COLUMN ${column}`);
    }
    await dropTables(runner, tables);
  }
}
