import { describe, expect, test } from '@jest/globals';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { startCompany } from '../support/company.js';
import { serveOnLoopback } from '../support/loopback.js';
import { freshEmail } from '../support/person.js';
import { journeys, parametersOf } from '../support/provider-journey.js';
import { startServer } from '../support/server.js';
import { UserAgent } from '../support/user-agent.js';

const client = { clientId: 'my-app.example', clientSecret: 'a_secret-1~' };
const { privateKey, publicKey } = await generateKeyPair('RS256');
let claims: Record<string, unknown> = {};

/** Compares Basic credentials without decoding them, and its user info is out of order. */
const url: string = await serveOnLoopback((request, response) => {
  const answer = (body: object) =>
    response.setHeader('content-type', 'application/json').end(JSON.stringify(body));
  const isClient =
    request.headers.authorization === `Basic ${btoa(`${client.clientId}:${client.clientSecret}`)}`;
  const [, path] = /^(.*)\/\.well-known\/openid-configuration$/.exec(request.url!) ?? [];
  if (path !== undefined) {
    answer({
      issuer: path ? `${url}/{tenantid}/v2.0` : url,
      authorization_endpoint: `${url}/authorize`,
      token_endpoint: `${url}/token`,
      userinfo_endpoint: `${url}/userinfo`,
      jwks_uri: `${url}/keys`,
    });
  } else if (request.url === '/keys') void exportJWK(publicKey).then((key) => answer({ keys: [key] }));
  else if (request.url === '/untyped-token') answer({ access_token: 'token' });
  else if (request.url === '/token' && isClient) {
    void new SignJWT({ iss: url, aud: client.clientId, sub: 'someone', ...claims })
      .setProtectedHeader({ alg: 'RS256' })
      .setIssuedAt()
      .setExpirationTime('5m')
      .sign(privateKey)
      .then((id_token) => answer({ access_token: 'token', token_type: 'Bearer', id_token }));
  } else response.writeHead(500).end();
});

const server = await startServer({
  providers: [
    { id: 'issuer', issuer: url, ...client },
    ...['common/v2.0', 'organizations/v2.0', 'common/v3.0'].map((path) => ({
      id: path.replace(/\W/g, ''),
      issuer: `${url}/${path}`,
      ...client,
    })),
    {
      id: 'plain',
      authorizationEndpoint: `${url}/authorize`,
      tokenEndpoint: `${url}/untyped-token`,
      ...client,
      profile: async () => ({ subject: 7 }),
    },
  ],
});

async function outcome(provider: string, given: Record<string, unknown> = {}, more = '') {
  const agent = new UserAgent();
  const { redirect_uri, state, nonce } = parametersOf(
    await agent.next(journeys(server, provider).startUrl()),
  );
  claims = { ...given, nonce };
  const result = parametersOf(await agent.next(`${redirect_uri}?code=code&state=${state}${more}`));
  if (result.code) await journeys(server, provider).exchange(result.code);
  return result;
}

test('Basic credentials are escaped only where they must be', async () => {
  const complete = { email: freshEmail(), email_verified: true, name: 'Ada' };
  expect(await outcome('issuer', complete)).toHaveProperty('code');
});

test('broken user info fails a sign-in that needs it for the address, and not for a name', async () => {
  const email = freshEmail();
  expect(await outcome('issuer', { email, email_verified: true })).toHaveProperty('code');
  expect((await outcome('issuer', { email, name: 'Ada' })).error).toBe('SERVICE_UNAVAILABLE');
});

test('a plain OAuth server may leave out token_type', async () => {
  expect(await outcome('plain')).toHaveProperty('code');
});

describe("Microsoft Entra's issuers for all tenants", () => {
  const [contoso, fabrikam] = [
    '72f988bf-86f1-41af-91ab-2d7cd011db47',
    '9188040d-6c67-4c5b-b112-36a304b66dad',
  ];
  const from = (tid: string, others: object = {}) => ({
    iss: `${url}/${tid}/v2.0`,
    tid,
    email: freshEmail(),
    email_verified: false,
    name: 'Ada',
    ...others,
  });

  test.each(['commonv20', 'organizationsv20'])(
    'at %s, the tenant is part of the identity',
    async (provider) => {
      for (const tid of [contoso, fabrikam, contoso])
        expect(await outcome(provider, from(tid))).toHaveProperty('code');
      expect(await outcome(provider, from(contoso), `&iss=${url}/${contoso}/v2.0`)).toHaveProperty('code');
      const identities = await subjectsAt(provider);
      expect(identities).toEqual([`${contoso}:someone`, `${fabrikam}:someone`]);
    },
  );

  test("as a team's connection, they vouch only for an address whose domain its tenant owns", async () => {
    const connection = { ...client, issuer: `${url}/common/v2.0` };
    const { address, startUrl } = await startCompany(server, await server.signUpAs('ADMIN'), connection);
    const errorWith = async (xms_edov?: boolean) => {
      const agent = new UserAgent();
      const { redirect_uri, state, nonce } = parametersOf(await agent.next(startUrl));
      claims = from(fabrikam, { email: address(), email_verified: true, xms_edov, nonce });
      return parametersOf(await agent.next(`${redirect_uri}?code=code&state=${state}`)).error;
    };
    expect([await errorWith(), await errorWith(true)]).toEqual(['FORBIDDEN', undefined]);
  });

  test('an issuer of one tenant keeps its bare subjects', async () => {
    await outcome('issuer', from(contoso, { iss: url }));
    expect(await subjectsAt('issuer')).toEqual(['someone']);
  });

  test.each([
    { tid: fabrikam },
    { tid: undefined },
    { iss: `https://other.example/${contoso}/v2.0` },
    { iss: `${url}/{tenantid}/v2.0`, tid: '{tenantid}' },
    { aud: 'another-app' },
  ])('a token with %j is refused', async (wrong) => {
    expect((await outcome('commonv20', from(contoso, wrong))).error).toBe('SERVICE_UNAVAILABLE');
  });

  test('metadata for the tenants of another issuer is refused', async () => {
    const next = await new UserAgent().next(journeys(server, 'commonv30').startUrl());
    expect(parametersOf(next).error).toBe('SERVICE_UNAVAILABLE');
  });

  test("a tenant's word on an address opens no account, and Microsoft's does", async () => {
    const { email } = await server.signUp();
    const claimant = from(fabrikam, { sub: 'claimant', email, email_verified: true });
    expect((await outcome('commonv20', claimant)).error).toBe('USER_EXISTS');
    expect(await outcome('commonv20', { ...claimant, xms_edov: true })).toHaveProperty('code');
  });
});

async function subjectsAt(provider: string) {
  const rows = await server.stores.sql('SELECT subject FROM identities WHERE provider = ? ORDER BY subject', [
    provider,
  ]);
  return rows.map(({ subject }) => subject);
}
