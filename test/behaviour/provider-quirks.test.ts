import type { ServerResponse } from 'node:http';
import { afterEach, describe, expect, test } from '@jest/globals';
import { OAuthProviders } from '../generated/operations.js';
import { freePort } from '../support/loopback.js';
import { times } from '../support/client.js';
import { startFakeGithub, startFakeWechat } from '../support/fake-providers.js';
import { serveOnLoopback } from '../support/loopback.js';
import { startOidcProvider } from '../support/oidc-provider.js';
import { freshEmail } from '../support/person.js';
import { accountOf, approve, journeys, parametersOf } from '../support/provider-journey.js';
import { startServer } from '../support/server.js';
import { UserAgent } from '../support/user-agent.js';

const [hub, chat] = [await startFakeGithub(), await startFakeWechat()];
const server = await startServer({ ...hub.settings, ...chat.settings, logLevel: 'debug' });
const [github, wechat] = [journeys(server, 'github'), journeys(server, 'wechat')];

afterEach(() => [hub, chat].forEach((fake) => fake.broken.clear()));

/** A whole sign-in, with one parameter of the callback changed. */
async function outcomeWith(journey: typeof github, login: string, name: string, value: string | null) {
  const agent = new UserAgent();
  const callback = new URL(await approve(await agent.next(journey.startUrl()), login));
  if (value === null) callback.searchParams.delete(name);
  else callback.searchParams.set(name, value);
  return parametersOf(await agent.next(callback.href));
}

describe('GitHub', () => {
  const other = () => ({ email: freshEmail(), primary: false, verified: true });

  test('a private address is found on a later page, and joins its account', async () => {
    const ada = await server.signUp();
    const emails = [other(), other(), other(), other(), { email: ada.email, primary: true, verified: true }];
    expect((await github.signIn(hub.addAccount(emails))).id).toBe(ada.id);
  });

  test('neither an unverified primary address nor a public one is vouched for', async () => {
    const { email } = await server.signUp();
    const unverified = hub.addAccount([other(), { email, primary: true, verified: false }], { email });
    expect((await github.outcome(unverified)).error).toBe('USER_EXISTS');
    expect((await github.outcome(hub.addAccount(403, { email }))).error).toBe('USER_EXISTS');
  });

  test.each([403, 404])('with %d for the addresses, the account has none', async (status) => {
    const login = hub.addAccount(status);
    expect(await accountOf(await github.signIn(login))).toMatchObject({ email: null, name: login });
  });

  test('a rate limit on the addresses is not taken for having none', async () => {
    hub.broken.set('/api/v3/user/emails', (response) =>
      response.writeHead(403, { 'x-ratelimit-remaining': '0' }).end('{}'),
    );
    expect((await github.outcome(hub.addAccount([]))).error).toBe('SERVICE_UNAVAILABLE');
  });

  test('the id is the identity, whatever becomes of the login', async () => {
    const first = await github.signIn(hub.addAccount([], { id: 7, login: 'ada' }));
    expect((await github.signIn(hub.addAccount([], { id: 7, login: 'lovelace' }))).id).toBe(first.id);
    expect((await github.signIn(hub.addAccount([], { id: 8, login: 'ada' }))).id).not.toBe(first.id);
    expect((await github.outcome(hub.addAccount([], { id: undefined }))).error).toBe('SERVICE_UNAVAILABLE');
  });

  test('a bad code comes with status 200', async () => {
    expect((await outcomeWith(github, hub.addAccount([]), 'code', 'stale')).error).toBe('INVALID_CODE');
  });

  test("iss may be missing, but may not be another's", async () => {
    const login = hub.addAccount([]);
    expect(await outcomeWith(github, login, 'iss', null)).toHaveProperty('code');
    expect(await outcomeWith(github, login, 'iss', 'https://other.example')).toHaveProperty('error');
  });

  test('iss may name github.com when GITHUB_URL is a proxy for it', async () => {
    const outcome = await outcomeWith(github, hub.addAccount([]), 'iss', 'https://github.com/login/oauth');
    expect(outcome).toHaveProperty('code');
  });
});

describe('WeChat', () => {
  test('the QR page gets its fragment, and the account has no address', async () => {
    expect(await new UserAgent().next(wechat.startUrl())).toMatch(
      /\/connect\/qrconnect\?appid=.*#wechat_redirect$/,
    );
    const person = await wechat.signIn(chat.addAccount({ nickname: '小明🐼' }));
    expect(await accountOf(person)).toMatchObject({ name: '小明🐼', email: null, image: null });
  });

  test('sign-ins at the same moment each use their own token', async () => {
    const names = await times(6, async (index) => {
      const person = await wechat.signIn(chat.addAccount({ nickname: `n${index}` }));
      return (await accountOf(person)).name;
    });
    expect(names).toEqual(['n0', 'n1', 'n2', 'n3', 'n4', 'n5']);
  });

  test('a unionid that comes later is kept, and finds the user under another openid', async () => {
    const { id } = await wechat.signIn(chat.addAccount({ openid: 'o-web' }));
    expect((await wechat.signIn(chat.addAccount({ openid: 'o-web', unionid: 'u-1' }))).id).toBe(id);
    expect((await wechat.signIn(chat.addAccount({ openid: 'o-web' }))).id).toBe(id);
    expect((await wechat.signIn(chat.addAccount({ openid: 'o-new', unionid: 'u-1' }))).id).toBe(id);
  });

  test('a refusal has no code, and a failure has an errcode whatever its status', async () => {
    expect((await wechat.outcome(null)).error).toBe('FORBIDDEN');
    expect((await outcomeWith(wechat, chat.addAccount(), 'code', 'stale')).error).toBe('INVALID_CODE');
    for (const status of [200, 500]) {
      chat.broken.set('/sns/userinfo', (response) => response.writeHead(status).end('{"errcode":45011}'));
      expect((await wechat.outcome(chat.addAccount())).error_description).toMatch('errcode 45011');
    }
  });
});

