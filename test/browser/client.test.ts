import { afterEach, expect, jest, test } from '@jest/globals';
import { GraphQLError } from 'graphql';
import { Refresher } from '../../src/sessions/refresher.js';
import { advanceClock, eventually, MINUTE } from '../support/clock.js';
import { entry, writeConfig } from '../support/gateway.js';
import { startService, subgraph } from '../support/graphql-service.js';
import { openDevice, startOnLocalhost, type Tab } from '../support/pages.js';
import { PASSWORD } from '../support/person.js';
import { startWebApp } from '../support/web-app.js';

const ran: string[] = [];
const note = (name: string) => ran.push(name);
const shop = await startService(
  'shop',
  subgraph(
    `type Query { stock: Int, knowsMe: Boolean @public }
     type Receipt { total: Int! @auth }
     type Mutation { buy: Int!, tip: Int, donate: Receipt! @public, redeem: Int! }`,
    {
      Query: { stock: () => 7, knowsMe: (_root, _args, { headers }) => 'authorization' in headers },
      Mutation: {
        buy: () => note('buy'),
        tip: () => note('tip'),
        redeem() {
          note('redeem');
          throw new GraphQLError('The voucher has expired.', { extensions: { code: 'TOKEN_EXPIRED' } });
        },
        donate: () => ({ total: note('donate') }),
      },
    },
  ),
);
// A service of its own, since the mutations of one service are judged and sent together.
const slow = await startService(
  'slow',
  subgraph('type Query { pace: Int } type Mutation { dawdle: Int! }', {
    Mutation: { dawdle: () => (advanceClock(16 * MINUTE), note('dawdle')) },
  }),
);
const web = await startWebApp();
const server = await startOnLocalhost({
  gatewayConfig: writeConfig({ services: [entry(shop), entry(slow)] }),
  frontendOrigins: web.url,
});
web.copyFromDocs(server.url);
await web.addPage(
  '/app',
  `import { gql } from '@apollo/client';
   import { auth } from './auth.js';
   import { apollo, urql } from './graphql.js';
   const outcome = (data, errors) => errors?.[0]?.extensions.code ?? data;
   const policies = { fetchPolicy: 'no-cache', errorPolicy: 'all' };
   const clients = {
     async apollo(text) {
       const { data, error } = await (text.startsWith('mutation')
         ? apollo.mutate({ mutation: gql(text), ...policies })
         : apollo.query({ query: gql(text), ...policies }));
       return outcome(data, error?.errors);
     },
     async urql(text) {
       const { data, error } = await urql[text.startsWith('mutation') ? 'mutation' : 'query'](text).toPromise();
       return outcome(data, error?.graphQLErrors);
     },
   };
   Object.assign(window, { auth, clients, events: [] });
   auth.subscribe((_state, event) => events.push(event));`,
);
const APP = `${web.url}/app`;

const run = ({ page }: Tab, text: string, client = 'apollo') =>
  page.evaluate(`clients.${client}(${JSON.stringify(text)})`);
const hears = ({ page }: Tab, ...events: string[]) =>
  eventually(async () => expect(await page.evaluate('events')).toEqual(['load', ...events]));
const login = (email: string) =>
  `mutation { in: login(input: { email: "${email}", password: "${PASSWORD}" }) { __typename } }`;
const expire = () => advanceClock(16 * MINUTE);

const devices: { close(): Promise<void> }[] = [];
afterEach(async () => {
  ran.length = 0;
  for (const device of devices.splice(0)) await device.close();
});

async function signedIn(client = 'apollo') {
  const person = await server.signUp({ teamName: 'First' });
  const device = await openDevice(APP);
  devices.push(device);
  await run(device, login(person.email), client);
  await hears(device, 'sign-in');
  return { ...device, person };
}

test.each(['apollo', 'urql'])('%s signs in, queries and mutates across an expiry', async (client) => {
  const device = await signedIn(client);
  expire();
  expect(await run(device, '{ stock }', client)).toMatchObject({ stock: 7 });
  expire();
  expect(await run(device, 'mutation { buy tip }', client)).toMatchObject({ buy: 1, tip: 2 });
  expire();
  expect(await run(device, 'mutation { tip }', client)).toMatchObject({ tip: 3 });
  expect(device.refreshes()).toBe(3);
  expect(await device.page.evaluate('[localStorage.length, sessionStorage.length, document.cookie]')).toEqual(
    [0, 0, ''],
  );
  expect(device.problems).toEqual([]);
});

