import { describe, expect, test } from '@jest/globals';
import { Login, Logout, Refresh } from '../generated/operations.js';
import { Client } from '../support/client.js';
import { advanceClock, HOUR } from '../support/clock.js';
import { openEventStream } from '../support/event-stream.js';
import { errorsOf, startGateway } from '../support/gateway.js';
import { link, startService, subgraph } from '../support/graphql-service.js';
import { PASSWORD } from '../support/person.js';
import { openSocket } from '../support/socket.js';

const service = await startService(
  'notes',
  subgraph(
    `${link('@key')}
    type Query { notes: [String] }
    type Mutation { write: Boolean }
    type Subscription { written: Boolean }
    type User @key(fields: "id") { id: ID! motto: String }`,
    {
      Query: { notes: () => ['public'] },
      Mutation: { write: () => true },
      Subscription: {
        written: {
          async *subscribe() {
            yield await Promise.resolve({ written: true });
          },
        },
      },
      User: { motto: () => 'Onwards' },
    },
  ),
);
const lenient = await startGateway([service], { defaultAccess: 'public' });
const strict = await startGateway([service], { defaultAccess: 'public', badToken: 'refuse' });

const tokenErrorOf = (result: object) =>
  (result as { extensions?: { tokenError?: string } }).extensions?.tokenError;

async function overSocket(caller: Client, operation: string) {
  const { events, ended } = openSocket(caller).subscribe(operation);
  await ended;
  return events;
}

/** Clients that hold both cookies of a session, and only its refresh cookie. */
async function browsersOf({ guest, url, signUp }: typeof strict) {
  const { token, refreshToken } = await signUp();
  const refresh = `gatehouse_refresh=${refreshToken}`;
  return {
    both: guest.withHeaders({ origin: url, cookie: `gatehouse_access=${token}; ${refresh}` }),
    refreshOnly: guest.withHeaders({ origin: url, cookie: refresh }),
  };
}

describe('extensions.tokenError', () => {
  test('is absent for a guest and for a good token', async () => {
    for (const caller of [lenient.guest, await lenient.signUp()])
      expect(await caller.send('{ notes }')).toEqual({ data: { notes: ['public'] } });
  });

  test('gives the code beside the data, for a new query and a known one', async () => {
    const [expired, signedOut] = [await lenient.signUp(), await lenient.signUp()];
    await signedOut.run(Logout);
    const answer = (tokenError: string) => ({ data: { a: ['public'] }, extensions: { tokenError } });
    expect(await signedOut.send('{ a: notes }')).toEqual(answer('SESSION_EXPIRED'));
    expect(await lenient.guest.withToken('nonsense').send('{ a: notes }')).toEqual(answer('INVALID_TOKEN'));
    advanceClock(HOUR);
    expect(await expired.send('{ a: notes }')).toEqual(answer('TOKEN_EXPIRED'));
  });

  test.each(['/graphql', '/auth/graphql'])('is on every kind of answer at %s', async (path) => {
    const caller = new Client(lenient.url + path, 'nonsense');
    const tooLong = `{ ${'a'.repeat(200)}: __typename }`;
    const batch = await fetch(caller.endpoint, {
      method: 'POST',
      headers: { 'content-type': 'application/json', authorization: 'Bearer nonsense' },
      body: JSON.stringify([{ query: '{ __typename }' }, { query: 'mutation { logout }' }]),
    });
    const get = await fetch(`${caller.endpoint}?query={__typename}`, {
      headers: { authorization: 'Bearer nonsense' },
    });
    const answers = [
      await caller.send('{ me { id } }'),
      await caller.send('{ unknown }'),
      await caller.send(tooLong),
      ...((await batch.json()) as object[]),
      (await get.json()) as object,
      ...(await overSocket(caller, '{ __typename }')),
      ...(await overSocket(caller, '{ me { id } }')),
    ];
    expect(answers.map(tokenErrorOf)).toEqual(Array(8).fill('INVALID_TOKEN'));
  });

  test('is on the events of a subscription, by socket and by SSE', async () => {
    const caller = lenient.guest.withToken('nonsense');
    const expected = [{ data: { written: true }, extensions: { tokenError: 'INVALID_TOKEN' } }];
    expect(await overSocket(caller, 'subscription { written }')).toEqual(expected);
    const { events, ended } = openEventStream(caller, 'subscription { written }');
    await ended;
    expect(events).toEqual(expected);
  });

  test('tells a browser to refresh, whether its access cookie has expired or is gone', async () => {
    const { both, refreshOnly } = await browsersOf(lenient);
    expect(tokenErrorOf(await both.send('{ notes }'))).toBeUndefined();
    expect(tokenErrorOf(await refreshOnly.send('{ notes }'))).toBe('TOKEN_EXPIRED');
    expect((await overSocket(refreshOnly, '{ notes }')).map(tokenErrorOf)).toEqual(['TOKEN_EXPIRED']);
    advanceClock(HOUR);
    expect(tokenErrorOf(await both.send('{ notes }'))).toBe('TOKEN_EXPIRED');
  });

  test('does not tell another site that a browser has a session', async () => {
    const { refreshOnly } = await browsersOf(lenient);
    const foreign = refreshOnly.withHeaders({ origin: 'https://other.example' });
    expect(await overSocket(foreign, '{ notes }')).toEqual([{ data: { notes: ['public'] } }]);
  });

  test('says so when a mutation ran as a guest for want of a CSRF token', async () => {
    const { both } = await browsersOf(lenient);
    expect(await both.send('mutation { write }')).toEqual({
      data: { write: true },
      extensions: { tokenError: 'FORBIDDEN' },
    });
  });
});

describe('badToken: refuse', () => {
  test("serves a guest, and refuses a service's fields to a bad token without calling it", async () => {
    expect(await strict.guest.run('{ notes }')).toEqual({ notes: ['public'] });
    const [ada, { both, refreshOnly }] = [await strict.signUp(), await browsersOf(strict)];
    service.takeQueries();
    expect(errorsOf(await refreshOnly.send('{ notes }'))).toEqual(['notes TOKEN_EXPIRED']);
    expect(errorsOf(await both.send('mutation { write }'))).toEqual(['write FORBIDDEN']);
    expect(errorsOf(await (await strict.signUp()).send('mutation { logout write }'))).toEqual([
      'write SESSION_EXPIRED',
    ]);

    advanceClock(HOUR);
    const answer = await ada.send('{ __typename notes }');
    expect(answer).toMatchObject({
      data: { __typename: 'Query', notes: null },
      extensions: { tokenError: 'TOKEN_EXPIRED' },
    });
    expect(errorsOf(answer)).toEqual(['notes TOKEN_EXPIRED']);
    expect(errorsOf(await ada.send('mutation { write }'))).toEqual(['write TOKEN_EXPIRED']);
    expect(await openSocket(ada).subscribe('subscription { written }').ended).toBe('TOKEN_EXPIRED');
    expect(service.takeQueries()).toBe('');
  });

  test('lets refresh and login run, and reads what is below them as the user', async () => {
    const ada = await strict.signUp();
    advanceClock(HOUR);
    const { refreshToken, email } = ada;
    expect(await ada.code(Refresh, { refreshToken })).toBe('OK');
    expect(await ada.code(Login, { input: { email, password: PASSWORD } })).toBe('OK');
    const { login } = await ada.run(
      'mutation ($input: LoginInput!) { login(input: $input) { ... on AuthPayload { user { motto } } } }',
      { input: { email, password: PASSWORD } },
    );
    expect(login).toEqual({ user: { motto: 'Onwards' } });
  });
});
