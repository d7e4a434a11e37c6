import { describe, expect, test } from '@jest/globals';
import { decodeJwt } from 'jose';
import { createVerifier } from '../../src/verifier/index.js';
import { CreateApiKey, Verify2FA } from '../generated/operations.js';
import type { Client } from '../support/client.js';
import { ADD_DOMAIN, freshDomain, SET_CONNECTION, startCompany, VERIFY_DOMAIN } from '../support/company.js';
import { startDns } from '../support/dns.js';
import { serveOnLoopback } from '../support/loopback.js';
import { startOidcProvider } from '../support/oidc-provider.js';
import { freshEmail, Person, totpCode } from '../support/person.js';
import { accountOf, journeys, parametersOf } from '../support/provider-journey.js';
import { startServer } from '../support/server.js';
import { UserAgent } from '../support/user-agent.js';

const [issuer, dns] = [await startOidcProvider({ claimsInIdToken: true }), await startDns()];
const shared = { teamSso: 'owners', maxSessionsPerUser: 5, ssoDnsServers: dns.server } as const;
const server = await startServer(shared);
const replica = await startServer({ ...shared, publicUrl: server.url }, server.stores);
const admin = await server.signUpAs('ADMIN');
const OIDC = { issuer: issuer.url, clientId: issuer.clientId, clientSecret: issuer.clientSecret };
const { travel, exchange } = journeys(server, 'sso');

async function acme(input: object = {}) {
  const company = await startCompany(server, admin, { ...OIDC, ...input });
  const outcome = async (claims: object, url = company.startUrl) =>
    parametersOf(await travel(url, issuer.addAccount({ ...claims })));
  const signIn = async (claims: object) => {
    const { code, error_description } = await outcome(claims);
    expect(error_description).toBeUndefined();
    return new Person(server.guest, (await exchange(code)) as never);
  };
  return { ...company, outcome, signIn };
}

describe('a domain', () => {
  test('is verified by its TXT record, and then belongs to one team', async () => {
    const [first, second] = [await server.signUp({ teamName: 'A' }), await server.signUp({ teamName: 'B' })];
    const domain = freshDomain();
    const add = async (owner: Person) =>
      (await owner.run(ADD_DOMAIN, { teamId: owner.teamId, domain: ` @${domain.toUpperCase()}. ` })).claim;
    const verify = (owner: Person, vouch?: boolean) =>
      owner.code(VERIFY_DOMAIN, { teamId: owner.teamId, domain, vouch });
    const claims = [await add(first), await add(second)];
    expect(claims[0]).toMatchObject({ domain, verified: false });
    expect([await verify(first), await verify(first, true)]).toEqual(['CONFLICT', 'FORBIDDEN']);

    dns.records.set(domain, ['v=spf1 -all', claims[0].txtRecord]);
    expect([await verify(second), await verify(first)]).toEqual(['CONFLICT', 'OK']);
    dns.records.set(domain, [claims[1].txtRecord]);
    expect(await verify(second)).toBe('CONFLICT');
    await first.run(`mutation { removeTeamDomain(teamId: "${first.teamId}", domain: "${domain}") }`);
    expect([await verify(second), await first.code(ADD_DOMAIN, { teamId: first.teamId, domain })]).toEqual([
      'OK',
      'CONFLICT',
    ]);
  });

  test.each(['com', 'https://a.example', 'a.example/b', 'ada@a.example', '*.a.example', '192.0.2.1', ''])(
    'is not %j',
    async (domain) => {
      const { teamId } = await server.signUp({ teamName: 'A' });
      expect(await admin.refusal(ADD_DOMAIN, { teamId, domain })).toMatchObject({ field: 'domain' });
    },
  );

  test('in another script is found under either spelling, and counts only once verified', async () => {
    const { teamId, signIn } = await acme();
    const found = async () =>
      (await server.guest.own.run('{ hasCompanySignIn(domain: "BÜCHER.example") }')).hasCompanySignIn;
    await admin.run(ADD_DOMAIN, { teamId, domain: 'xn--bcher-kva.example' });
    expect(await found()).toBe(false);
    await admin.run(VERIFY_DOMAIN, { teamId, domain: 'bücher.example', vouch: true });
    expect([await found(), (await signIn({ email: 'ada@bücher.example' })).teamId]).toEqual([true, teamId]);
  });
});