test('two tabs cross an expiry with one refresh', async () => {
  const first = await signedIn();
  const second = await first.openTab(APP);
  await hears(second);
  expire();
  const answers = await Promise.all(
    [first, second].flatMap((tab) => [
      run(tab, '{ stock }'),
      run(tab, '{ stock }', 'urql'),
      run(tab, 'mutation { buy }'),
      run(tab, 'mutation { tip }', 'urql'),
    ]),
  );
  expect(answers.filter((answer) => typeof answer !== 'object')).toEqual([]);
  expect(ran.toSorted()).toEqual(['buy', 'buy', 'tip', 'tip']);
  expect(first.refreshes()).toBe(1);
  await hears(second);
});

test('without Web Locks, the requests of a tab still share one refresh', async () => {
  const device = await signedIn();
  await device.page.evaluate('delete Navigator.prototype.locks');
  expire();
  await Promise.all([
    run(device, '{ stock }'),
    run(device, 'mutation { buy }'),
    run(device, 'mutation { buy }'),
  ]);
  expect([ran, device.refreshes()]).toEqual([['buy', 'buy'], 1]);
});

test('a token that is about to expire is refreshed first, once for all tabs', async () => {
  const first = await signedIn();
  const second = await first.openTab(APP);
  await hears(second);
  advanceClock(14.5 * MINUTE);
  await first.page.context().clock.setSystemTime(Date.now());
  await Promise.all([first, second].map((tab) => run(tab, 'mutation { donate { total } }')));
  expect([ran, first.refreshes()]).toEqual([['donate', 'donate'], 1]);
});

test('a public field does not stay a guest’s, whether the token has expired or its cookie is gone', async () => {
  const device = await signedIn();
  expire();
  expect(await run(device, '{ knowsMe }')).toEqual({ knowsMe: true });
  await device.page.context().clearCookies({ name: 'gatehouse_access' });
  expect(await run(device, '{ knowsMe }', 'urql')).toEqual({ knowsMe: true });
  expect(device.refreshes()).toBe(2);
  await hears(device, 'sign-in');
});

test('every tab hears of a sign-out, a sign-in and a displacement', async () => {
  const first = await signedIn();
  const second = await first.openTab(APP);
  await hears(second);
  await first.page.evaluate('auth.signOut()');
  await hears(second, 'sign-out');
  await run(second, login(first.person.email), 'urql');
  await hears(first, 'sign-in', 'sign-out', 'sign-in');
  await server.signIn(first.person.email);
  expect(await run(first, '{ stock }')).toBe('SESSION_REPLACED');
  await hears(second, 'sign-out', 'sign-in', 'displacement');
});

test('a displacement is reported even when the token has expired since', async () => {
  const device = await signedIn();
  await server.signIn(device.person.email);
  expire();
  await run(device, 'mutation { buy }');
  await hears(device, 'sign-in', 'displacement');
  expect(ran).toEqual([]);
});

test('a mutation of which a part has run is not sent again', async () => {
  const device = await signedIn();
  expect(await run(device, 'mutation { dawdle buy }')).toBe('TOKEN_EXPIRED');
  expire();
  expect(await run(device, 'mutation { donate { total } }', 'urql')).toBe('TOKEN_EXPIRED');
  expire();
  expect(await run(device, 'mutation { tip donate { __typename } buy }')).toBe('TOKEN_EXPIRED');
  expect(ran).toEqual(['dawdle', 'donate', 'donate']);
  expect(device.refreshes()).toBe(3);
});

test("a mutation is not sent again for a service's own TOKEN_EXPIRED", async () => {
  expect(await run(await signedIn(), 'mutation { redeem }')).toBe('TOKEN_EXPIRED');
  expect(ran).toEqual(['redeem']);
});

test('a batch crosses an expiry, and is sent again only if it holds no mutation', async () => {
  const { page } = await signedIn();
  const batch = (...queries: string[]) => {
    const body = JSON.stringify(queries.map((query) => ({ query })));
    const init = JSON.stringify({ method: 'POST', headers: { 'content-type': 'application/json' }, body });
    return page.evaluate(`auth.fetch('${server.url}/graphql', ${init}).then((response) => response.json())`);
  };
  expire();
  expect(await batch('{ __typename }', '{ stock }')).toMatchObject([{}, { data: { stock: 7 } }]);
  expire();
  const refused = { errors: [{ extensions: { code: 'TOKEN_EXPIRED' } }] };
  expect(await batch('mutation { donate { __typename } }', 'mutation { buy }')).toMatchObject([{}, refused]);
  expect(ran).toEqual(['donate']);
  expect(await batch('mutation { buy }')).toEqual([{ data: { buy: 2 } }]);
  await batch('mutation { logout }');
  expect(await page.evaluate('auth.getState().status')).toBe('signed-out');
});

