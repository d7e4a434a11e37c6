import { expect, jest, test } from '@jest/globals';
import { SelectQueryBuilder } from 'typeorm';
import { parseSettings } from '../../src/config/settings.js';
import { findExisting } from '../../src/importing/find-existing.js';
import { openDatabase } from '../../src/storage/open-database.js';
import { entities } from '../../src/wiring/entities.js';
import { onCleanup } from '../support/cleanup.js';
import { createStores } from '../support/stores.js';

const stores = await createStores();
const { database } = await openDatabase(parseSettings(stores.settings), entities);
onCleanup(() => database.close());

test.each([0, 1, 2, 3])(
  'a user whom another import adds after %i lookups is never a stranger who holds the address',
  async (lookups) => {
    const [id, email] = [`user${lookups}`, `user${lookups}@example.com`];
    const row = {
      id,
      knownAs: id,
      profile: { email, username: id },
      identities: [],
      passkeys: [],
      teams: [],
    };
    const { getMany } = SelectQueryBuilder.prototype;
    let made = 0;
    const spy = jest.spyOn(SelectQueryBuilder.prototype, 'getMany').mockImplementation(async function () {
      if (made++ === lookups) {
        await stores.sql(
          `INSERT INTO users (id, formerId, email, usernameKey, emailVerified, role, disabled, passwordVersion, twoFactorEnabled, createdAt)
           VALUES (?, ?, ?, ?, 0, 'USER', 0, 0, 0, 1)`,
          [id, id, email, id],
        );
      }
      return getMany.call(this);
    });
    const existing = await database
      .read((manager) => findExisting(manager, [row as never]))
      .finally(() => spy.mockRestore());
    expect([...existing.usersByFormerId.keys()]).toEqual([id]);
  },
);
