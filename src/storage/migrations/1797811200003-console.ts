import type { MigrationInterface, QueryRunner, TableOptions } from 'typeorm';
import {
  addTerms,
  TEAM_TERMS,
  termsOfName,
  termsOfUser,
  USER_TERMS,
  type TermTable,
} from '../search-terms.js';
import {
  createTables,
  dropTables,
  id,
  index,
  integer,
  primary,
  reference,
  string,
  time,
} from './table-builder.js';

const tables: TableOptions[] = [
  {
    name: 'user_terms',
    columns: [primary(string('term', 64)), primary(id('userId'))],
    indices: [index('user_terms_by_user', 'userId')],
    foreignKeys: [reference('user_terms_user', 'userId', 'users')],
  },
  {
    name: 'team_terms',
    columns: [primary(string('term', 64)), primary(id('teamId'))],
    indices: [index('team_terms_by_team', 'teamId')],
    foreignKeys: [reference('team_terms_team', 'teamId', 'teams')],
  },
  {
    name: 'ownerless_teams',
    columns: [primary(id('teamId')), time('teamCreatedAt')],
    indices: [index('ownerless_teams_created', 'teamCreatedAt', 'teamId')],
    foreignKeys: [reference('ownerless_teams_team', 'teamId', 'teams')],
  },
  {
    name: 'sign_in_days',
    columns: [primary(time('day')), integer('succeeded'), integer('failed'), time('countedUntil')],
  },
];

type Index = [table: string, name: string, columns: string];

const ADDED: Index[] = [
  ['teams', 'teams_created', 'createdAt, id'],
  ['memberships', 'memberships_by_role', 'teamId, role'],
  ['outbox_jobs', 'outbox_jobs_created', 'kind, createdAt'],
  ['audit_events', 'audit_events_by_action', 'action, createdAt, id'],
  ['audit_events', 'audit_events_by_actor_time', 'actorId, createdAt, id'],
  ['audit_events', 'audit_events_by_ip', 'ipAddress, createdAt, id'],
];
const REPLACED: Index[] = [['audit_events', 'audit_events_by_actor', 'actorId']];

const ROWS_PER_BATCH = 2000;
/** Later events are left to the servers, since some of that time may not be committed yet. */
const SETTLED_MS = 120_000;

/** Each step can run again, since MySQL keeps what was done before a kill. */
export class Console1797811200003 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await createTables(runner, tables);
    await swapIndexes(runner, REPLACED, ADDED);
    await fillTerms(runner, 'SELECT id, name, email FROM users', USER_TERMS, termsOfUser);
    await fillTerms(runner, 'SELECT id, name FROM teams', TEAM_TERMS, ({ name }) => termsOfName(name));

    await runner.query('DELETE FROM ownerless_teams');
    await runner.query(`INSERT INTO ownerless_teams (teamId, teamCreatedAt)
      SELECT t.id, t.createdAt FROM teams t WHERE NOT EXISTS (
        SELECT 1 FROM memberships m JOIN users u ON u.id = m.userId
        WHERE m.teamId = t.id AND m.role = 'OWNER' AND u.disabled = 0)`);

    const until = Date.now() - SETTLED_MS;
    await runner.query('DELETE FROM sign_in_days');
    await runner.query(`INSERT INTO sign_in_days (day, succeeded, failed, countedUntil)
      SELECT createdAt - createdAt % 86400000, SUM(action = 'sign_in.succeeded'), SUM(action <> 'sign_in.succeeded'), ${until}
      FROM audit_events
      WHERE action IN ('sign_in.succeeded', 'sign_in.failed', 'two_factor.failed') AND createdAt < ${until}
      GROUP BY 1`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await swapIndexes(runner, ADDED, REPLACED);
    await dropTables(runner, tables);
  }
}

async function swapIndexes(runner: QueryRunner, dropped: Index[], created: Index[]): Promise<void> {
  const isSqlite = runner.manager.dataSource.options.type === 'better-sqlite3';
  const exists = async (table: string, name: string): Promise<boolean> => {
    const listed = isSqlite
      ? 'SELECT 1 FROM sqlite_master WHERE name = ?'
      : `SHOW INDEX FROM ${table} WHERE Key_name = ?`;
    return (await runner.manager.query<unknown[]>(listed, [name])).length > 0;
  };
  for (const [table, name, columns] of created)
    if (!(await exists(table, name))) await runner.query(`CREATE INDEX ${name} ON ${table} (${columns})`);
  for (const [table, name] of dropped)
    if (await exists(table, name)) await runner.query(`DROP INDEX ${name}${isSqlite ? '' : ` ON ${table}`}`);
}

interface Named {
  id: string;
  name: string | null;
  email: string | null;
}

async function fillTerms(
  { manager }: QueryRunner,
  select: string,
  target: TermTable,
  termsOf: (row: Named) => string[],
): Promise<void> {
  for (let after: string | undefined = ''; after !== undefined;) {
    const rows: Named[] = await manager.query(`${select} WHERE id > ? ORDER BY id LIMIT ${ROWS_PER_BATCH}`, [
      after,
    ]);
    await addTerms(
      manager,
      target,
      rows.map((row) => ({ id: row.id, terms: termsOf(row) })),
    );
    after = rows.at(-1)?.id;
  }
}
