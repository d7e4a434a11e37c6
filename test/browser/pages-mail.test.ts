import { expect, test } from '@jest/globals';
import { openDevice, startOnLocalhost } from '../support/pages.js';
import { freshEmail, PASSWORD, totpCode } from '../support/person.js';
import { startSmtp } from '../support/smtp.js';
import { startWebApp } from '../support/web-app.js';

const smtp = await startSmtp();
const web = await startWebApp();
await web.addPage('/after', `document.body.textContent = 'Back in the app'`);
const server = await startOnLocalhost({ smtpUrl: smtp.url, frontendOrigins: web.url });

async function invite(email: string, host = server) {
  const owner = await host.signUp({ teamName: 'Engines <b>& Co</b>' });
  await owner.run(
    `mutation { inviteMember(teamId: "${owner.teamId}", email: "${email}", role: "MANAGER") { id } }`,
  );
  return smtp.take(email, /invited/);
}

/** Does all that a mail scanner does short of pressing the button, which it waits to see. */
async function scan(link: string, button: string) {
  for (const method of ['HEAD', 'GET']) expect((await fetch(link, { method })).status).toBe(200);
  const scanner = await openDevice(link);
  await scanner.control(button).waitFor();
  await scanner.page.waitForLoadState('networkidle');
  expect(scanner.requests.filter(({ body }) => body.includes('mutation'))).toEqual([]);
  expect(scanner.page.url()).not.toContain('token');
  await scanner.close();
}

test('a scanned verification link works once, also after a reload', async () => {
  const person = await server.signUp();
  const { link } = await smtp.take(person.email, /Verify/);
  await scan(link, 'Verify my email');
  const { page, press, reaches, inspect } = await openDevice(link);
  await page.reload();
  await press('Verify my email');
  await reaches('Email verified');
  expect((await person.run('{ me { emailVerified } }')).me.emailVerified).toBe(true);
  await page.goto(link);
  await press('Verify my email');
  await reaches('This link does not work');
  await inspect('dead-link');
});

test('a forgotten password is reset', async () => {
  const { email } = await server.signUp();
  const { page, press, submit, reaches, sees, signIn, inspect, problems } = await openDevice(
    `${server.url}/auth/`,
  );
  await press('Forgot your password?');
  await reaches('Reset your password');
  await inspect('forgot-password');
  await submit({ Email: email }, 'Send the link');
  await reaches('Check your email');
  const { link } = await smtp.take(email, /Reset/);
  await scan(link, 'Change password');

  await page.goto(link);
  await submit({ 'New password': 'password123' }, 'Change password');
  await sees('too common');
  await inspect('reset-password');
  await submit({ 'New password': 'a wholly new phrase' }, 'Change password');
  await press('Sign in');
  await signIn(email, 'a wholly new phrase');
  await reaches('Your account');
  expect(problems).toEqual([]);
});

test('a sign-in link asks for the second factor, and brings redirectTo back unchanged', async () => {
  const person = await server.signUp();
  const { secret } = await person.enrol();
  const target = `${web.url}/after?email=a%2Bb%40example.com&q=x+y&next=%2Fa%3Fb%3D1%26c#part`;
  const first = await openDevice(`${server.url}/auth?redirectTo=${encodeURIComponent(target)}`);
  await first.press('Email me a sign-in link');
  await first.submit({ Email: person.email }, 'Send the link');
  const { link, token } = await smtp.take(person.email, /Sign in/);
  await scan(link, 'Sign in');

  const second = await first.openTab(link);
  await second.reaches('Finish signing in');
  await second.inspect('magic-link');
  await second.press('Sign in');
  await second.submit({ Code: totpCode(secret, 1) }, 'Verify');
  await second.press('Continue without a password');
  for (const tab of [first, second]) {
    await tab.sees('Back in the app');
    expect(tab.page.url()).toBe(target);
    expect(await tab.page.evaluate('document.referrer')).toBe('');
  }
  expect(first.requests.map(({ url }) => url).filter((url) => url.includes(token))).toEqual([link]);
});

test('a redirectTo on another origin is refused, and the link still works without it', async () => {
  const email = freshEmail();
  await server.guest.run(`mutation { requestMagicLink(email: "${email}") }`);
  const { link } = await smtp.take(email, /Sign in/);
  const { page, press, reaches } = await openDevice(
    `${link}&redirectTo=${web.url.replace('localhost', '127.0.0.1')}`,
  );
  await reaches('This link leads elsewhere');
  expect(page.url()).not.toContain('token');
  await press('Continue without it');
  await press('Sign in');
  await reaches('Your account');
});

test('an invited guest makes an account, where registration is by invitation only', async () => {
  const inviteOnly = await startOnLocalhost({ smtpUrl: smtp.url, registration: 'invite' });
  const email = freshEmail();
  const open = await startOnLocalhost({ smtpUrl: smtp.url, ...inviteOnly.stores.settings });
  const { link } = await invite(email, open);
  const here = link.replace(open.url, inviteOnly.url);
  await scan(here, 'Create account and join');
  const { page, submit, press, sees, reaches, inspect, problems } = await openDevice(here);
  await sees('You are invited to Engines <b>& Co</b> as Manager.');
  await inspect('invitation');
  await submit({ 'Name (optional)': 'Grace', Password: PASSWORD }, 'Create account and join');
  await reaches('You have joined');
  await press('Continue');
  await reaches('Members of Engines <b>& Co</b>');
  await page.goto(here);
  await reaches('This link does not work');
  expect(problems).toEqual([]);
});

test('someone signed in under another address changes accounts and accepts', async () => {
  const [other, invited] = [await server.signUp(), await server.signUp()];
  const { link } = await invite(invited.email);
  const { page, signIn, press, sees, reaches, inspect, problems } = await openDevice(`${server.url}/auth`);
  await signIn(other.email);
  await reaches('Your account');
  await page.goto(link);
  await sees(`you are signed in as ${other.email}`);
  await inspect('invitation-other-user');
  await press('Sign out and continue');
  await signIn(invited.email);
  await press('Accept invitation');
  await press('Continue');
  await reaches('Members of Engines <b>& Co</b>');
  expect(problems).toEqual([]);
});
