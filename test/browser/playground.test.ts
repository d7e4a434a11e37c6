import { expect, test } from '@jest/globals';
import express from 'express';
import jsQR from 'jsqr';
import { PNG } from 'pngjs';
import { screenshot } from '../support/browser.js';
import { advanceClock, MINUTE } from '../support/clock.js';
import { startGateway } from '../support/gateway.js';
import { plain, startService } from '../support/graphql-service.js';
import { serveOnLoopback } from '../support/loopback.js';
import { PASSWORD, totpCode } from '../support/person.js';
import { openPlayground } from '../support/playground.js';
import { startServer } from '../support/server.js';

const server = await startServer();

test('a newcomer registers, turns on 2FA, founds a team and is displaced', async () => {
  const { page, problems, run, says, shows, ready } = await openPlayground(`${server.url}/graphql`);
  await says('Not signed in');
  const { register } = (await run('Register')).data;
  await says('Signed in as ada@example.com');
  await screenshot(page, 'playground-register');
  expect((await run('Me')).data.me.id).toBe(register.user.id);

  // The phone sees only the screen.
  await run('Enable2FA');
  const picture = PNG.sync.read(await page.getByRole('img', { name: 'QR code' }).screenshot());
  const scanned = jsQR(new Uint8ClampedArray(picture.data), picture.width, picture.height);
  const secret = new URL(scanned!.data).searchParams.get('secret')!;
  const setUp = page.getByRole('region', { name: 'Two-factor set-up' });
  expect(await setUp.innerText()).toContain(secret);
  await screenshot(page, 'playground');
  const { recoveryCodes } = (await run('Confirm2FA', { code: totpCode(secret) })).data.confirm2FA;
  await setUp.waitFor({ state: 'detached' });

  await run('CreateTeam');
  expect((await run('SwitchTeam')).data.switchTeam.session.teamRole).toBe('OWNER');
  await says('in Analytical Engines');
  const first = (await run('Refresh')).data.refresh.refreshToken;
  expect((await run('Refresh')).data.refresh.refreshToken).not.toBe(first);

  await run('Login');
  await run('Verify2FA', { challengeToken: '{{challengeToken}}', code: totpCode(secret, 1) });
  expect((await run('Displaced')).errors[0].extensions.code).toBe('SESSION_REPLACED');
  expect((await run('Me')).data.session.twoFactorVerified).toBe(true);

  const elsewhere = await openPlayground(`${server.url}/auth/graphql`);
  await elsewhere.run('Login');
  await elsewhere.run('Verify2FA', { challengeToken: '{{challengeToken}}', code: recoveryCodes[0] });
  await elsewhere.says('Signed in as ada@example.com, in Analytical Engines');
  await elsewhere.page.close();

  await run('Me');
  await shows('SESSION_REPLACED');
  await says('SESSION_REPLACED');
  await screenshot(page, 'playground-displaced');

  // The dead token outlives a reload, and does not stand in the way of a new sign-in.
  await page.reload();
  await ready();
  await says('SESSION_REPLACED');
  expect((await run('Login')).data.login.challengeToken).toEqual(expect.any(String));

  expect(JSON.stringify(await page.context().storageState())).not.toMatch(/eyJ|Quiet-harbour|ada@/);
  expect([...problems, ...elsewhere.problems]).toEqual([]);
  await page.close();
});

test('a token is taken up under aliases, yields to a typed header, and can be forgotten', async () => {
  const [own, other] = [await server.signUp(), await server.signUp()];
  const { page, problems, run, type, says, shows, openTab, press } = await openPlayground(
    server.guest.endpoint,
  );
  await openTab('Refresh');
  await press();
  await shows('Run Register or Login first');

  await type(
    'Operation',
    `mutation { in: login(input: {email: "${own.email}", password: "${PASSWORD}"}) { ...T } } fragment T on AuthPayload { jwt: accessToken }`,
  );
  await run(undefined, { unused: true });
  await says(own.email);

  await openTab('Me');
  await type('Headers', JSON.stringify({ AUTHORIZATION: `Bearer ${other.token}`, 'x-note': 'typed' }));
  expect((await run()).data.me.id).toBe(other.id);
  await type('Headers', '{"x-note": "plain"}');
  expect((await run()).data.me.id).toBe(own.id);

  await page.getByRole('button', { name: 'Forget token' }).click();
  await says('Not signed in');
  expect((await run()).errors[0].extensions.code).toBe('UNAUTHENTICATED');
  expect(await page.evaluate(`sessionStorage['gatehouse-playground:/graphql:carried']`)).toBe('{}');
  expect(problems).toEqual([]);
  await page.close();
});

