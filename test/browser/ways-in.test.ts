import { createHash } from 'node:crypto';
import { describe, expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import {
  BeginPasskeyLogin,
  BeginPasskeyRegistration,
  DeletePasskey,
  FinishPasskeyLogin,
  FinishPasskeyRegistration,
  LinkIdentity,
} from '../generated/operations.js';
import { openPage, screenshot } from '../support/browser.js';
import { serveOnLoopback } from '../support/loopback.js';
import { startOidcProvider } from '../support/oidc-provider.js';
import { addAuthenticator } from '../support/pages.js';
import { freshEmail } from '../support/person.js';
import { accountOf, journeys, parametersOf } from '../support/provider-journey.js';
import { startServer } from '../support/server.js';

const onLocalhost = (url: string) => url.replace('127.0.0.1', 'localhost');

// The app and Gatehouse are on localhost and the issuer on 127.0.0.1, so the way back crosses sites.
const app = onLocalhost(
  await serveOnLoopback((_request, response) =>
    response.setHeader('content-type', 'text/html').end('<title>App</title><link rel="icon" href="data:,">'),
  ),
);
const issuer = await startOidcProvider();
const server = await startServer({
  ...issuer.asOidc,
  ...issuer.asGoogle,
  frontendOrigins: [app],
  maxSessionsPerUser: 10,
});
const { guest } = server;

async function openApp() {
  const { page } = await openPage(app);
  const ours = [issuer.url, server.url, onLocalhost(server.url)];
  await page.context().route(
    (url) => ours.includes(url.origin),
    (route) => route.continue(),
  );
  return page;
}

async function signInAtIssuer(page: Page, sub: string) {
  await page.getByLabel('Account').fill(sub);
  await page.getByRole('button', { name: 'Continue' }).click();
  await page.waitForURL(`${app}/**`);
  return parametersOf(page.url());
}

describe('providers', () => {
  test.each(['oidc', 'google'])('two tabs sign in with %s, and the first finishes last', async (provider) => {
    const { startUrl, exchange } = journeys(server, provider);
    const email = freshEmail().replace('example.com', 'gmail.com');
    const sub = issuer.addAccount({ email, email_verified: 'true', name: 'Ada 🚀' });
    const first = await openApp();
    const tabs = [first, await first.context().newPage()].map((page, index) => ({
      page,
      verifier: `${index}`.repeat(43),
    }));
    for (const { page, verifier } of tabs) {
      const codeChallenge = createHash('sha256').update(verifier).digest('base64url');
      await page.goto(onLocalhost(startUrl({ redirectTo: `${app}/done`, codeChallenge })));
    }
    for (const { page, verifier } of tabs.reverse()) {
      const { code } = await signInAtIssuer(page, sub);
      expect(await exchange(code, verifier)).toMatchObject({ user: { email, name: 'Ada 🚀' } });
    }
    expect(await first.context().cookies(app)).toEqual([]);
  });

  test("a bearer client's link goes straight on from the app, and asks first from anywhere else", async () => {
    const [ada, page] = [await server.signUp(), await openApp()];
    const linkUrl = async () =>
      onLocalhost(
        (await ada.run(LinkIdentity, { provider: 'oidc', redirectTo: `${app}/done` })).linkIdentity,
      );

    await page.evaluate((url) => location.assign(url), await linkUrl());
    expect(await signInAtIssuer(page, issuer.addAccount())).toEqual({ linked: 'oidc' });

    await page.goto(await linkUrl());
    expect(await page.getByRole('main').innerText()).toContain(`will sign in as ${ada.email}`);
    await screenshot(page, 'confirm-link');
    await page.getByRole('button', { name: 'Continue' }).click();
    expect(await signInAtIssuer(page, issuer.addAccount())).toEqual({ linked: 'oidc' });
    expect((await accountOf(ada)).identities).toHaveLength(2);
  });
});

test("a passkey in Chromium's authenticator is added, signs in with no username, and is deleted", async () => {
  const [ada, page] = [await server.signUp(), await openApp()];
  const authenticator = await addAuthenticator(page);
  const ceremony = (call: string, parse: string, options: unknown) =>
    page.evaluate(
      `navigator.credentials.${call}({ publicKey: PublicKeyCredential.${parse}(${JSON.stringify(options)}) })
        .then((credential) => credential.toJSON())`,
    );
  async function add() {
    const { challengeId, options } = (await ada.run(BeginPasskeyRegistration)).beginPasskeyRegistration;
    const response = await ceremony('create', 'parseCreationOptionsFromJSON', options);
    return (await ada.run(FinishPasskeyRegistration, { challengeId, response })).finishPasskeyRegistration;
  }
  async function signIn() {
    const { challengeId, options } = (await guest.run(BeginPasskeyLogin)).beginPasskeyLogin;
    const response = await ceremony('get', 'parseRequestOptionsFromJSON', options);
    return (await guest.run(FinishPasskeyLogin, { challengeId, response })).finishPasskeyLogin;
  }

  const { id } = await add();
  await expect(add()).rejects.toThrow('InvalidStateError');
  await ada.enrol();
  expect(await signIn()).toMatchObject({ user: { id: ada.id }, session: { twoFactorVerified: true } });

  await authenticator.stopVerifying();
  expect((await signIn()).__typename).toBe('TwoFactorChallenge');

  await ada.run(DeletePasskey, { id });
  await expect(signIn()).rejects.toThrow('INVALID_CREDENTIALS');
});
