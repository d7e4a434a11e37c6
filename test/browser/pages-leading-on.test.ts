import { expect, test } from '@jest/globals';
import express from 'express';
import {
  InviteMember,
  RequestMagicLink,
  RequestPasswordReset,
  VerifyEmail,
} from '../generated/operations.js';
import { SoftAuthenticator } from '../support/authenticator.js';
import { MARKUP } from '../support/console.js';
import { freePort, serveOnLoopback } from '../support/loopback.js';
import { openDevice, startOnLocalhost } from '../support/pages.js';
import { challenge, freshEmail, PASSWORD, totpCode } from '../support/person.js';
import { accountOf } from '../support/provider-journey.js';
import { startSmtp } from '../support/smtp.js';

const NEW_PASSWORD = 'a wholly new phrase';
const smtp = await startSmtp();
const app = await serveOnLoopback((request, response) => {
  response.setHeader('content-type', 'text/html');
  response.end(`<link rel="icon" href="data:,">The app at ${encodeURI(request.url!)}`);
});
const server = await startOnLocalhost({
  smtpUrl: smtp.url,
  appUrl: `${app}/home`,
  termsUrl: `${app}/terms`,
  privacyUrl: `${app}/privacy`,
  maxSessionsPerUser: 3,
});
const startAt = (page: string, target = `${app}/cart`) =>
  openDevice(`${server.url}/auth/${page}?redirectTo=${encodeURIComponent(target)}`);

test('registering says to check the mail, which can be sent again, and its link ends in the app', async () => {
  const email = freshEmail();
  const { page, press, submit, input, sees, reaches, inspect, problems } = await startAt('sign-in');
  await input('Email or username').fill(email);
  await press('Create an account');
  await sees('you accept the Terms of service and the Privacy policy');
  expect(await page.getByRole('contentinfo').getByText('Privacy policy').getAttribute('href')).toBe(
    `${app}/privacy`,
  );
  await inspect('register-with-terms');
  await submit({ Password: PASSWORD }, 'Create account');
  await reaches('Check your email');
  await inspect('check-mail');
  await press('Send it again');
  await sees('Sent again.');
  await smtp.take(email, /^Verify/);
  await page.goto((await smtp.take(email, /^Verify/)).link);
  await press('Verify my email');
  await press('Continue');
  await sees('The app at /cart');
  expect(problems).toEqual([]);
});

test('a forgotten password ends in the app, with the address kept from form to form', async () => {
  const { email } = await server.signUp();
  const { page, press, submit, input, sees } = await startAt('sign-in');
  await input('Email or username').fill(email);
  await press('Forgot your password?');
  await press('Send the link');
  await page.goto((await smtp.take(email, /^Reset/)).link);
  await submit({ 'New password': NEW_PASSWORD }, 'Change password');
  await press('Sign in');
  await submit({ Password: NEW_PASSWORD }, 'Sign in');
  await sees('The app at /cart');
});

test('someone whose password a link has removed is told why, sets a new one, and ends at APP_URL', async () => {
  const { email } = await server.signUp();
  await server.guest.run(RequestMagicLink, { email });
  const { press, submit, sees, inspect } = await openDevice((await smtp.take(email, /^Sign in/)).link);
  await press('Sign in');
  await sees(/^The password$/);
  await inspect('claimed');
  await submit({ 'New password': NEW_PASSWORD }, 'Save the password and continue');
  await sees('The app at /home');
  expect((await server.signIn(email, NEW_PASSWORD)).email).toBe(email);
});