describe('a sign-in', () => {
  test('joins the account that has the address, keeps a role that it has, and follows the subject', async () => {
    const { teamId, address, signIn, owner } = await acme({ defaultRole: 'VIEWER' });
    const ada = await server.signUp({ email: address(), teamName: 'Own' });
    const first = await signIn({ sub: 'ada', email: ada.email });
    expect([first.id, decodeJwt(first.token!)]).toMatchObject([
      ada.id,
      { team: teamId, team_role: 'VIEWER', amr: ['fed'] },
    ]);
    await owner.run(
      `mutation { changeMemberRole(teamId: "${teamId}", userId: "${ada.id}", role: "ADMIN") { role } }`,
    );
    const second = await signIn({ sub: 'ada', email: address() });
    expect([second.id, decodeJwt(second.token!).team_role]).toEqual([ada.id, 'ADMIN']);
  });

  test("is refused outside the team's verified domains, also for someone known or after its code is issued", async () => {
    const [{ teamId, domain, address, outcome, signIn }, other] = [await acme(), await acme()];
    const unverified = freshDomain();
    await admin.run(ADD_DOMAIN, { teamId, domain: unverified });
    await signIn({ sub: 'known', email: address() });
    for (const email of [freshEmail(), other.address(), `a@sub.${domain}`, `a@${unverified}`, undefined])
      expect([email, (await outcome({ sub: 'known', email })).error]).toEqual([email, 'FORBIDDEN']);
    expect((await outcome({ email: address(), email_verified: false })).error).toBe('FORBIDDEN');

    const { code } = await outcome({ email: address() });
    await admin.run(`mutation { removeTeamDomain(teamId: "${teamId}", domain: "${domain}") }`);
    await expect(exchange(code)).rejects.toThrow('FORBIDDEN');
    const start = (path: string) => new UserAgent().next(`${server.url}/auth/sso${path}redirectTo=/done`);
    for (const path of [`?email=a@${domain}&`, `/${teamId}?`, '?'])
      expect(parametersOf(await start(path)).error).toBe('NOT_FOUND');
  });

  test.each([freshDomain(), 'größe.example'])(
    'enters no account at %s once that is removed, under another address',
    async (domain) => {
      const { teamId, address, signIn } = await acme();
      await admin.run(ADD_DOMAIN, { teamId, domain });
      await admin.run(VERIFY_DOMAIN, { teamId, domain, vouch: true });
      const gone = await signIn({ sub: 'gone', email: `ada@${domain}` });
      const stays = await signIn({ sub: 'stays', email: address() });
      await admin.run(`mutation { removeTeamDomain(teamId: "${teamId}", domain: "${domain}") }`);
      expect((await signIn({ sub: 'gone', email: address() })).id).not.toBe(gone.id);
      expect((await signIn({ sub: 'stays', email: address() })).id).toBe(stays.id);
    },
  );

  test.each([
    [true, undefined],
    [undefined, undefined],
    [false, 'FORBIDDEN'],
  ])('from one Entra tenant, with xms_edov %s, ends in %s', async (xms_edov, error) => {
    const { address, outcome } = await acme();
    issuer.alterIdToken = { claims: { tid: 'tenant', xms_edov } };
    const ended = await outcome({ email: address() }).finally(() => (issuer.alterIdToken = undefined));
    expect([ended.error, 'code' in ended]).toEqual([error, !error]);
  });

  test('is void if the team takes another issuer before its code is exchanged', async () => {
    const { address, outcome, set } = await acme();
    const { code } = await outcome({ email: address() });
    await set({ ...OIDC, issuer: `${issuer.url}/other` });
    await expect(exchange(code)).rejects.toThrow('NOT_FOUND');
  });

  test('at one team is nobody at another, under the same subject', async () => {
    const [one, other] = [await acme(), await acme()];
    const ids = [
      await one.signIn({ sub: 'x', email: one.address() }),
      await other.signIn({ sub: 'x', email: other.address() }),
    ];
    expect(ids[0].id).not.toBe(ids[1].id);
  });

  test("enters an ADMIN's account only once that has linked it", async () => {
    const { address, outcome, signIn } = await acme();
    const boss = await server.signUp({ email: address() });
    const claims = { sub: 'boss', email: boss.email };
    const { code } = await outcome(claims);
    await server.stores.sql("UPDATE users SET role = 'ADMIN' WHERE id = ?", [boss.id]);
    await expect(exchange(code)).rejects.toThrow('must link');
    expect((await outcome(claims)).error).toBe('FORBIDDEN');

    const { linkIdentity } = await boss.run(
      'mutation { linkIdentity(provider: "sso", redirectTo: "/done") }',
    );
    expect(await outcome(claims, linkIdentity)).toEqual({ linked: 'sso' });
    expect((await signIn(claims)).id).toBe(boss.id);
  });

  test.each([
    ['invite', undefined],
    ['closed', 'FORBIDDEN'],
  ] as const)('of a newcomer under REGISTRATION=%s ends in %s', async (registration, error) => {
    const { address, outcome, startUrl } = await acme();
    const strict = await startServer({ registration }, server.stores);
    const { code, ...rest } = await outcome({ email: address() }, startUrl.replace(server.url, strict.url));
    expect(rest.error).toBe(error);
    if (code) expect((await journeys(strict, 'sso').exchange(code)).__typename).toBe('AuthPayload');
  });

  test('that is a test says who came, or why not, and makes no account', async () => {
    const { owner, teamId, address, outcome, set } = await acme();
    const tried = async (email: string) =>
      outcome(
        { email },
        (await owner.own.run(`mutation { url: testSsoConnection(teamId: "${teamId}", redirectTo: "/") }`))
          .url,
      );
    const email = address();
    expect(await tried(email)).toEqual({ tested: email });
    expect(await server.stores.dump()).not.toContain(email);
    await set({ clientSecret: 'wrong' });
    expect((await tried(email)).error_description).toMatch(/invalid_client|401/);
  });
});

