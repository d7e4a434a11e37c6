import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import express from 'express';
import { Login } from '../generated/operations.js';
import { eventually } from '../support/clock.js';
import { MARKUP, openConsole } from '../support/console.js';
import { entry, writeConfig } from '../support/gateway.js';
import { plain, startService } from '../support/graphql-service.js';
import { freePort, serveOnLoopback } from '../support/loopback.js';
import { startOnLocalhost } from '../support/pages.js';
import { startServer } from '../support/server.js';
import { temporaryFolder } from '../support/stores.js';

const SDL = `
  type Account { id: ID!  email: String }
  type Post { title: String  author: Account }
  type Query { account(id: ID!): Account @auth(userArg: "id")  post: Post @public  payouts: Int @hasRole(role: "ADMIN") }`;

test('the overview and the graph of a gateway, under a path prefix and with only trusted documents', async () => {
  const [port, shop] = [await freePort(), await startService('shop', plain(SDL))];
  const url = `http://localhost:${port}/id/v1`;
  const manifest = join(temporaryFolder(), 'manifest.json');
  writeFileSync(manifest, JSON.stringify({ post: '{ post { title } }' }));
  const shared = {
    publicUrl: url,
    smtpUrl: `smtp://127.0.0.1:${await freePort()}`,
    mailFrom: 'auth@example.com',
  };
  const gateway = await startServer({
    ...shared,
    appName: MARKUP,
    gatewayConfig: writeConfig(
      { services: [entry(shop, { schema: 'shop.graphql' })] },
      { 'shop.graphql': SDL },
    ),
    trustedDocuments: [manifest],
    trustedDocumentsOnly: true,
  });
  await serveOnLoopback(express().use('/id/v1', gateway.gatehouse.handler), port);
  // The test's own operations are not in the manifest, so they go to a replica that takes any.
  const replica = await startServer(shared, gateway.stores);
  await replica.guest.code(Login, { input: { email: 'nobody@example.com', password: 'wrong' } });
  const { page, press, input, submit, sees, card, rows, inspect, problems } = await openConsole(
    { ...replica, url },
    '#/?days=7',
  );
  expect(page.url()).toBe(`${url}/auth/admin#/?days=7`);

  await page.getByRole('img', { name: 'last 7 days. Sign-ins: 3. Failures: 1.' }).waitFor();
  await card('Waiting to be sent').getByText('The oldest is from').waitFor();
  await card('Services').locator('.row', { hasText: 'shop' }).getByText('Up').waitFor();
  await shop.stop();
  await eventually(async () => {
    await page.reload();
    expect(await card('Services').locator('.row', { hasText: 'shop' }).innerText()).toContain('Down');
  });
  await press('30 days');
  await page.getByRole('img', { name: 'last 30 days' }).waitFor();
  await inspect('overview');

  const shows = (expected: string[]) =>
    eventually(async () => expect((await rows()).map((name) => name.trim())).toEqual(expected));
  await press('Graph');
  await page.getByRole('row', { name: 'Query.payouts' }).getByText('ADMIN').waitFor();
  await input('Reached by').selectOption('Guest');
  await submit({ 'Find a field': 'query.' }, 'Apply');
  await shows(['Query.post']);
  await input('Reached by').selectOption('User');
  await press('Apply');
  await shows(['Query.account', 'Query.post']);
  await inspect('graph');
  await press('Warnings (1)');
  await sees('Query.post');
  await inspect('warnings');
  expect(problems).toEqual([]);
});

test("with no gateway the graph is Gatehouse's own, and a lost connection is told and tried again", async () => {
  const { page, press, sees, reaches, control } = await openConsole(
    await startOnLocalhost(),
    '#/graph?search=Query.users',
  );
  await page.getByRole('row', { name: 'Query.users' }).getByText('ADMIN').waitFor();
  await press('Warnings (0)');
  await sees('this server has none');

  await page.context().setOffline(true);
  await press('Users');
  await control('Try again').waitFor();
  await page.context().setOffline(false);
  await press('Try again');
  await sees(`${MARKUP} Admin`);
  await press('Sign out');
  await reaches('Sign in');
});

test.each([
  ['es-MX', 'Usuarios', 'Formas de iniciar sesión'],
  ['zh-CN', '用户', '登录方式'],
])('a browser set to %s gets the console in its language', async (language, users, waysIn) => {
  const { page, press, reaches, open, inspect } = await openConsole(await startOnLocalhost());
  await page.context().setExtraHTTPHeaders({ 'accept-language': language });
  await open('');
  await press(users);
  await press(`${MARKUP} Admin`);
  await reaches(waysIn);
  await inspect(`user-${language}`);
});

test('HOSTED_PAGES=off serves no console', async () => {
  const { url } = await startServer({ hostedPages: false, frontendUrl: 'http://localhost:3000' });
  expect((await fetch(`${url}/auth/admin`)).status).toBe(404);
});
