import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { advanceClock, MINUTE } from '../support/clock.js';
import { entry, writeConfig } from '../support/gateway.js';
import { plain } from '../support/graphql-service.js';
import { openDevice, startOnLocalhost } from '../support/pages.js';
import { freshEmail, PASSWORD } from '../support/person.js';
import { temporaryFolder } from '../support/stores.js';
import { startWebApp } from '../support/web-app.js';
import { startYoga } from '../support/yoga-service.js';

const manifest = join(temporaryFolder(), 'manifest.json');
writeFileSync(
  manifest,
  JSON.stringify({ stock: '{ stock }', save: 'mutation ($file: File!) { save(file: $file) }' }),
);
const shop = await startYoga(
  'shop',
  plain('scalar File  type Query { stock: Int }  type Mutation { save(file: File!): String }', {
    Query: { stock: () => 7 },
    Mutation: { save: (_root, { file }) => file.text() },
  }),
);
const web = await startWebApp();
const server = await startOnLocalhost({
  gatewayConfig: writeConfig({ services: [entry(shop)], badToken: 'refuse' }),
  frontendOrigins: web.url,
  trustedDocuments: [manifest],
  trustedDocumentsOnly: true,
});
web.copyFromDocs(server.url);
await web.addPage(
  '/app',
  `import { auth } from './auth.js';
   const send = async (init) => (await auth.fetch('${server.url}/graphql', { method: 'POST', ...init })).json();
   window.auth = auth;
   window.run = (body) => send({ headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) });
   window.upload = (text) => {
     const body = new FormData();
     body.set('operations', JSON.stringify({ documentId: 'save', variables: { file: null } }));
     body.set('map', '{"0":["variables.file"]}');
     body.set('0', new File([text], 'a.txt'));
     return send({ body });
   };`,
);

test('with only trusted documents allowed, the hosted pages and the client still work', async () => {
  const email = freshEmail();
  const { page, press, submit, reaches, refreshes, problems } = await openDevice(`${server.url}/auth`);
  await press('Create an account');
  await submit({ Email: email, Password: PASSWORD }, 'Create account');
  await reaches('Your account');

  await page.goto(`${web.url}/app`);
  expect(await page.evaluate('auth.sync()')).toMatchObject({ user: { email } });
  advanceClock(16 * MINUTE);
  expect(await page.evaluate(`run({ documentId: 'stock' })`)).toEqual({ data: { stock: 7 } });
  advanceClock(16 * MINUTE);
  expect(await page.evaluate(`upload('größe')`)).toEqual({ data: { save: 'größe' } });
  expect(await page.evaluate(`run({ query: '{ me { id } }' })`)).toMatchObject({
    errors: [{ extensions: { code: 'OPERATION_NOT_TRUSTED' } }],
  });
  expect(await page.evaluate('auth.signOut().then(auth.getState)')).toMatchObject({ status: 'signed-out' });
  expect([refreshes(), problems]).toEqual([2, []]);
});
