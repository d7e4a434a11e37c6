import { expect, test } from '@jest/globals';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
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
  if (request.url === '/.well-known/openid-configuration') {
    answer({
      issuer: url,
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
    {
      id: 'plain',
      authorizationEndpoint: `${url}/authorize`,
      tokenEndpoint: `${url}/untyped-token`,
      ...client,
      profile: async () => ({ subject: 7 }),
    },
  ],
});

async function outcome(provider: string, given: Record<string, unknown> = {}) {
  const agent = new UserAgent();
  const { redirect_uri, state, nonce } = parametersOf(
    await agent.next(journeys(server, provider).startUrl()),
  );
  claims = { ...given, nonce };
  return parametersOf(await agent.next(`${redirect_uri}?code=code&state=${state}`));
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
