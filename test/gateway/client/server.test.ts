import { createHash } from 'node:crypto';
import { expect, jest, test } from '@jest/globals';
import { createServerAuth } from '../../../src/client/server/index.js';
import { post } from '../../../src/client/transport.js';
import { advanceClock, MINUTE } from '../../support/clock.js';
import { freePort } from '../../support/loopback.js';
import { PASSWORD } from '../../support/person.js';
import { APP, expire, startDiary } from './diary.js';

const { server, strict, diary, written, refresh } = await startDiary();
const auth = createServerAuth({ url: server.url, internalUrl: strict.url });

const cookieOf = (setCookies: string[]) => setCookies.map((line) => line.split(';')[0]).join('; ');
const visit = (cookie: string, headers: Record<string, string> = {}) =>
  new Request(APP, { headers: { cookie, ...headers } });

/** Signs in as a form of the app's own would. */
async function signedIn(headers: Record<string, string> = {}) {
  const person = await server.signUp();
  const session = await auth.read(visit('', { origin: APP, ...headers }));
  await session.request('mutation($input: LoginInput!) { login(input: $input) { __typename } }', {
    input: { email: person.email, password: PASSWORD },
  });
  return { person, cookie: cookieOf(session.setCookies) };
}

test('it reads the session, and runs operations as its user', async () => {
  const { person, cookie } = await signedIn({ 'user-agent': 'A browser' });
  const session = await auth.read(visit(`theme=dark; ${cookie}`, { origin: APP }));
  expect(session.state).toMatchObject({ status: 'signed-in', user: { email: person.email } });
  expect([session.can({ role: 'USER' }), session.can({ role: 'ADMIN' })]).toEqual([true, false]);
  expect(await session.request('{ reader session { userAgent } }')).toEqual({
    reader: person.id,
    session: { userAgent: 'A browser' },
  });
  await session.request('mutation { guarded }');
  expect([written, session.setCookies]).toEqual([[person.id], []]);
});

test('a guest costs no call, and an outage is no sign-out', async () => {
  const away = createServerAuth({ url: server.url, internalUrl: `http://127.0.0.1:${await freePort()}` });
  expect((await away.refresh(visit('theme=dark'))).state.status).toBe('signed-out');
  await expect(away.refresh(visit((await signedIn()).cookie))).rejects.toThrow('fetch failed');
});

test('read spends no refresh token, and lets nothing run as a guest’s', async () => {
  const { cookie } = await signedIn();
  expire();
  const session = await auth.read(visit(cookie, { origin: APP }));
  expect(session.state).toEqual({ status: 'loading' });
  await expect(session.request('mutation { write }')).rejects.toMatchObject({ code: 'TOKEN_EXPIRED' });
  expect([written, refresh.mock.calls]).toEqual([[], []]);
});

test('a token that expires during a request is refreshed, or else reported', async () => {
  const { person, cookie } = await signedIn();
  const lenient = createServerAuth({ url: server.url });
  const [reading, refreshing] = [await lenient.read(visit(cookie)), await lenient.refresh(visit(cookie))];
  expire();
  await expect(reading.request('{ reader }')).rejects.toMatchObject({ code: 'TOKEN_EXPIRED' });
  expect(await refreshing.request('{ reader }')).toEqual({ reader: person.id });
  expect(refreshing.setCookies).toHaveLength(2);
});

test.each([14.5, 16])('after %d minutes, parallel requests share one refresh', async (minutes) => {
  const { person, cookie } = await signedIn();
  advanceClock(minutes * MINUTE);
  const handler = auth.handle(async (_request, session) => {
    expect(session.cookie).toMatch(/^theme=dark; /);
    expect((await auth.read(visit(session.cookie))).state.user?.id).toBe(person.id);
    return Response.redirect(`${APP}/next`);
  });
  const responses = await Promise.all([1, 2, 3, 4].map(() => handler(visit(`theme=dark; ${cookie}`))));
  expect(refresh).toHaveBeenCalledTimes(1);
  for (const { status, headers } of responses) {
    expect([status, headers.get('cache-control')]).toEqual([302, 'no-store']);
    expect(headers.getSetCookie()).toEqual([
      expect.stringMatching(/^gatehouse_access=.*; Path=\/; HttpOnly/),
      expect.stringMatching(/^gatehouse_refresh=.*; Path=\/; HttpOnly/),
    ]);
  }
});