test("the reset page removes an intruder's passkey, for a code where there is a second factor", async () => {
  const ada = await server.signUp();
  await server.guest.run(VerifyEmail, { token: (await smtp.take(ada.email, /^Verify/)).token });
  const own = new SoftAuthenticator(server.url);
  await own.register(ada, 'Laptop');
  await new SoftAuthenticator(server.url).register(ada, MARKUP);
  await server.guest.run(RequestPasswordReset, { email: ada.email });
  const { page, press, submit, sees, reaches, inspect } = await openDevice(
    (await smtp.take(ada.email, /^Reset/)).link,
  );
  await sees(MARKUP);
  await page.getByRole('checkbox').last().check();
  await inspect('reset-ways-in');

  const { secret, recoveryCodes } = await ada.enrol();
  await submit({ 'New password': NEW_PASSWORD }, 'Change password');
  await sees('The account has changed');
  await page.getByRole('checkbox').last().check();
  await inspect('reset-second-factor');
  await submit({ Code: totpCode(secret, 1) }, 'Change password');
  await reaches('Password changed');

  await press('Sign in');
  await submit({ Password: NEW_PASSWORD }, 'Sign in');
  await press('Use a recovery code');
  await submit({ 'Recovery code': recoveryCodes[0] }, 'Verify');
  await sees('You have 9 recovery codes left.');
  await press('Continue');
  await sees('The app at /home');
  const { verify2FA } = await server.guest.run(
    'mutation ($token: String!, $code: String!) { verify2FA(challengeToken: $token, code: $code) { accessToken } }',
    { token: await challenge(server.guest, ada.email, NEW_PASSWORD), code: recoveryCodes[1] },
  );
  expect((await accountOf(server.guest.withToken(verify2FA.accessToken))).passkeys).toMatchObject([
    { name: 'Laptop' },
  ]);
});

test('someone who has an account signs in to an invitation, and lands in the new team', async () => {
  const [ada, owner] = [
    await server.signUp({ teamName: 'Former' }),
    await server.signUp({ teamName: 'Looms' }),
  ];
  await owner.run(InviteMember, { teamId: owner.teamId!, email: ada.email, role: 'MEMBER' });
  const { page, press, submit, sees, reaches } = await openDevice(
    (await smtp.take(ada.email, /invited/)).link,
  );
  await submit({ Password: PASSWORD }, 'Sign in');
  await press('Accept invitation');
  await press('Continue');
  await sees('The app at /home');
  await page.goto(`${server.url}/auth/account`);
  await reaches('Members of Looms');
});

test('the root and a wrong address lead on, also under a path prefix', async () => {
  const port = await freePort();
  const publicUrl = `http://localhost:${port}/id`;
  const { gatehouse } = await startOnLocalhost({ publicUrl, appUrl: app });
  // As a proxy would, it passes on every address under the prefix.
  await serveOnLoopback(
    express().use('/id', (request, response) => gatehouse.handler(request, response)),
    port,
  );
  const { page, press, reaches, sees, inspect } = await openDevice(`${publicUrl}/`);
  await reaches('Welcome');
  await press('Go to Gatehouse');
  await sees('The app at /');
  expect((await page.goto(`${publicUrl}/no/such/page?a=/b`))?.status()).toBe(404);
  await inspect('not-found');
  await press('Your account');
  await reaches('Sign in');
});

test.each([
  [
    'es-MX',
    ['Correo o nombre de usuario', 'Contraseña', 'Iniciar sesión', 'Tu cuenta'],
    /no (es|son) correct|incorrect/,
  ],
  ['zh-CN', ['邮箱或用户名', '密码', '登录', '你的账号'], /错误|不正确/],
])('a browser set to %s gets pages, errors and mail in its language', async (language, words, wrong) => {
  const [identifier, password, signIn, account] = words;
  const owner = await server.signUp({ name: MARKUP, teamName: MARKUP });
  const { page, submit, reaches, inspect, problems } = await openDevice('about:blank');
  await page.context().setExtraHTTPHeaders({ 'accept-language': language });
  await page.goto(`${server.url}/auth/account`);
  await submit({ [identifier]: owner.email, [password]: 'not the password' }, signIn);
  await page.getByRole('alert').getByText(wrong).waitFor();
  await inspect(`sign-in-${language}`);
  await submit({ [password]: PASSWORD }, signIn);
  await reaches(account);
  await inspect(`account-${language}`);
  await server.guest.run(RequestMagicLink, { email: owner.email });
  await smtp.take(owner.email, language === 'es-MX' ? /sesión/ : /登录/);
  expect(problems).toEqual([]);
});
