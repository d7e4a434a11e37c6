import { describe, expect, test } from '@jest/globals';
import {
  DeletePasskey,
  ExchangeOAuthCode,
  LinkIdentity,
  Logout,
  UnlinkIdentity,
} from '../generated/operations.js';
import { SoftAuthenticator } from '../support/authenticator.js';
import { tally, type Client } from '../support/client.js';
import { advanceClock, MINUTE } from '../support/clock.js';
import { countQueries } from '../support/count-queries.js';
import { startOidcProvider } from '../support/oidc-provider.js';
import { freshEmail, PASSWORD, type Person } from '../support/person.js';
import { accountOf, approve, journeys, parametersOf } from '../support/provider-journey.js';
import { startServer } from '../support/server.js';
import { UserAgent } from '../support/user-agent.js';

const issuer = await startOidcProvider();
const server = await startServer({ ...issuer.asOidc, ...issuer.asGoogle, maxSessionsPerUser: 10 });
const { guest } = server;
const oidc = journeys(server, 'oidc');

const linkUrl = async (client: Client, provider = 'oidc') =>
  (await client.run(LinkIdentity, { provider, redirectTo: '/account?tab=a%2Bb' })).linkIdentity;
const link = async (client: Client, sub: string, provider?: string) =>
  parametersOf(await oidc.travel(await linkUrl(client, provider), sub));
const unlinkFirst = async (client: Client) =>
  client.code(UnlinkIdentity, { id: (await accountOf(client)).identities![0].id });
const statusOf = async (url: string, agent = new UserAgent()) => (await agent.request(url)).status;

describe('linking', () => {
  test('adds an identity whatever its address, and opens no session', async () => {
    const [ada, other] = [await server.signUp(), await server.signUp()];
    const sub = issuer.addAccount({ email: other.email, email_verified: true });
    expect(await oidc.travel(await linkUrl(ada), sub)).toBe(`${server.url}/account?tab=a%2Bb&linked=oidc`);
    expect(await link(ada, sub)).toHaveProperty('linked');
    expect(await accountOf(ada)).toMatchObject({ email: ada.email, emailVerified: false, identities: [{}] });
    expect((await oidc.signIn(sub)).id).toBe(ada.id);
  });

  test("does not take another user's identity, also in a race", async () => {
    const sub = issuer.addAccount();
    const people = [await server.signUp(), await server.signUp(), await server.signUp()];
    const outcomes = await Promise.all(people.map((person) => link(person, sub)));
    expect(tally(outcomes.map(({ error, linked }) => error ?? linked))).toEqual({ oidc: 1, CONFLICT: 2 });
  });

  test('needs a known provider, an allowed redirectTo and a recent proof', async () => {
    const ada = await server.signUp();
    const field = async (provider: string, redirectTo: string) =>
      (await ada.refusal(LinkIdentity, { provider, redirectTo }))?.field;
    expect(await field('github', '/')).toBe('provider');
    expect(await field('oidc', 'https://other.example/')).toBe('redirectTo');
    advanceClock(11 * MINUTE);
    expect(await ada.code(LinkIdentity, { provider: 'oidc', redirectTo: '/' })).toBe(
      'REAUTHENTICATION_REQUIRED',
    );
  });

  test('its URL is good once, for five minutes, at its own provider', async () => {
    const ada = await server.signUp();
    const [url, late] = [await linkUrl(ada), await linkUrl(ada)];
    await fetch(url, { method: 'HEAD', redirect: 'manual' });
    expect(await statusOf(url.replace('/oidc', '/google'))).toBe(400);
    expect([await statusOf(url), await statusOf(url)]).toEqual([302, 400]);
    advanceClock(6 * MINUTE);
    expect(await statusOf(late)).toBe(400);
  });

  test('dies with its session, before the visit or during it', async () => {
    const [ada, agent] = [await server.signUp(), new UserAgent()];
    const [unused, begun] = [await linkUrl(ada), await agent.next(await linkUrl(ada))];
    await ada.run(Logout, {});
    expect(parametersOf(await agent.next(unused)).error).toBe('SESSION_EXPIRED');
    expect(parametersOf(await agent.next(await approve(begun, 'late'))).error).toBe('SESSION_EXPIRED');
    expect((await accountOf(await server.signIn(ada.email))).identities).toEqual([]);
  });

  test('asked for by cookie, works in that browser alone', async () => {
    const [ada, browser, otherBrowser] = [await server.signUp(), new UserAgent(), new UserAgent()];
    const { csrfToken } = await (await browser.request(`${server.url}/auth/csrf`)).json();
    await otherBrowser.request(`${server.url}/auth/csrf`);
    const cookie = `gatehouse_access=${ada.token}; gatehouse_csrf=${csrfToken}`;
    const url = await linkUrl(guest.withHeaders({ cookie, origin: server.url, 'x-csrf-token': csrfToken }));

    expect([await statusOf(url), await statusOf(url, otherBrowser)]).toEqual([403, 403]);
    expect(parametersOf(await oidc.travel(url, issuer.addAccount(), browser)).linked).toBe('oidc');
  });

  test.each([
    { 'sec-fetch-site': 'none' },
    { 'sec-fetch-site': 'cross-site' },
    { referer: 'https://other.example/' },
    { 'sec-fetch-site': 'same-origin', cookie: 'gatehouse_access=of-someone-else' },
  ] as Record<string, string>[])(
    'asked for by bearer token, a browser with %j has to confirm',
    async (headers) => {
      const ada = await server.signUp({ email: `o'brien&${freshEmail()}` });
      const [url, browser] = [await linkUrl(ada), new UserAgent(headers)];
      const page = await browser.request(url);
      expect(page.headers.get('content-security-policy')).toContain("frame-ancestors 'none'");
      expect(await page.text()).toContain(
        `${ada.email.replace("'brien&", '&#39;brien&amp;')} (an address that this account has not verified)`,
      );

      const post = (origin: string) => browser.request(url, { method: 'POST', headers: { origin } });
      expect((await post('https://other.example')).headers.get('location')).toBeNull();
      expect((await post(server.url)).headers.get('location')).toMatch(issuer.url);
    },
  );

  test('a browser that comes from one of our pages need not confirm', async () => {
    const browser = new UserAgent({ referer: `${server.url}/app`, 'sec-fetch-site': 'same-origin' });
    expect(await browser.next(await linkUrl(await server.signUp()))).toMatch(issuer.url);
  });
});

