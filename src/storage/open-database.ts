import { mkdirSync } from 'node:fs';
import { DataSource } from 'typeorm';
import type { Settings } from '../config/settings.js';
import { messageOf, SetupError } from '../errors.js';
import { dataSourceOptions, type DatabaseSettings, type Entities } from './data-source-options.js';
import type { Database } from './database.js';
import { MysqlDatabase } from './mysql-database.js';
import { SqliteDatabase } from './sqlite-database.js';
import { checkSecret } from './unlock-installation.js';

export interface OpenDatabase {
  database: Database;
  /** The names of the migrations that had to run. */
  migrated: string[];
}

/** Connects to MySQL, or opens the SQLite file, and brings the tables up to date. */
export async function openDatabase(settings: Settings, entities: Entities): Promise<OpenDatabase> {
  let database: Database | undefined;
  try {
    database = await connect(settings, entities);
    await checkSecret(database, settings);
    return { database, migrated: await database.migrate() };
  } catch (error) {
    await database?.close();
    if (error instanceof SetupError) throw error;
    throw new SetupError(
      `Cannot ${database ? 'migrate' : 'open'} ${describe(settings)}: ${messageOf(error)}`,
    );
  }
}

async function connect(settings: DatabaseSettings, entities: Entities): Promise<Database> {
  const options = dataSourceOptions(settings, entities);
  if (options.type !== 'better-sqlite3') {
    return new MysqlDatabase(await new DataSource(options).initialize(), settings.databaseTimeout);
  }
  mkdirSync(settings.dataDir, { recursive: true, mode: 0o700 });
  const writer = await new DataSource(options).initialize();
  const reader = await new DataSource({ ...options, readonly: true, enableWAL: false }).initialize();
  // From here on, SqliteDatabase does the waiting for the write lock.
  await writer.query('PRAGMA busy_timeout = 0');
  return new SqliteDatabase(writer, reader, settings.databaseTimeout);
}

function describe({ databaseUrl, dataDir }: DatabaseSettings): string {
  if (!databaseUrl) return `the SQLite database in ${dataDir} (DATA_DIR)`;
  const { host, pathname } = new URL(databaseUrl);
  return `the MySQL database at ${host}${pathname} (DATABASE_URL)`;
}
