import { expect, test } from '@jest/globals';
import { advanceClock, MINUTE } from '../support/clock.js';
import { startOidcProvider } from '../support/oidc-provider.js';
import { addAuthenticator, openAccount, openDevice, startOnLocalhost } from '../support/pages.js';
import { freshEmail, PASSWORD, totpCode } from '../support/person.js';
import { startSmtp } from '../support/smtp.js';
import { startWebApp } from '../support/web-app.js';

const [issuer, smtp, web] = [
  await startOidcProvider({ claimsInIdToken: true }),
  await startSmtp(),
  await startWebApp(),
];
const server = await startOnLocalhost({
  ...issuer.asOidc,
  ...issuer.asGoogle,
  smtpUrl: smtp.url,
  frontendOrigins: web.url,
});
const SINGLE_SIGN_ON = 'Continue with single sign-on';

const accountAt = (email: string) => issuer.addAccount({ email, email_verified: true });

web.copyFromDocs(server.url);
await web.addPage(
  '/own',
  `import { auth } from './auth.js';
   const outcome = await auth.finishProviderSignIn().catch((error) => error.message);
   const { user } = await auth.sync();
   const button = document.createElement('button');
   button.textContent = 'Begin';
   button.onclick = () => auth.beginProviderSignIn('google');
   document.body.append(JSON.stringify(outcome) + ' ' + (user?.email ?? 'guest'), button);`,
);

test('a provider signs in after a cancelled try, and later proves an account with no password', async () => {
  const email = freshEmail();
  const Account = accountAt(email);
  const { page, press, submit, sees, reaches, inspect, requests, problems } = await openDevice(
    `${server.url}/auth`,
  );
  await reaches('Sign in');
  await inspect('sign-in');
  await press(SINGLE_SIGN_ON);
  await press('Cancel');
  await page.getByRole('alert').getByText(/\w/).waitFor();
  expect(page.url()).toBe(`${server.url}/auth/sign-in`);
  await press(SINGLE_SIGN_ON);
  await submit({ Account }, 'Continue');
  await sees(email);
  expect(requests.find(({ body }) => body.includes('exchangeOAuthCode'))?.body).toMatch(
    /"codeVerifier":"[\w-]{43}"/,
  );

  advanceClock(11 * MINUTE);
  await press('Turn on two-step verification');
  await reaches('Confirm that it is you');
  await inspect('reauthenticate-without-password');
  await press(SINGLE_SIGN_ON);
  await submit({ Account }, 'Continue');
  await press('Turn on two-step verification');
  const secret = (await page.locator('.key code').innerText()).replaceAll(' ', '');
  await submit({ Code: totpCode(secret) }, 'Turn on');
  await press('I have saved them');

  advanceClock(11 * MINUTE);
  await press('Set password');
  await submit({ 'New password': PASSWORD }, 'Save');
  await submit({ Code: totpCode(secret) }, 'Confirm');
  await sees('Your password is saved.');
  expect(problems).toEqual([]);
});

test('a connected provider still asks for the second factor, and can be removed', async () => {
  const person = await server.signUp();
  const { secret, recoveryCodes } = await person.enrol();
  const Account = accountAt(freshEmail());
  const { page, press, submit, sees, reaches, signIn } = await openDevice(`${server.url}/auth`);
  await signIn(person.email);
  await submit({ Code: totpCode(secret, 1) }, 'Verify');
  await press('Connect Google');
  await press('Cancel');
  await page.getByRole('alert').getByText(/\w/).waitFor();
  await press('Connect Google');
  await submit({ Account }, 'Continue');
  await sees(/^Connected \w+ \d/);
  await press('Sign out');
  await press('Continue with Google');
  await submit({ Account }, 'Continue');
  await reaches('Two-step verification');
  await press('Use a recovery code');
  await submit({ 'Recovery code': recoveryCodes[0] }, 'Verify');
  await press('Continue');
  await press('Remove Google');
  await press('Remove');
  await sees('Google is removed.');
});

test('an invitation outlasts a visit to the provider, with its token in no URL', async () => {
  const [owner, email] = [await server.signUp({ teamName: 'Engines' }), freshEmail()];
  await owner.run(
    `mutation { inviteMember(teamId: "${owner.teamId}", email: "${email}", role: "MEMBER") { id } }`,
  );
  const { link, token } = await smtp.take(email, /invited/);
  const { press, submit, reaches, requests } = await openDevice(link);
  await press(SINGLE_SIGN_ON);
  await submit({ Account: accountAt(email) }, 'Continue');
  await press('Accept invitation');
  await reaches('You have joined');
  expect(requests.map(({ url }) => url).filter((url) => url.includes(token))).toEqual([link]);
});

test('an app begins provider sign-ins in two tabs, and the first finishes last', async () => {
  const email = freshEmail();
  const Account = accountAt(email);
  const target = `${web.url}/own?code=mine&q=a%2Bb+c#part`;
  const first = await openDevice(target);
  await first.sees('null guest');
  await first.press('Begin');
  const second = await first.openTab(target);
  await second.press('Begin');
  for (const tab of [second, first]) {
    await tab.submit({ Account }, 'Continue');
    await tab.sees(`{} ${email}`);
    expect(tab.page.url()).toBe(target);
    expect(await tab.page.evaluate('sessionStorage.length')).toBe(0);
  }
});

test('a passkey is added, signs in with no username, proves its user and is removed', async () => {
  const { email } = await server.signUp();
  const { page, press, submit, sees, signIn, problems } = await openDevice(`${server.url}/auth`);
  await addAuthenticator(page);
  // The virtual authenticator would take autofill's offer by itself.
  await page.addInitScript('PublicKeyCredential.isConditionalMediationAvailable = async () => false');
  await signIn(email, PASSWORD);
  await press('Add a passkey');
  await submit({ Name: 'Laptop' }, 'Create passkey');
  await sees('Your passkey is ready.');
  await press('Add a passkey');
  await press('Create passkey');
  await sees('already holds a passkey');
  await press('Cancel');
  await press('Sign out');
  await press('Sign in with a passkey');
  await sees(/^Last used/);

  advanceClock(11 * MINUTE);
  await press('Remove passkey Laptop');
  await press('Remove');
  await press('Use a passkey');
  await sees('Laptop is removed.');
  expect(problems).toEqual([]);
});

test('autofill offers a passkey on the sign-in form', async () => {
  const { email } = await server.signUp();
  const { page, press, submit, sees, requests } = await openAccount(server, email);
  await addAuthenticator(page);
  await press('Add a passkey');
  await submit({ Name: 'Laptop' }, 'Create passkey');
  await sees('Your passkey is ready.');
  await press('Sign out');
  await sees(/^Last used/);
  expect(requests.filter(({ body }) => body.includes('finishPasskeyLogin'))).toHaveLength(1);
});

test('a sign-in that did not begin on the page is explained, and its code or words are dropped', async () => {
  const { page, submit, press, sees } = await openDevice(`${server.url}/auth/oauth/oidc`);
  await submit({ Account: accountAt(freshEmail()) }, 'Continue');
  await sees('did not begin on this page');
  expect(page.url()).toBe(`${server.url}/auth/sign-in`);

  await page.goto(`${server.url}/auth/oauth/oidc`);
  await press('Cancel');
  await sees('did not begin on this page');
  expect(await page.getByRole('main').innerText()).not.toContain('cancelled');
});