test('a spent token that comes later is left to Gatehouse to judge', async () => {
  const { cookie } = await signedIn();
  expire();
  await auth.refresh(visit(cookie));
  const late = await auth.refresh(visit(cookie));
  expect([late.state, late.setCookies]).toEqual([{ status: 'signed-out', reason: 'SESSION_EXPIRED' }, []]);
  expect(await late.request('{ reader }')).toEqual({ reader: 'guest' });
});

test('a handler that throws does not lose the new cookies', async () => {
  const { cookie } = await signedIn();
  const failure = new Error('A bug');
  const handler = auth.handle(() => Promise.reject(failure));
  await expect(handler(visit(cookie))).rejects.toBe(failure);
  expire();
  const log = jest.spyOn(console, 'error').mockImplementationOnce(() => {});
  const { status, headers } = await handler(visit(cookie));
  expect([status, log.mock.calls]).toEqual([500, [[failure]]]);
  log.mockRestore();
  expect((await auth.read(visit(cookieOf(headers.getSetCookie())))).state.status).toBe('signed-in');
});

test.each([
  ['NEXT_REDIRECT;replace;/next?a;b;307;', 307, '/next?a;b'],
  ['NEXT_HTTP_ERROR_FALLBACK;404', 404, null],
])('where Next.js throws %s, its answer has the new cookies', async (digest, status, location) => {
  const handler = auth.handle(() => Promise.reject(Object.assign(new Error(), { digest })));
  const { cookie } = await signedIn();
  expire();
  const response = await handler(visit(cookie));
  const { headers } = response;
  expect([response.status, headers.get('location'), headers.getSetCookie().length]).toEqual([
    status,
    location,
    2,
  ]);
});

test('with no Origin, a persisted query runs, and a persisted mutation does not', async () => {
  const { person, cookie } = await signedIn();
  const session = await auth.read(visit(cookie));
  async function sendByHash(query: string, variables?: object) {
    const sha256Hash = createHash('sha256').update(query).digest('hex');
    const init = (text?: string) => ({
      ...post(''),
      body: JSON.stringify({
        query: text,
        variables,
        extensions: { persistedQuery: { version: 1, sha256Hash } },
      }),
    });
    await fetch(`${strict.url}/graphql`, init(query));
    written.length = 0;
    return session.fetch(`${server.url}/graphql`, init());
  }
  const answer = await sendByHash('query ($on: Boolean!) { reader @include(if: $on) }', { on: true });
  expect(await answer.json()).toEqual({ data: { reader: person.id } });
  expect([(await sendByHash('mutation { write }')).status, written]).toEqual([405, []]);
});

test.each([{}, { origin: 'http://localhost:3001' }, { origin: 'null' }])(
  'a request with %j cannot make the server mutate',
  async (headers) => {
    const session = await auth.refresh(visit((await signedIn()).cookie, headers));
    for (const field of ['guarded', 'write'])
      await expect(session.request(`mutation { ${field} }`)).rejects.toMatchObject({ code: 'FORBIDDEN' });
    expect(written).toEqual([]);
  },
);

test('a sign-out clears the cookies', async () => {
  const session = await auth.refresh(visit((await signedIn()).cookie, { origin: APP }));
  await session.request('mutation { logout }');
  expect(session.state.status).toBe('signed-out');
  expect(cookieOf(session.setCookies)).toBe('gatehouse_access=; gatehouse_refresh=');
});

test('fetch turns the public address into the internal one, and sends cookies nowhere else', async () => {
  const { person, cookie } = await signedIn();
  const url = `http://127.0.0.1:${await freePort()}`;
  const session = await createServerAuth({ url, internalUrl: server.url }).read(visit(cookie));
  const ask = async (target: string) => (await session.fetch(target, post('{ reader }'))).json();
  expect(await ask(`${url}/graphql`)).toEqual({ data: { reader: person.id } });
  await ask(diary.url);
  expect(diary.requests.at(-1)!.headers).not.toHaveProperty('cookie');
});

test.each([undefined, '/auth', 'localhost:4000'])('the url %j is refused by name', (url) => {
  expect(() => createServerAuth({ url: url! })).toThrow('url must be an absolute http or https URL');
});