test('leaving the page during a refresh does not lose the session', async () => {
  const { page } = await signedIn();
  const refreshCookie = async () =>
    (await page.context().cookies()).find(({ name }) => name === 'gatehouse_refresh')?.value;
  const spent = await refreshCookie();
  const { refresh } = Refresher.prototype;
  const slow = jest.spyOn(Refresher.prototype, 'refresh').mockImplementationOnce(async function (
    this: Refresher,
    ...given
  ) {
    const grant = await refresh.apply(this, given);
    await page.goto(`${server.url}/health/live`);
    return grant;
  });
  expire();
  await page.evaluate('void auth.sync()');
  await eventually(async () => expect(await refreshCookie()).not.toBe(spent));
  slow.mockRestore();

  advanceClock(MINUTE);
  await page.goto(APP);
  expect(await page.evaluate('auth.sync()')).toMatchObject({ status: 'signed-in' });
});

test('a mutation is not sent again in a team that another tab has switched to', async () => {
  const first = await signedIn();
  const second = await first.openTab(APP);
  const { createTeam } = (await run(second, 'mutation { createTeam(name: "Second") { id } }')) as {
    createTeam: { id: string };
  };
  // The request leaves with the first team's token, and is overtaken by the switch.
  const cookies = await first.page.context().cookies();
  const cookie = cookies.map(({ name, value }) => `${name}=${value}`).join('; ');
  await first.page.route(
    `${server.url}/graphql`,
    async (route) => {
      await run(second, `mutation { switchTeam(teamId: "${createTeam.id}") { expiresIn } }`);
      const response = await route.fetch({
        headers: { ...(await route.request().allHeaders()), origin: web.url, cookie },
      });
      await route.fulfill({ response });
    },
    { times: 1 },
  );
  expect(await run(first, 'mutation { buy }')).toBe('TOKEN_EXPIRED');
  expect(ran).toEqual([]);
  await hears(first, 'sign-in', 'change');
  expect(await first.page.evaluate('auth.getState().teamId')).toBe(createTeam.id);
});

test('an outage is no sign-out', async () => {
  const device = await signedIn();
  const headers = { 'access-control-allow-origin': web.url, 'access-control-allow-credentials': 'true' };
  const unavailable = { errors: [{ message: 'Down', extensions: { code: 'SERVICE_UNAVAILABLE' } }] };
  expire();
  for (const failure of [null, { json: unavailable }, { status: 502, body: '<h1>Bad gateway</h1>' }]) {
    await device.page.route('**/auth/graphql', (route) => {
      if (!route.request().postData()?.includes('GatehouseRefresh')) return route.continue();
      return failure ? route.fulfill({ headers, ...failure }) : route.abort();
    });
    expect(await run(device, 'mutation { buy }')).toBe('TOKEN_EXPIRED');
    await expect(device.page.evaluate('auth.sync()')).rejects.toThrow();
    await device.page.unrouteAll();
  }
  expect(await run(device, 'mutation { buy }')).toEqual({ buy: 1 });
  await hears(device, 'sign-in');
});

test('a lost CSRF cookie is replaced, and the token goes to no other origin', async () => {
  const device = await signedIn();
  await device.page.context().clearCookies({ name: 'gatehouse_csrf' });
  expect(await run(device, 'mutation { buy }')).toEqual({ buy: 1 });
  await device.page.context().clearCookies({ name: 'gatehouse_csrf' });

  web.app.post('/echo', (request, response) => void response.json(Object.keys(request.headers)));
  const names = await device.page.evaluate<string[]>(
    `auth.fetch('/echo', { method: 'POST' }).then((r) => r.json())`,
  );
  expect(names.filter((name) => name.startsWith('x-'))).toEqual([]);
  await device.page.evaluate('auth.signOut()');
  await hears(device, 'sign-in', 'sign-out');
});

test('a sign-out on the hosted pages is noticed when the app comes back into view', async () => {
  const device = await signedIn();
  const account = await device.openTab(`${server.url}/auth/account`);
  await account.press('Sign out');
  await account.reaches('Sign in');
  // Headless tabs are never hidden, so the browser would not send this itself.
  await device.page.evaluate(`document.dispatchEvent(new Event('visibilitychange'))`);
  await hears(device, 'sign-in', 'sign-out');
});
