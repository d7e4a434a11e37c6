import { expect, test } from '@jest/globals';
import { Sessions } from '../generated/operations.js';
import { serve } from '../support/cli.js';
import { DAY, MINUTE } from '../support/clock.js';
import { startOwnMysql } from '../support/own-mysql.js';
import { signUp } from '../support/person.js';

test('times are right with the database at +08:00 and Node at -05:00', async () => {
  const mysql = await startOwnMysql('--default-time-zone=+08:00');
  const ada = await signUp((await serve({ ...mysql.settings, TZ: 'Etc/GMT+5' })).guest);
  const [{ createdAt, expiresAt }] = (await ada.run(Sessions)).sessions!;
  expect(Math.abs(Date.parse(createdAt) - Date.now())).toBeLessThan(MINUTE);
  expect(Date.parse(expiresAt) - Date.parse(createdAt)).toBe(7 * DAY);
});