describe('unlinking', () => {
  test('ends that way in, with its open codes, and is audited', async () => {
    const [ada, other, sub] = [await server.signUp(), await server.signUp(), issuer.addAccount()];
    await link(ada, sub);
    const { code } = await oidc.outcome(sub);
    const { id } = (await accountOf(ada)).identities![0];
    expect(await other.code(UnlinkIdentity, { id })).toBe('NOT_FOUND');
    expect(await ada.code(UnlinkIdentity, { id })).toBe('OK');

    expect(await guest.code(ExchangeOAuthCode, { code })).toBe('INVALID_TOKEN');
    expect((await oidc.signIn(sub)).id).not.toBe(ada.id);
    const { nodes } = (await ada.run('{ auditEvents { nodes { action } } }')).auditEvents;
    expect(nodes.slice(0, 2)).toEqual([{ action: 'identity.unlinked' }, { action: 'identity.linked' }]);
  });

  const setPassword = (person: Person) => person.run(`mutation { setPassword(newPassword: "${PASSWORD}") }`);
  const nothing = async () => undefined;

  test.each<[string, Record<string, unknown>, (person: Person) => Promise<unknown>, string]>([
    ['nothing', {}, nothing, 'CONFLICT'],
    ['an unverified address', { email: freshEmail() }, nothing, 'CONFLICT'],
    ['a password with no name to go with it', {}, setPassword, 'CONFLICT'],
    ['a password', { email: freshEmail() }, setPassword, 'OK'],
    ['a verified address', { email: freshEmail(), email_verified: true }, nothing, 'OK'],
    ['a passkey', {}, (person) => new SoftAuthenticator(server.url).register(person), 'OK'],
    ['another identity', {}, (person) => link(person, issuer.addAccount()), 'OK'],
  ])('when it would leave %s', async (_left, claims, prepare, result) => {
    const person = await oidc.signIn(issuer.addAccount(claims));
    await prepare(person);
    expect(await unlinkFirst(person)).toBe(result);
  });

  test('an identity at a provider that is turned off is no way in', async () => {
    const sub = issuer.addAccount();
    await link(await oidc.signIn(sub), sub, 'google');
    const withoutGoogle = await startServer(issuer.asOidc, server.stores);
    expect(await unlinkFirst(await journeys(withoutGoogle, 'oidc').signIn(sub))).toBe('CONFLICT');
  });

  test('of all ways in removed at once, one stays', async () => {
    const person = await oidc.signIn(issuer.addAccount());
    await link(person, issuer.addAccount());
    for (let count = 0; count < 2; count++) await new SoftAuthenticator(server.url).register(person);
    const { identities, passkeys } = await accountOf(person);
    const results = await Promise.all([
      ...identities!.map(({ id }) => person.code(UnlinkIdentity, { id })),
      ...passkeys!.map(({ id }) => person.code(DeletePasskey, { id })),
    ]);
    expect(tally(results)).toEqual({ OK: 3, CONFLICT: 1 });
  });
});

test('identities and passkeys are shown to their user and to an ADMIN, and not to a teammate', async () => {
  const owner = await server.signUp({ teamName: 'Acme' });
  const [mate, admin] = [await server.signUpInto(owner.teamId!, 'ADMIN'), await server.signUpAs('ADMIN')];
  await link(owner, issuer.addAccount());
  const query = `{ team(id: "${owner.teamId}") { members { nodes { user { id identities { provider } passkeys { id } } } } } }`;
  const ownerAsSeenBy = async (client: Client) =>
    (await client.send(query)).data.team.members.nodes.find(
      ({ user }: { user: { id: string } }) => user.id === owner.id,
    ).user;
  expect(await ownerAsSeenBy(admin)).toMatchObject({ identities: [{ provider: 'oidc' }], passkeys: [] });
  expect(await ownerAsSeenBy(mate)).toMatchObject({ identities: null, passkeys: null });
});

test('the identities and passkeys of a list of users cost one query each', async () => {
  const admin = await server.signUpAs('ADMIN');
  const name = `Listed ${admin.id}`;
  for (let count = 0; count < 4; count++)
    await new SoftAuthenticator(server.url).register(await oidc.signIn(issuer.addAccount({ name })));
  const query = `{ users(search: "${name}") { nodes { identities { provider } passkeys { name } } } }`;
  const list = async () =>
    expect((await admin.run(query)).users.nodes).toEqual(
      Array(4).fill({ identities: [{ provider: 'oidc' }], passkeys: [{ name: expect.any(String) }] }),
    );
  expect(await countQueries(/FROM .identities/, list)).toBe(1);
  expect(await countQueries(/FROM .passkeys/, list)).toBe(1);
});
