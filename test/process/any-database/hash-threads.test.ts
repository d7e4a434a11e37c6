import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { runCli, serve } from '../../support/cli.js';
import { eventually } from '../../support/clock.js';
import { PASSWORD } from '../../support/person.js';
import { temporaryFolder } from '../../support/stores.js';

const REGISTER = `mutation { register(input: { username: "ada", password: "${PASSWORD}" }) { __typename } }`;

/** The settings of a process in which this code runs first, in each thread. */
function preloading(code: string) {
  const path = join(temporaryFolder(), 'preload.cjs');
  writeFileSync(path, code);
  return { NODE_OPTIONS: `--require ${JSON.stringify(path)}` };
}

test("without Argon2's binary bcrypt works, and argon2id stops the start", async () => {
  const settings = preloading(`const { dlopen } = process;
    process.dlopen = (module, path) => dlopen(module, /argon2/.test(path) ? path + '.missing' : path);`);
  expect(await (await serve(settings)).guest.code(REGISTER)).toBe('OK');
  expect(await runCli(['serve'], { ...settings, port: 0, passwordHash: 'argon2id' })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^gatehouse: PASSWORD_HASH is argon2id\. Argon2 needs the binary .*\n$/),
  });
});

test('a thread that cannot start fails its request, and the server goes on', async () => {
  const { guest, output } = await serve(
    preloading(`if (!require('node:worker_threads').isMainThread) throw new Error('No thread today');`),
  );
  expect([
    await guest.code(REGISTER),
    await guest.code(REGISTER),
    await guest.code('{ __typename }'),
  ]).toEqual(['INTERNAL_SERVER_ERROR', 'INTERNAL_SERVER_ERROR', 'OK']);
  await eventually(() => expect(output.stdout).toContain('No thread today'));
});
