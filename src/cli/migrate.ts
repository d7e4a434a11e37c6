import { parseArgs } from 'node:util';
import { loadSettings } from '../config/load-settings.js';
import { openDatabase } from '../storage/open-database.js';
import { entities } from '../wiring/entities.js';

export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  const { database, migrated } = await openDatabase(loadSettings(), entities);
  await database.close();
  for (const name of migrated) console.log(`Ran ${name}`);
  console.log('The database is up to date.');
}
