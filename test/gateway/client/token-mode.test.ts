import { expect, jest, test } from '@jest/globals';
import { can, createAuthClient, type AuthClient } from '../../../src/client/index.js';
import { post } from '../../../src/client/transport.js';
import { GatehouseError } from '../../../src/errors.js';
import { advanceClock, MINUTE } from '../../support/clock.js';
import { expire, startDiary } from './diary.js';

const { server, strict, written, refresh } = await startDiary();
const { url } = server;

const run = async ({ fetch }: AuthClient, query: string, at = url) =>
  (await fetch(`${at}/graphql`, post(query))).json();

function newStorage() {
  const items = new Map<string, string>();
  return {
    items,
    getItem: async (key: string) => items.get(key),
    setItem: async (key: string, value: string) => items.set(key, value),
    removeItem: async (key: string) => items.delete(key),
  };
}

async function signedIn(storage?: ReturnType<typeof newStorage>, url = server.url) {
  const person = await server.signUp({ teamName: 'First' });
  const auth = createAuthClient({ url, mode: 'token', storage });
  await auth.setTokens({ accessToken: person.token!, refreshToken: person.refreshToken });
  return { auth, person };
}

test('the state has the roles and scopes', async () => {
  const state = (await signedIn()).auth.getState();
  expect(can(state, { role: ['USER', 'ADMIN'], teamRole: 'OWNER', scope: 'diary:write' })).toBe(true);
  for (const more of [
    { role: 'ADMIN' },
    { teamRole: 'USER' },
    { scope: ['diary:write', 'other'] },
    { role: [] },
  ])
    expect(can(state, more)).toBe(false);
  expect([can(state), can({ status: 'signed-out' })]).toEqual([true, false]);
});

test('a token is refreshed in its last minute and no sooner, once for all requests', async () => {
  const { auth, person } = await signedIn();
  advanceClock(13 * MINUTE);
  await run(auth, 'mutation { write }');
  expect(refresh).toHaveBeenCalledTimes(0);
  advanceClock(1.5 * MINUTE);
  await Promise.all([run(auth, 'mutation { write }'), run(auth, '{ reader }')]);
  expect(refresh).toHaveBeenCalledTimes(1);
  expire();
  await run(auth, 'mutation { write }');
  expect(written).toEqual([person.id, person.id, person.id]);
});

test('an early refresh that fails leaves the user signed in', async () => {
  const { auth, person } = await signedIn();
  advanceClock(14.5 * MINUTE);
  refresh.mockRejectedValueOnce(new GatehouseError('INVALID_TOKEN', 'The refresh token is not valid.'));
  expect(await run(auth, '{ reader }')).toEqual({ data: { reader: person.id } });
  expect(auth.getState().status).toBe('signed-in');
});

// A switch of team outdates the token at a time that the client cannot foresee.
test('a query is sent again after a tokenError', async () => {
  const { auth, person } = await signedIn();
  await person.switchTeam(null);
  expect(await run(auth, '{ reader }')).toEqual({ data: { reader: person.id } });
});

/** A client whose token has expired while its own clock says that there is time. */
async function surprised(at = url) {
  const storage = newStorage();
  const { auth, person } = await signedIn(storage, at);
  const [[key, old]] = storage.items;
  expire();
  await auth.sync();
  const { refreshToken } = JSON.parse(storage.items.get(key)!);
  storage.items.set(key, JSON.stringify({ ...JSON.parse(old), refreshToken }));
  return { auth, person };
}

test('a mutation that ran as a guest’s is not sent again, and the next one is the user’s', async () => {
  const { auth, person } = await surprised();
  expect(await run(auth, 'mutation { write }')).toEqual({
    data: { write: 1 },
    extensions: { tokenError: 'TOKEN_EXPIRED' },
  });
  await run(auth, 'mutation { write }');
  expect(written).toEqual(['guest', person.id]);
});

test.each([
  ['guarded', server],
  ['write', strict],
])('mutation { %s } is sent again where it was refused unrun', async (field, { url }) => {
  const { auth, person } = await surprised(url);
  expect(await run(auth, `mutation { ${field} }`, url)).toEqual({ data: { [field]: 1 } });
  expect(written).toEqual([person.id]);
});

test('a form is sent again as it was given, with its files unread', async () => {
  const { auth, person } = await surprised();
  const body = new FormData();
  body.set('operations', JSON.stringify({ query: 'mutation { guarded }' }));
  body.set('map', '{}');
  const sending = jest.spyOn(globalThis, 'fetch');
  await auth.fetch(`${url}/graphql`, { method: 'POST', body });
  const timesSent = sending.mock.calls.filter(([, init]) => init?.body === body).length;
  sending.mockRestore();
  expect([timesSent, written]).toEqual([2, [person.id]]);
});

test('a mutation is not sent again if one field ran as a guest’s before another was refused', async () => {
  await run((await surprised()).auth, 'mutation { write guarded }');
  expect(written).toEqual(['guest']);
});

test('an ended session is noticed with no error in the answer', async () => {
  const { auth, person } = await signedIn();
  await server.signIn(person.email);
  await run(auth, '{ reader }');
  expect(auth.getState()).toEqual({ status: 'signed-out', reason: 'SESSION_REPLACED' });
});

test('an ended session is refused once, and then does not keep a guest from what is public', async () => {
  const { auth, person } = await signedIn(undefined, strict.url);
  await server.signIn(person.email);
  expect(await run(auth, '{ reader }', strict.url)).toMatchObject({
    errors: [{ extensions: { code: 'SESSION_REPLACED' } }],
  });
  expect(await run(auth, '{ reader }', strict.url)).toEqual({ data: { reader: 'guest' } });
});

test('a storage carries the session to the next client, until it signs out', async () => {
  const storage = newStorage();
  const { person } = await signedIn(storage);
  expire();
  const next = createAuthClient({ url, mode: 'token', storage });
  expect(await run(next, '{ reader }')).toEqual({ data: { reader: person.id } });
  await next.signOut();
  expect([next.getState().status, storage.items.size]).toEqual(['signed-out', 0]);
  await expect(person.refresh()).rejects.toThrow(/ended/);
});

test.each(['', 'null', '{"accessToken', '"text"'])('a storage that holds %j is a guest’s', async (text) => {
  const storage = { ...newStorage(), getItem: () => text };
  expect((await createAuthClient({ url, mode: 'token', storage }).sync()).status).toBe('signed-out');
});

test('wrong use is named', async () => {
  expect(() => createAuthClient({ url, storage: newStorage() })).toThrow("only 'token' takes a storage");
  const auth = createAuthClient({ url, mode: 'token' });
  await expect(auth.setTokens({ challengeToken: 'a' } as never)).rejects.toThrow('Select accessToken');
});