describe('a required connection', () => {
  const rename = (client: Client, teamId: string) =>
    replica.guest
      .withToken(client.token)
      .code(`mutation { updateTeam(teamId: "${teamId}", input: { name: "x" }) { id } }`);
  /** A mutation checks again under its lock. A query has the guard alone. */
  const look = (client: Client, teamId: string) =>
    replica.guest.withToken(client.token).code(`{ team(id: "${teamId}") { invitations { id } } }`);

  test('holds at once on every replica, for sessions, keys and what services are told', async () => {
    const { owner, teamId, address, signIn, set } = await acme({ defaultRole: 'ADMIN' });
    const member = await signIn({ email: address() });
    const { secret } = (await owner.run(CreateApiKey, { name: 'Script', scopes: [] })).createApiKey;
    const verifier = createVerifier({ url: server.url, checkSession: true });
    expect([await rename(owner, teamId), await look(owner, teamId)]).toEqual(['OK', 'OK']);
    await set({ required: true });

    expect([await rename(owner, teamId), await rename(member, teamId)]).toEqual(['SSO_REQUIRED', 'OK']);
    expect([await look(owner, teamId), await look(member, teamId)]).toEqual(['SSO_REQUIRED', 'OK']);
    expect([
      (await verifier.verify(owner.token)).team_role,
      (await verifier.verify(member.token)).team_role,
    ]).toEqual([undefined, 'ADMIN']);
    expect(decodeJwt((await owner.refresh()).accessToken)).not.toHaveProperty('team_role');
    const key = server.guest.withToken(secret);
    expect(await key.code(`{ team(id: "${teamId}") { invitations { id } } }`)).toBe('SSO_REQUIRED');
    expect((await key.run('{ me { memberships { role } } }')).me.memberships).toEqual([]);
  });

  test("is not met by another team's, and outlasts a second factor", async () => {
    const [one, other] = [await acme({ defaultRole: 'ADMIN', required: true }), await acme()];
    const outsider = await other.signIn({ email: other.address() });
    await server.stores.sql(
      "INSERT INTO memberships (teamId, userId, role, createdAt) VALUES (?, ?, 'ADMIN', 0)",
      [one.teamId, outsider.id],
    );
    await outsider.switchTeam(one.teamId);
    expect([await rename(outsider, one.teamId), await look(outsider, one.teamId)]).toEqual([
      'SSO_REQUIRED',
      'SSO_REQUIRED',
    ]);
    expect(decodeJwt((await outsider.refresh()).accessToken)).not.toHaveProperty('team_role');

    const claims = { sub: 'careful', email: one.address() };
    const { secret } = await (await one.signIn(claims)).enrol();
    const { challengeToken } = (await exchange((await one.outcome(claims)).code)) as {
      challengeToken: string;
    };
    const { verify2FA } = await server.guest.run(Verify2FA, { challengeToken, code: totpCode(secret, 1) });
    expect(await rename(server.guest.withToken(verify2FA.accessToken), one.teamId)).toBe('OK');
  });

  test('can be mended by an OWNER who came another way, who under TEAM_SSO=admin can only lift it', async () => {
    const { owner, teamId } = await acme({ required: true });
    const strict = (await startServer({ publicUrl: server.url }, server.stores)).guest.withToken(owner.token);
    const set = (client: Client, input: object) => client.code(SET_CONNECTION, { teamId, input });
    expect([await set(owner, { clientId: 'other' }), await set(strict, { clientId: 'other' })]).toEqual([
      'OK',
      'FORBIDDEN',
    ]);
    expect([
      await rename(owner, teamId),
      await set(strict, { required: false }),
      await rename(owner, teamId),
    ]).toEqual(['SSO_REQUIRED', 'OK', 'OK']);
  });

  test('with a new issuer counts no session or identity of the old one, and gets none of its secret', async () => {
    const { teamId, address, signIn, set, connection } = await acme({ defaultRole: 'ADMIN', required: true });
    const member = await signIn({ email: address() });
    expect((await set({ clientSecret: 'renewed' })).id).toBe(connection.id);
    expect(await server.stores.dump()).not.toContain('renewed');
    const moved = { issuer: `${issuer.url}/other`, clientId: 'x' };
    expect(await admin.refusal(SET_CONNECTION, { teamId, input: moved })).toMatchObject({
      field: 'clientSecret',
    });
    expect(await set({ ...moved, clientSecret: 'y' })).toMatchObject({
      required: true,
      defaultRole: 'ADMIN',
    });
    expect([await rename(member, teamId), (await accountOf(member)).identities]).toEqual([
      'SSO_REQUIRED',
      [],
    ]);
    await admin.run(`mutation { deleteSsoConnection(teamId: "${teamId}") }`);
    expect(await rename(member, teamId)).toBe('OK');
  });
});

