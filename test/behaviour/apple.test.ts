import { generateKeyPairSync } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { expect, test } from '@jest/globals';
import { exportJWK, generateKeyPair, jwtVerify, SignJWT } from 'jose';
import { serveOnLoopback } from '../support/loopback.js';
import { freshEmail } from '../support/person.js';
import { journeys, parametersOf } from '../support/provider-journey.js';
import { startServer } from '../support/server.js';
import { UserAgent } from '../support/user-agent.js';

const CLIENT = 'com.example.web';
const [developer, apple] = [
  generateKeyPairSync('ec', { namedCurve: 'P-256' }),
  await generateKeyPair('RS256'),
];
const claimsByCode = new Map<string, object>();

// Apple cannot run here. Like it, this has no userinfo endpoint, and takes only a secret that the developer has signed.
const issuer: string = await serveOnLoopback(async (request, response) => {
  const form = new URLSearchParams(await text(request));
  const send = (body: object, status = 200) =>
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  if (request.url === '/keys') return send({ keys: [{ ...(await exportJWK(apple.publicKey)), kid: 'k' }] });
  if (request.url !== '/token')
    return send({
      issuer,
      authorization_endpoint: `${issuer}/authorize`,
      token_endpoint: `${issuer}/token`,
      jwks_uri: `${issuer}/keys`,
    });
  const expected = {
    issuer: 'TEAM123456',
    subject: CLIENT,
    audience: issuer,
    requiredClaims: ['iat', 'exp'],
  };
  const secret = await jwtVerify(form.get('client_secret') ?? '', developer.publicKey, expected).catch(
    () => null,
  );
  if (secret?.protectedHeader.kid !== 'KEY1234567') return send({ error: 'invalid_client' }, 400);
  const id_token = await new SignJWT({ ...claimsByCode.get(form.get('code')!), iss: issuer, aud: CLIENT })
    .setProtectedHeader({ alg: 'RS256', kid: 'k' })
    .setIssuedAt()
    .setExpirationTime('5m')
    .sign(apple.privateKey);
  return send({ access_token: 'unused', token_type: 'Bearer', id_token });
});

const settings = {
  appleIssuer: issuer,
  appleClientId: CLIENT,
  appleTeamId: 'TEAM123456',
  appleKeyId: 'KEY1234567',
  applePrivateKey: String(developer.privateKey.export({ type: 'pkcs8', format: 'pem' })).replaceAll(
    '\n',
    '\\n',
  ),
};
const server = await startServer(settings);
const { startUrl, exchange } = journeys(server, 'apple');

async function visit(claims: object, posted: Record<string, string> = {}) {
  const browser = new UserAgent();
  const { state, nonce, redirect_uri, ...asked } = parametersOf(await browser.next(startUrl()));
  expect(asked).toMatchObject({ response_mode: 'form_post', scope: 'openid name email' });
  const code = `code-${nonce}`;
  claimsByCode.set(code, { nonce, ...claims });
  // A POST from Apple's site carries no cookie.
  const body = new URLSearchParams({ state, ...(!posted.error && { code }), ...posted });
  const back = await new UserAgent().next(redirect_uri, { method: 'POST', body });
  expect(await server.stores.dump()).not.toContain(code);
  expect((await new UserAgent().request(back)).status).toBe(400);
  return parametersOf(await browser.next(back));
}

test('the name comes from the form, once, and the address only from the ID token', async () => {
  const claims = { sub: '001.abc', email: freshEmail(), email_verified: 'true' };
  const user = JSON.stringify({ name: { firstName: 'Ada', lastName: 'King' }, email: 'boss@example.com' });
  for (const posted of [{ user }, { user: 'broken' }]) {
    const { accessToken } = (await exchange((await visit(claims, posted)).code)) as { accessToken: string };
    expect((await server.guest.withToken(accessToken).run('{ me { name email emailVerified } }')).me).toEqual(
      {
        name: 'Ada King',
        email: claims.email,
        emailVerified: true,
      },
    );
  }
});

test('the scopes have %20 between them, as Apple asks', async () => {
  expect(await new UserAgent().next(startUrl())).toContain('scope=openid%20name%20email');
});

test('a cancelled sign-in, and a token for another one, are refused', async () => {
  expect((await visit({}, { error: 'user_cancelled_authorize' })).error).toBe('FORBIDDEN');
  expect((await visit({ sub: 'x', nonce: 'other' })).error).toBe('SERVICE_UNAVAILABLE');
});

test.each([
  [{ applePrivateKey: 'missing.p8' }, /APPLE_PRIVATE_KEY must be/],
  [{ appleKeyId: undefined }, /appleKeyId must be set/],
])('%j stops the start', async (wrong, message) => {
  await expect(startServer({ ...settings, ...wrong })).rejects.toThrow(message);
});