test('it works mounted in Express under a path prefix, and opens the query of a link', async () => {
  const host = await serveOnLoopback(express().use('/id/v1', server.gatehouse.handler));
  const { page, problems, run, type } = await openPlayground(`${host}/id/v1/graphql?query={__typename}`);
  expect(await run()).toEqual({ data: { __typename: 'Query' } });
  // Only the editor's worker, with the schema, can find this mistake.
  await type('Operation', '{ noSuchField }');
  await page.locator('.graphiql-query-editor .squiggly-error').first().waitFor();
  expect(problems).toEqual([]);
  await page.close();
});

test('a subscription carries the token, can be stopped, and hears of a sign-in elsewhere', async () => {
  const { email } = await server.signUp();
  const { page, problems, run, openTab, press, shows, says } = await openPlayground(server.guest.endpoint);
  await run('Login', { input: { email, password: PASSWORD } });
  await openTab('SessionEnded');
  const subscribe = async () => {
    const subscribed = page.waitForEvent('websocket').then(async (socket) => {
      await socket.waitForEvent('framesent', ({ payload }) => payload.includes('"subscribe"'));
      return socket;
    });
    await press();
    return subscribed;
  };

  const stopped = await subscribe();
  await Promise.all([stopped.waitForEvent('close'), press()]);

  await subscribe();
  await server.signIn(email);
  await shows('SESSION_REPLACED');
  await says('SESSION_REPLACED');
  expect(problems).toEqual([]);
  await page.close();
});

test('a cookie session is told, is renewed, can change things, and can be left out', async () => {
  const { email } = await server.signUp();
  const { page, problems, run, type, says, shows, ready, openTab, press } = await openPlayground(
    server.guest.endpoint,
  );
  await page.goto(`${server.url}/auth/sign-in?redirectTo=/graphql`);
  await page.getByLabel('Email or username').fill(email);
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
  await page.getByRole('button', { name: 'Sign in', exact: true }).click();
  await ready();
  await says(`Signed in as ${email}, by this browser's cookie`);
  advanceClock(16 * MINUTE);
  await page.reload();
  await says(`Signed in as ${email}`);
  expect((await run('CreateTeam')).errors).toBeUndefined();

  const asGuest = page.getByRole('button', { name: 'Ask as a guest' });
  await asGuest.click();
  await says('Asking as a guest');
  await openTab('SessionEnded');
  await press();
  await shows('UNAUTHENTICATED');
  await openTab('Me');
  await type('Operation', '{ me { email } }');
  expect((await run()).errors[0].extensions.code).toBe('UNAUTHENTICATED');
  await asGuest.click();
  expect((await run()).data.me.email).toBe(email);
  expect(problems).toEqual([]);
  await page.close();
});

test.each([true, false])('a gateway opens on its graph; mergeAuthApi: %s', async (mergeAuthApi) => {
  const schema = plain(
    'type Query { book(id: ID!): Book  books: [Book!]! }  type Book { title: String  next: Book }',
    {
      Query: { books: () => [{ title: 'Sketch' }] },
    },
  );
  const gateway = await startGateway([await startService('shelf', schema)], {
    mergeAuthApi,
    defaultAccess: 'public',
  });
  const { page, problems, run, says } = await openPlayground(gateway.guest.endpoint);
  await says('Not signed in');
  expect(await run()).toEqual({ data: { books: [{ title: 'Sketch' }] } });
  await screenshot(page, 'playground-gateway');
  expect(await page.locator('.graphiql-tab-button', { hasText: 'Register' }).count()).toBe(
    Number(mergeAuthApi),
  );
  expect(problems).toEqual([]);
  await page.close();
});
