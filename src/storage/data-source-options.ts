import { join } from 'node:path';
import type { Database as SqliteConnection } from 'better-sqlite3';
import type { DataSourceOptions } from 'typeorm';
import type { Settings } from '../config/settings.js';
import { migrations } from './migrations/index.js';

export type DatabaseSettings = Pick<Settings, 'dataDir' | 'databaseUrl' | 'databaseTimeout'>;
export type Entities = NonNullable<DataSourceOptions['entities']>;

const POOL_SIZE = 10;
const POOL_QUEUE_LIMIT = 2000;

export function dataSourceOptions(settings: DatabaseSettings, entities: Entities): DataSourceOptions {
  const shared = { entities, migrations, migrationsTableName: 'gatehouse_migrations', logger: silent };
  if (!settings.databaseUrl) {
    return {
      ...shared,
      type: 'better-sqlite3',
      database: join(settings.dataDir, 'gatehouse.sqlite'),
      enableWAL: true,
      timeout: settings.databaseTimeout,
      prepareDatabase: prepareSqlite,
    };
  }
  const url = new URL(settings.databaseUrl);
  return {
    ...shared,
    // Both run on either server. The difference matters only to the CLI's migration:generate.
    type: url.protocol === 'mariadb:' ? 'mariadb' : 'mysql',
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || 3306),
    username: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
    database: decodeURIComponent(url.pathname.slice(1)),
    charset: 'utf8mb4',
    supportBigNumbers: true,
    bigNumberStrings: false,
    // Capturing a stack trace for every query is slow.
    trace: false,
    connectTimeout: settings.databaseTimeout,
    poolSize: POOL_SIZE,
    extra: { queueLimit: POOL_QUEUE_LIMIT, enableKeepAlive: true, ...driverOptions(url) },
  };
}

/** `?ssl={"rejectUnauthorized":true}` and the like go to mysql2. `?ssl=true` is short for that one. */
function driverOptions(url: URL): Record<string, unknown> {
  const options: Record<string, unknown> = {};
  for (const [name, value] of url.searchParams) {
    try {
      options[name] = JSON.parse(value);
    } catch {
      options[name] = value;
    }
  }
  if (options.ssl === true) options.ssl = { rejectUnauthorized: true };
  return options;
}

function prepareSqlite(connection: SqliteConnection): void {
  // An acknowledged write must outlive a power cut, and a deleted person must not linger in free pages.
  connection.pragma('synchronous = FULL');
  connection.pragma('secure_delete = ON');
  // SQLite's own lower() knows ASCII only.
  connection.function('lower', { deterministic: true }, (value: unknown) =>
    typeof value === 'string' ? value.toLowerCase() : value,
  );
}

// TypeORM prints a failed migration to the console even with logging off; we report it ourselves.
const ignore = (): void => undefined;
const silent = {
  log: ignore,
  logQuery: ignore,
  logQueryError: ignore,
  logQuerySlow: ignore,
  logSchemaBuild: ignore,
  logMigration: ignore,
};
