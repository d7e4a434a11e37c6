import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { serve } from '../../support/cli.js';
import { signIn, signUp } from '../../support/person.js';
import { temporaryFolder } from '../../support/stores.js';

test('the libraries for SAML and places are not loaded until they are used', async () => {
  const folder = temporaryFolder();
  const [preload, list] = [join(folder, 'preload.cjs'), join(folder, 'loaded')];
  writeFileSync(
    preload,
    `if (require('node:worker_threads').isMainThread)
      process.on('exit', () => require('node:fs').writeFileSync(${JSON.stringify(list)}, Object.keys(require.cache).join()));`,
  );
  const { guest, stop } = await serve({ NODE_OPTIONS: `--require ${JSON.stringify(preload)}` });
  await signIn(guest, (await signUp(guest)).email);
  await stop();
  const loaded = readFileSync(list, 'utf8');
  expect([loaded.includes('typeorm'), /node-saml|xmldom|xml-crypto|mmdb-lib/.exec(loaded)?.[0]]).toEqual([
    true,
    undefined,
  ]);
});
