import { createHash } from 'node:crypto';
import { afterEach, describe, expect, test } from '@jest/globals';
import { decodeJwt, generateKeyPair } from 'jose';
import { ExchangeOAuthCode, OAuthProviders } from '../generated/operations.js';
import { freePort } from '../support/loopback.js';
import { tally, times } from '../support/client.js';
import { advanceClock, MINUTE, SECOND } from '../support/clock.js';
import { startOidcProvider } from '../support/oidc-provider.js';
import { freshEmail } from '../support/person.js';
import { accountOf, approve, journeys, parametersOf } from '../support/provider-journey.js';
import { startServer } from '../support/server.js';
import { UserAgent } from '../support/user-agent.js';

const APP = 'http://127.0.0.1:9';
const issuer = await startOidcProvider();
const googleIssuer = await startOidcProvider({ claimsInIdToken: true });
const server = await startServer({
  ...issuer.asOidc,
  ...googleIssuer.asGoogle,
  frontendOrigins: [APP],
  maxSessionsPerUser: 10,
  logLevel: 'debug',
});
const { guest } = server;
const oidc = journeys(server, 'oidc');
const google = journeys(server, 'google');

afterEach(() => void (issuer.alterIdToken = googleIssuer.alterIdToken = undefined));

describe('signing in', () => {
  test('the providers that are on are listed, and no other has a route', async () => {
    expect((await guest.run(OAuthProviders)).oauthProviders).toEqual(['google', 'oidc']);
    expect((await fetch(`${server.url}/auth/oauth/github`, { redirect: 'manual' })).status).toBe(404);
  });

  test('makes an account the first time, and finds it by its subject after that', async () => {
    const email = freshEmail();
    const sub = issuer.addAccount({ email: ` ${email.toUpperCase()}`, email_verified: true, name: 'Ada' });
    const ada = await oidc.signIn(sub);
    expect(decodeJwt(ada.token!).amr).toEqual(['fed']);
    expect(await accountOf(ada)).toMatchObject({
      email,
      emailVerified: true,
      name: 'Ada',
      hasPassword: false,
      identities: [{ provider: 'oidc' }],
    });

    issuer.addAccount({ sub, email: freshEmail(), email_verified: true });
    expect(await oidc.signIn(sub)).toMatchObject({ id: ada.id, email });
  });

  test('a subject is exact, and belongs to its provider', async () => {
    const people = [await oidc.signIn('abc'), await oidc.signIn('ABC'), await oidc.signIn('ábc')];
    people.push(await google.signIn('abc'));
    expect(new Set(people.map(({ id }) => id)).size).toBe(4);
  });

  const picture = `https://pictures.example/${'p'.repeat(1975)}`;
  test.each([
    [
      { name: '👩‍🚀 Zoë', picture },
      { name: '👩‍🚀 Zoë', image: picture },
    ],
    [
      { name: '🦊'.repeat(500), picture: picture.repeat(5) },
      { name: '🦊'.repeat(200), image: null },
    ],
    [
      { name: ' Two\r\nlines\0', picture: 'javascript:alert(1)', email: 'no address', email_verified: true },
      { name: 'Two lines', image: null, email: null, emailVerified: false },
    ],
    [
      { name: { first: 'A' }, picture: 7, email: [] },
      { name: null, image: null, email: null },
    ],
  ])('an odd profile does not fail it (%#)', async (claims, stored) => {
    expect(await accountOf(await oidc.signIn(issuer.addAccount(claims)))).toMatchObject(stored);
  });

  test('cancelling at the provider ends on the sign-in page with an error', async () => {
    expect(await oidc.travel(oidc.startUrl(), null)).toMatch(
      `${server.url}/auth/sign-in?error=FORBIDDEN&error_description=The+sign-in+was+cancelled`,
    );
  });

  test('no secret of the journey is stored or logged', async () => {
    const agent = new UserAgent();
    const authorizationUrl = await agent.next(oidc.startUrl());
    const { state, nonce } = parametersOf(authorizationUrl);
    const [cookie] = agent.jar(server.url).values();
    const midway = await server.stores.dump();
    const callback = await approve(authorizationUrl, issuer.addAccount());
    const { code } = parametersOf(await agent.next(callback));

    const kept = midway + (await server.stores.dump()) + JSON.stringify(server.logs);
    const secrets = [state, nonce, cookie.split('.')[1], code, parametersOf(callback).code];
    for (const secret of [...secrets, ...issuer.issued, issuer.clientSecret])
      expect(kept).not.toContain(secret);
  });
});

describe('the ID token', () => {
  test.each([{ nonce: 'other' }, { aud: 'other' }, { iss: 'https://other.example' }, { exp: 1 }])(
    'is refused with %j',
    async (claims) => {
      issuer.alterIdToken = googleIssuer.alterIdToken = { claims };
      expect((await oidc.outcome('someone')).error).toBe('SERVICE_UNAVAILABLE');
      expect((await google.outcome('someone')).error).toBe('SERVICE_UNAVAILABLE');
    },
  );

  test('may name its issuer without the scheme at Google alone, and must still be signed', async () => {
    issuer.alterIdToken = { claims: { iss: new URL(issuer.url).host } };
    expect((await oidc.outcome('someone')).error).toBe('SERVICE_UNAVAILABLE');

    const usual = await google.signIn('108234567890123456789');
    googleIssuer.alterIdToken = { claims: { iss: new URL(googleIssuer.url).host } };
    expect((await google.signIn('108234567890123456789')).id).toBe(usual.id);

    googleIssuer.alterIdToken.key = (await generateKeyPair('RS256')).privateKey;
    expect((await google.outcome('108234567890123456789')).error).toBe('SERVICE_UNAVAILABLE');
  });
});

