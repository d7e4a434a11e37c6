import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { Logout, Me } from '../generated/operations.js';
import { serve } from '../support/cli.js';
import { tally, times } from '../support/client.js';
import { eventually } from '../support/clock.js';
import { signUp, type Person } from '../support/person.js';
import { startSmtp } from '../support/smtp.js';
import { createStores } from '../support/stores.js';

test('kill -9 under writes keeps every acknowledged one, leaves none half done, and loses no mail', async () => {
  const [stores, smtp] = [await createStores(), await startSmtp()];
  const settings = { ...stores.settings, smtpUrl: smtp.url };
  const [registered, signedOut]: Person[][] = [[], []];

  for (const extraMs of [0, 7, 19]) {
    const server = await serve(settings);
    const writing = times(6, async (writer) => {
      for (let count = 0; count < 200; count++) {
        const person = await signUp(server.guest, { teamName: 'Engines' });
        registered.push(person);
        if (writer % 2 === 0) await person.run(Logout).then(() => signedOut.push(person));
      }
    }).catch(() => undefined);
    const enough = registered.length + 12;
    await eventually(() => expect(registered.length).toBeGreaterThan(enough), 30_000);
    await sleep(extraMs);
    await server.stop('SIGKILL');
    await writing;
  }

  const { guest } = await serve(settings);
  const count = async (rows: string) => Number((await stores.sql(`SELECT COUNT(*) AS n FROM ${rows}`))[0].n);
  const users = await stores.sql('SELECT email FROM users');
  expect(users).toEqual(expect.arrayContaining(registered.map(({ email }) => ({ email }))));
  for (const rows of [
    'teams',
    'memberships',
    'sessions',
    'one_time_tokens',
    "audit_events WHERE action = 'user.created'",
  ]) {
    expect([rows, await count(rows)]).toEqual([rows, users.length]);
  }
  expect(tally(await Promise.all(signedOut.map(({ token }) => guest.withToken(token).code(Me))))).toEqual({
    SESSION_EXPIRED: signedOut.length,
  });
  // A mail that a dying process had taken waits out its lease.
  await eventually(
    () =>
      expect(new Set(smtp.received.flatMap(({ to }) => to))).toEqual(
        new Set(users.map(({ email }) => email)),
      ),
    60_000,
  );
}, 180_000);

test('two processes that start together on an empty database share one key', async () => {
  const stores = await createStores();
  const [first, second] = await times(2, () => serve(stores.settings));
  expect(await second.guest.withToken((await signUp(first.guest)).token).code(Me)).toBe('OK');
  expect(await stores.sql('SELECT id FROM signing_keys')).toHaveLength(1);
  expect((first.output.stdout + second.output.stdout).match(/Migrated/g)).toHaveLength(1);
});
