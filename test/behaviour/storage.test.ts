import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { DataSource } from 'typeorm';
import { parseSettings } from '../../src/config/settings.js';
import { dataSourceOptions } from '../../src/storage/data-source-options.js';
import { openDatabase } from '../../src/storage/open-database.js';
import { Team } from '../../src/teams/team.entity.js';
import { entities } from '../../src/wiring/entities.js';
import { onCleanup } from '../support/cleanup.js';
import { tally, times } from '../support/client.js';
import { createStores, usesServices } from '../support/stores.js';

const stores = await createStores();
const settings = parseSettings(stores.settings);
const { database } = await openDatabase(settings, entities);
onCleanup(() => database.close());
const team = (id: string, name: string) => ({ id, name, require2FA: false, createdAt: Date.now() });

test('of twenty transactions at once, one rolls back and nineteen are kept', async () => {
  const outcomes = await times(20, (index) =>
    database
      .transaction(async (tx) => {
        await tx.manager.insert(Team, team(`team-${index}`, 'parallel'));
        await new Promise(setImmediate);
        if (index === 7) throw new Error('rolled back');
        return 'kept';
      })
      .catch((error) => error.message),
  );
  expect(tally(outcomes)).toEqual({ kept: 19, 'rolled back': 1 });
  const ids = (await database.read((manager) => manager.findBy(Team, { name: 'parallel' }))).map(
    ({ id }) => id,
  );
  expect(ids).toHaveLength(19);
  expect(ids).not.toContain('team-7');
});

test('a read does not see a transaction that is still open', async () => {
  await database.transaction(async (tx) => {
    await tx.manager.insert(Team, team('open', 'uncommitted'));
    expect(await database.read((manager) => manager.existsBy(Team, { id: 'open' }))).toBe(false);
  });
});

test('a writer waits for another in the same process without holding it up', async () => {
  const { database: second } = await openDatabase(settings, entities);
  onCleanup(() => second.close());
  await times(6, (index) =>
    [database, second][index % 2].transaction(async (tx) => {
      await tx.manager.insert(Team, team(`turn-${index}`, 'in turn'));
      await sleep(20);
    }),
  );
  expect(await database.read((manager) => manager.countBy(Team, { name: 'in turn' }))).toBe(6);
});

test('a writer gives up on a lock that is kept, and works again once it is free', async () => {
  const { database: impatient } = await openDatabase({ ...settings, databaseTimeout: 1000 }, entities);
  onCleanup(() => impatient.close());
  const rename = () => impatient.transaction((tx) => tx.manager.update(Team, 'held', { name: 'free' }));
  await database.transaction(async (tx) => {
    await tx.manager.insert(Team, team('held', 'held'));
    await expect(rename()).rejects.toMatchObject({ code: 'SERVICE_UNAVAILABLE' });
  });
  expect(await rename()).toMatchObject({ affected: 1 });
});

test('the migrations build what the entities describe, and can be undone and redone', async () => {
  const onMariaDb = usesServices && JSON.stringify(await stores.sql('SELECT VERSION()')).includes('MariaDB');
  const databaseUrl = onMariaDb ? settings.databaseUrl?.replace('mysql:', 'mariadb:') : settings.databaseUrl;
  const source = await new DataSource(dataSourceOptions({ ...settings, databaseUrl }, entities)).initialize();
  onCleanup(() => source.destroy());
  for (let undone = 0; undone < source.migrations.length; undone++) await source.undoLastMigration();
  expect(await database.migrate()).toHaveLength(source.migrations.length);
  const { upQueries } = await source.driver.createSchemaBuilder().log();
  expect(upQueries.map(({ query }) => query)).toEqual([]);
});
