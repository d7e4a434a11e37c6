import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { jest } from '@jest/globals';
import { decodeJwt, exportJWK, generateKeyPair, SignJWT } from 'jose';
import { serveOnLoopback } from './loopback.js';

type Claims = Record<string, unknown>;

const CLIENT = { clientId: 'gatehouse-test', clientSecret: 'issuer secret+/=&-_.' };
const LOGIN_PAGE = `<!doctype html><html lang="en"><title>Test issuer</title><link rel="icon" href="data:,">
<form method="post"><label>Account <input name="login"></label>
<button>Continue</button> <button name="cancel" value="yes">Cancel</button></form>`;

/**
 * A real OpenID provider on loopback, which accepts a callback on any loopback port. Its one page has the
 * field "Account", which takes a `sub`, and the buttons "Continue" and "Cancel". It asks every time.
 *
 * @example
 * const issuer = await startOidcProvider();
 * const server = await startServer(issuer.asOidc);
 * await page.getByLabel('Account').fill(issuer.addAccount({ email, email_verified: true }));
 */
export async function startOidcProvider({ claimsInIdToken = false } = {}) {
  const accounts = new Map<string, Claims>();
  const { privateKey } = await generateKeyPair('RS256', { extractable: true });
  const url = await serveOnLoopback((request, response) => {
    if (request.url!.startsWith('/interaction/'))
      interact(request, response).catch((error) => response.writeHead(500).end(String(error)));
    else {
      // With no session to find, each sign-in can be someone else's.
      request.headers.cookie = request.headers.cookie?.replace(/(^|; )_session[^;]*/g, '') ?? '';
      void provider.callback()(request, response);
    }
  });

  // It warns that it is not set up for production.
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
  const { default: Provider } = await import('oidc-provider');
  const provider = new Provider(url, {
    clients: [
      {
        client_id: CLIENT.clientId,
        client_secret: CLIENT.clientSecret,
        redirect_uris: ['http://127.0.0.1/unused'],
      },
    ],
    jwks: { keys: [{ ...(await exportJWK(privateKey)), kid: 'test' }] },
    cookies: { keys: [randomBytes(16).toString('hex')] },
    claims: { email: ['email', 'email_verified', 'hd'], profile: ['name', 'picture'] },
    conformIdTokenClaims: !claimsInIdToken,
    pkce: { required: () => true },
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 3600, Grant: 3600, IdToken: 3600, Interaction: 3600, Session: 3600 },
    findAccount: (_context: unknown, sub: string) => ({
      accountId: sub,
      claims: () => ({ ...accounts.get(sub), sub }),
    }),
  });
  warn.mockRestore();
  provider.Client.prototype.redirectUriAllowed = (uri: string) =>
    /^https?:\/\/(127\.0\.0\.1|localhost):\d+\/auth\/(oauth|sso)\/[\w-]+\/callback$/.test(uri);

  provider.use(async (context: { path: string; body?: Claims }, next: () => Promise<void>) => {
    await next();
    if (context.path !== '/token' || !context.body?.id_token) return;
    const { body } = context;
    const { claims, key = privateKey } = issuer.alterIdToken ?? {};
    if (issuer.alterIdToken) {
      body.id_token = await new SignJWT({ ...decodeJwt(body.id_token as string), ...claims })
        .setProtectedHeader({ alg: 'RS256', kid: 'test' })
        .sign(key);
    }
    issuer.issued.push(body.id_token as string, body.access_token as string);
  });

  async function interact(request: IncomingMessage, response: ServerResponse) {
    if (request.method !== 'POST') return response.setHeader('content-type', 'text/html').end(LOGIN_PAGE);
    const form = new URLSearchParams(await text(request));
    if (form.has('cancel'))
      return provider.interactionFinished(request, response, { error: 'access_denied' });
    const accountId = form.get('login');
    const grant = new provider.Grant({ accountId, clientId: CLIENT.clientId });
    grant.addOIDCScope('openid email profile');
    const result = { login: { accountId }, consent: { grantId: await grant.save() } };
    return provider.interactionFinished(request, response, result);
  }

  const issuer = {
    url,
    ...CLIENT,
    /** Settings that make this the provider `oidc`, or `google`. */
    asOidc: { oidcIssuer: url, oidcClientId: CLIENT.clientId, oidcClientSecret: CLIENT.clientSecret },
    asGoogle: { googleIssuer: url, googleClientId: CLIENT.clientId, googleClientSecret: CLIENT.clientSecret },
    /** Every token that it has handed out. */
    issued: [] as string[],
    /** While set, ID tokens get these claims and are signed with this key. */
    alterIdToken: undefined as { claims?: Claims; key?: CryptoKey } | undefined,
    /** Adds an account, or replaces the one with this `sub`. Returns the `sub`. */
    addAccount(claims: Claims = {}) {
      const sub = String(claims.sub ?? `1${randomBytes(8).readBigUInt64BE()}`);
      accounts.set(sub, claims);
      return sub;
    },
  };
  return issuer;
}