describe('redirectTo', () => {
  test('comes back unchanged', async () => {
    const redirectTo = `${APP}/done?who=a%2Bb%40example.com&next=%2Fx%3Fy&z=1+2#part`;
    const end = await oidc.travel(oidc.startUrl({ redirectTo }), 'someone');
    expect(end.replace(/&code=[\w-]+/, '')).toBe(redirectTo);
  });

  test('may be a path, in any script', async () => {
    const end = await oidc.travel(oidc.startUrl({ redirectTo: '/欢迎' }), 'someone');
    expect(decodeURI(end)).toMatch(`${server.url}/欢迎?code=`);
  });

  test.each(['https://other.example/', '//other.example', `${APP}@other.example`, 'javascript:alert(1)'])(
    '%s is refused in place',
    async (redirectTo) => {
      const response = await new UserAgent().request(oidc.startUrl({ redirectTo }));
      expect([response.status, response.headers.get('location')]).toEqual([400, null]);
      expect(await response.json()).toMatchObject({ errors: [{ extensions: { field: 'redirectTo' } }] });
    },
  );
});

describe('state', () => {
  test('two tabs start, and the first finishes last', async () => {
    const agent = new UserAgent();
    const [first, second] = [await agent.next(oidc.startUrl()), await agent.next(oidc.startUrl())];
    for (const tab of [second, first]) {
      const { code } = parametersOf(await agent.next(await approve(tab, 'two-tabs')));
      expect((await oidc.exchange(code)).__typename).toBe('AuthPayload');
    }
    expect(agent.jar(server.url).size).toBe(0);
  });

  test('is good once, in its own browser, at its own provider', async () => {
    const agent = new UserAgent();
    const callback = await approve(await agent.next(oidc.startUrl()), 'someone');
    const [[name, value]] = agent.jar(server.url);
    const statusWith = async (cookie: string, url = callback) =>
      (await new UserAgent({ cookie }).request(url)).status;

    expect(await statusWith('')).toBe(400);
    expect(await statusWith(`${name}=1.guess`)).toBe(400);
    expect(await statusWith(`${name}=${value}`, callback.replace('/oidc/', '/google/'))).toBe(400);
    expect(parametersOf(await agent.next(callback))).toHaveProperty('code');
    expect(await statusWith(`${name}=${value}`)).toBe(400);
  });

  test('expires, and a person is told so on a page', async () => {
    const agent = new UserAgent({ accept: 'text/html' });
    const callback = await approve(await agent.next(oidc.startUrl()), 'someone');
    advanceClock(16 * MINUTE);
    const response = await agent.request(callback);
    expect([response.status, response.headers.get('content-type')]).toEqual([
      400,
      'text/html; charset=utf-8',
    ]);
    expect(await response.text()).toContain('This sign-in has expired');
  });

  test('abandoned attempts leave at most ten cookies, the newest', async () => {
    const agent = new UserAgent();
    const tabs = [];
    for (let tab = 0; tab < 13; tab++) tabs.push(await agent.next(oidc.startUrl()));
    expect(agent.jar(server.url).size).toBe(10);
    expect(parametersOf(await agent.next(await approve(tabs[3], 'someone')))).toHaveProperty('code');
  });

  test('on https its cookie is __Host-, and Lax even where the others are Strict', async () => {
    const address = await onHttps();
    await startServer({ ...issuer.asOidc, cookieSameSite: 'strict', ...address });
    const response = await fetch(`http://127.0.0.1:${address.port}/auth/oauth/oidc`, { redirect: 'manual' });
    expect(response.headers.get('set-cookie')).toMatch(
      /^__Host-gatehouse_oauth_\w+=[^;]+; Max-Age=900; Path=\/; HttpOnly; Secure; SameSite=Lax$/,
    );
    expect(parametersOf(response.headers.get('location')!).redirect_uri).toBe(
      `${address.publicUrl}/auth/oauth/oidc/callback`,
    );
  });
});

async function onHttps() {
  const port = await freePort();
  return { port, publicUrl: `https://127.0.0.1:${port}` };
}

describe('the one-time code', () => {
  const codeVerifier = 'v'.repeat(43);
  const codeChallenge = createHash('sha256').update(codeVerifier).digest('base64url');

  test('works once, also in parallel', async () => {
    const { code } = await oidc.outcome(issuer.addAccount());
    expect(tally(await times(5, () => guest.code(ExchangeOAuthCode, { code })))).toEqual({
      OK: 1,
      INVALID_TOKEN: 4,
    });
  });

  test('lasts a minute', async () => {
    const { code } = await oidc.outcome('someone');
    advanceClock(61 * SECOND);
    expect(await guest.code(ExchangeOAuthCode, { code })).toBe('INVALID_TOKEN');
  });

  test('needs the verifier of its challenge, and a wrong one does not spend it', async () => {
    const { code } = await oidc.outcome('someone', { codeChallenge });
    for (const wrong of [undefined, '', codeChallenge, 'w'.repeat(43)])
      expect(await guest.code(ExchangeOAuthCode, { code, codeVerifier: wrong })).toBe('INVALID_TOKEN');
    expect(await guest.code(ExchangeOAuthCode, { code, codeVerifier })).toBe('OK');
  });

  test('is of no use to an app that holds a verifier, if it began with no challenge', async () => {
    const { code } = await oidc.outcome('someone');
    expect(await guest.code(ExchangeOAuthCode, { code, codeVerifier })).toBe('INVALID_TOKEN');
  });

  test.each(['', 'short', `${codeChallenge}=`])('the challenge "%s" is refused', async (bad) => {
    const end = await new UserAgent().next(oidc.startUrl({ codeChallenge: bad }));
    expect(parametersOf(end).error).toBe('BAD_USER_INPUT');
  });
});