test('a deleted team leaves no domain, connection or identity', async () => {
  const { owner, teamId, domain, address, signIn } = await acme();
  const member = await signIn({ email: address() });
  await owner.run(`mutation { deleteTeam(teamId: "${teamId}") }`);
  await member.refresh();
  expect((await accountOf(member)).identities).toEqual([]);
  expect(await server.guest.own.run(`{ hasCompanySignIn(domain: "${domain}") }`)).toEqual({
    hasCompanySignIn: false,
  });
});

test.each([
  [{}, 'samlMetadata'],
  [{ ...OIDC, samlMetadata: '<x/>' }, 'samlMetadata'],
  [{ ...OIDC, clientId: ' ' }, 'clientId'],
  [{ ...OIDC, issuer: 'http://idp.example' }, 'issuer'],
  [{ ...OIDC, defaultRole: 'OWNER' }, 'defaultRole'],
])('%j is no connection', async (input, field) => {
  const { teamId } = await server.signUp({ teamName: 'A' });
  expect(await admin.refusal(SET_CONNECTION, { teamId, input })).toMatchObject({
    code: 'BAD_USER_INPUT',
    field,
  });
});

describe('an issuer on loopback', () => {
  test.each([issuer.url, issuer.url.replace('127.0.0.1', 'localhost')])(
    'is not for an owner to name: %s',
    async (url) => {
      const owner = await server.signUp({ teamName: 'A' });
      const { errors } = await owner.send(SET_CONNECTION, {
        teamId: owner.teamId,
        input: { ...OIDC, issuer: url },
      });
      expect(errors?.[0].message).toMatch(/private address/);
    },
  );

  test('is called only while the operator lists it, and so are the endpoints that it names', async () => {
    const calls: string[] = [];
    const url = await serveOnLoopback((request, response) => {
      calls.push(request.url!);
      const endpoints = { authorization_endpoint: `${named}/authorize`, token_endpoint: `${url}/token` };
      response
        .setHeader('content-type', 'application/json')
        .end(JSON.stringify({ issuer: named, ...endpoints }));
    });
    const named = url.replace('127.0.0.1', 'localhost');
    const listing = await startServer({ ...shared, ssoPrivateHosts: 'localhost' }, server.stores);
    const { owner, teamId, startUrl } = await acme();
    await listing.guest
      .withToken(owner.token)
      .run(SET_CONNECTION, { teamId, input: { ...OIDC, issuer: named } });

    const browser = new UserAgent();
    expect(parametersOf(await browser.next(startUrl)).error_description).toMatch(/private address/);
    expect(calls).toEqual([]);
    const { state, redirect_uri } = parametersOf(
      await browser.next(startUrl.replace(server.url, listing.url)),
    );
    const outcome = parametersOf(await browser.next(`${redirect_uri}?code=x&state=${state}`));
    expect(outcome.error_description).toMatch(/private address/);
    expect(new Set(calls)).toEqual(new Set(['/.well-known/openid-configuration']));
  });
});