describe('a broken provider', () => {
  const secrets = [hub.settings.githubClientSecret, chat.settings.wechatClientSecret];

  test.each<[string, (response: ServerResponse) => unknown, RegExp]>([
    ['an error page', (response) => response.writeHead(502).end('<h1>Bad gateway</h1>'), /status 502/],
    ['an echo of the request', (response) => response.end(response.req.url), /not (JSON|valid)/],
    ['a dropped connection', (response) => response.destroy(), /could not be reached/],
    ['a huge answer', (response) => response.end(' '.repeat(2 ** 21)), /too large/],
    ['a redirect', (response) => response.writeHead(307, { location: '/elsewhere' }).end(), /status 307/],
  ])('%s is a clear error, and no secret is logged', async (_name, breakage, reason) => {
    const loggedBefore = server.logs.length;
    hub.broken.set('/login/oauth/access_token', breakage);
    chat.broken.set('/sns/oauth2/access_token', breakage);
    const outcomes = [await github.outcome(hub.addAccount([])), await wechat.outcome(chat.addAccount())];
    for (const outcome of outcomes)
      expect(outcome).toEqual({
        error: 'SERVICE_UNAVAILABLE',
        error_description: expect.stringMatching(reason),
      });
    expect(server.logs.slice(loggedBefore)).toContainEqual(
      expect.objectContaining({ level: 'warn', provider: 'wechat' }),
    );
    for (const secret of [...secrets, ...hub.tokens.keys(), ...chat.tokens.keys()])
      expect(JSON.stringify(server.logs)).not.toContain(secret);
  });

  test('one that never answers, or never finishes, is given up', async () => {
    const silent = await serveOnLoopback(() => undefined);
    const impatient = await startServer({
      ...chat.settings,
      oidcIssuer: silent,
      oidcClientId: 'id',
      oidcClientSecret: 'secret',
      providerTimeout: '1s',
    });
    chat.broken.set('/sns/userinfo', (response) => response.write('{'));
    const outcomes = await Promise.all([
      new UserAgent().next(journeys(impatient, 'oidc').startUrl()).then(parametersOf),
      journeys(impatient, 'wechat').outcome(chat.addAccount()),
    ]);
    for (const outcome of outcomes) expect(outcome.error_description).toMatch('did not answer in time');
  });

  test('an issuer is not called at the start, and works as soon as it is back', async () => {
    let [calls, up] = [0, false];
    const url = await serveOnLoopback((_request, response) => {
      calls++;
      response.writeHead(up ? 200 : 503, { 'content-type': 'application/json' });
      response.end(JSON.stringify({ issuer: url, authorization_endpoint: `${url}/authorize` }));
    });
    const own = await startServer({ oidcIssuer: url, oidcClientId: 'id', oidcClientSecret: 'secret' });
    const start = () => new UserAgent().next(journeys(own, 'oidc').startUrl());
    expect(calls).toBe(0);
    expect(parametersOf(await start()).error).toBe('SERVICE_UNAVAILABLE');
    up = true;
    for (let round = 0; round < 2; round++) expect(await start()).toMatch(`${url}/authorize?`);
    expect(calls).toBe(2);
  });
});

describe("a library user's providers", () => {
  test('are one small object each', async () => {
    const { url, clientId, clientSecret } = await startOidcProvider();
    const own = await startServer({
      providers: [
        { id: 'staff', issuer: url, clientId, clientSecret, clientAuth: 'basic' },
        {
          id: 'forge',
          issuer: `${hub.url}/login/oauth`,
          authorizationEndpoint: `${hub.url}/login/oauth/authorize`,
          tokenEndpoint: `${hub.url}/login/oauth/access_token`,
          clientId: hub.settings.githubClientId,
          clientSecret: hub.settings.githubClientSecret,
          scope: 'user:email',
          profile: async (get) => ({ subject: (await (await get(`${hub.url}/api/v3/user`)).json()).id }),
        },
        {
          id: 'odd',
          authorizationUrl: ({ callbackUrl, state }) => `${callbackUrl}?code=odd-1&state=${state}`,
          identify: async (parameters) => ({ subject: parameters.get('code')!, name: 'Odd' }),
        },
      ],
    });
    expect((await own.guest.run(OAuthProviders)).oauthProviders).toEqual(['staff', 'forge', 'odd']);
    for (const [provider, login] of Object.entries({ staff: 'ada', forge: hub.addAccount([]) }))
      expect((await accountOf(await journeys(own, provider).signIn(login))).identities).toMatchObject([
        { provider },
      ]);

    const [odd, agent] = [journeys(own, 'odd'), new UserAgent()];
    const { code } = parametersOf(await agent.next(await agent.next(odd.startUrl())));
    expect(await odd.exchange(code)).toMatchObject({ user: { name: 'Odd' } });
  });

  test('bad ones, and bad settings, stop the start by name', async () => {
    const issuer = `http://127.0.0.1:${await freePort()}`;
    const good = { id: 'staff', issuer, clientId: 'id', clientSecret: 'secret' };
    const providers = [good, good, { ...good, id: 'A/B', issuer: 'http://id.example', clientSecret: '' }];
    await expect(startServer({ providers })).rejects.toThrow(
      /staff: id is used twice.*A\/B: id must.*clientSecret must.*issuer must be an https URL/s,
    );
    await expect(startServer({ githubUrl: 'http://git.example', oidcClientId: 'id' })).rejects.toThrow(
      /githubUrl must be an https URL.*oidcClientSecret must be set.*oidcIssuer must be set/s,
    );
  });
});
