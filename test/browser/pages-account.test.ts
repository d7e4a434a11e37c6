import { expect, test } from '@jest/globals';
import jsQR from 'jsqr';
import { PNG } from 'pngjs';
import { advanceClock, MINUTE } from '../support/clock.js';
import { SCOPES, teamWithRole } from '../support/custom-roles.js';
import { openAccount, openDevice, startOnLocalhost, type Tab } from '../support/pages.js';
import { freshEmail, PASSWORD, totpCode } from '../support/person.js';
import { startSmtp } from '../support/smtp.js';

const smtp = await startSmtp();
const server = await startOnLocalhost({ smtpUrl: smtp.url, maxSessionsPerUser: 2, scopes: SCOPES });

/** The phone sees only the screen. */
async function scanQrCode({ page }: Tab) {
  const picture = PNG.sync.read(
    await page.getByRole('img', { name: 'QR code' }).screenshot({ caret: 'initial' }),
  );
  const scanned = jsQR(new Uint8ClampedArray(picture.data), picture.width, picture.height);
  return new URL(scanned!.data).searchParams.get('secret')!;
}

test('a newcomer registers, verifies, enrols in 2FA, and signs out and in', async () => {
  const email = freshEmail();
  const device = await openDevice(`${server.url}/auth`);
  const { page, press, submit, sees, reaches, signIn, input, inspect } = device;
  await press('Create an account');
  await reaches('Create your account');
  await inspect('register');
  expect(await input('Password').getAttribute('autocomplete')).toBe('new-password');
  await submit({ 'Name (optional)': 'Ada', Email: 'ada', Password: PASSWORD }, 'Create account');
  await sees('Email must be an email address');
  await submit({ Email: email }, 'Create account');
  await sees('Not verified');

  await page.goto((await smtp.take(email, /Verify/)).link);
  await reaches('Verify your email');
  await inspect('verify-email');
  await press('Verify my email');
  await press('Continue');
  await sees(/^Verified$/);

  await press('Turn on two-step verification');
  const secret = await scanQrCode(device);
  await inspect('enrol');
  await press('Copy');
  await sees('Copied');
  expect(await device.clipboard()).toBe(secret);
  await submit({ Code: totpCode(secret) }, 'Turn on');
  await reaches('Save your recovery codes');
  await inspect('recovery-codes');
  const codes = await page.getByRole('listitem').allInnerTexts();
  await press('Copy');
  await sees('Copied');
  expect(await device.clipboard()).toBe(`${codes.join('\n')}\n`);
  await press('I have saved them');

  await press('Sign out');
  await signIn(email, 'not the password');
  await page
    .getByRole('alert')
    .getByText(/password/)
    .waitFor();
  expect(await input('Email or username').getAttribute('autocomplete')).toBe('username webauthn');
  expect(await input('Password').getAttribute('autocomplete')).toBe('current-password');
  await signIn(email);
  await reaches('Two-step verification');
  expect(await input('Code').getAttribute('autocomplete')).toBe('one-time-code');
  await inspect('second-factor');
  await submit({ Code: totpCode(secret, 1) }, 'Verify');

  await press('New recovery codes');
  await press('Use a recovery code');
  await submit({ 'Recovery code': codes[0] }, 'Replace them');
  await press('I have saved them');
  advanceClock(MINUTE);
  await press('Turn off two-step verification');
  await submit({ Code: totpCode(secret) }, 'Turn off');
  await sees('Two-step verification is off.');
  expect(await page.evaluate('[localStorage.length, document.cookie]')).toEqual([0, '']);
  expect(device.problems).toEqual([]);
});

test('profile, password, devices and deletion, with the password asked for in place', async () => {
  const person = await server.signUp();
  const { press, submit, sees, reaches, signIn, inspect, problems } = await openAccount(server, person.email);
  const name = '<img src=x onerror=alert(1)>';
  await press('Edit profile');
  await submit({ Name: name, Username: 'lovelace' }, 'Save');
  await sees(name);
  await press('Sign out node');
  await sees('Signed out there.');
  expect(await person.code('{ me { id } }')).toBe('SESSION_EXPIRED');
  await press('Change password');
  await submit({ 'Current password': PASSWORD, 'New password': 'a wholly new phrase' }, 'Save');
  await sees('Your password is saved.');
  await press('Sign out');
  await signIn('lovelace', 'a wholly new phrase');
  await reaches('Your account');

  advanceClock(20 * MINUTE);
  const newEmail = freshEmail();
  await press('Change email');
  await submit({ 'New email': newEmail }, 'Send the link');
  await reaches('Confirm that it is you');
  await inspect('reauthenticate');
  await submit({ Password: 'a wholly new phrase' }, 'Confirm');
  await smtp.take(newEmail, /new email/);
  await press('Delete account');
  await press('Delete my account');
  await reaches('Your account is deleted');
  expect(await server.stores.sql('SELECT id FROM users WHERE id = ?', [person.id])).toEqual([]);
  expect(problems).toEqual([]);
});

test('a user whose imported username could not be chosen here can still edit their profile', async () => {
  const { id, email } = await server.signUp();
  await server.stores.sql("UPDATE users SET username = 'jan+shop', usernameKey = 'jan+shop' WHERE id = ?", [
    id,
  ]);
  const { press, submit, sees } = await openAccount(server, email);
  await press('Edit profile');
  await submit({ Name: 'Jan Novak' }, 'Save');
  await sees('Jan Novak');
  await sees('Username: jan+shop');
});

test('an account with no password proves itself by a link, and the action carries on', async () => {
  const email = freshEmail();
  await server.guest.run(`mutation { requestMagicLink(email: "${email}") }`);
  const { press, submit, sees, reaches, openTab } = await openDevice(
    (await smtp.take(email, /Sign in/)).link,
  );
  await press('Sign in');
  await reaches('Your account');
  advanceClock(11 * MINUTE);
  await press('Set password');
  await submit({ 'New password': PASSWORD }, 'Save');
  await press('Email me a sign-in link');
  await (await openTab((await smtp.take(email, /Sign in/)).link)).press('Sign in');
  await sees('Your password is saved.');
  expect((await server.signIn(email)).email).toBe(email);
});

test('an owner runs a team, and enrols in place once it requires 2FA', async () => {
  const owner = await server.signUp({ name: 'Ada Lovelace' });
  const device = await openAccount(server, owner.email);
  const { press, submit, sees, reaches, input, inspect } = device;
  await press('Create a team');
  await submit({ 'Team name': 'Engines' }, 'Create');
  await reaches('Members of Engines');
  const [{ team }] = (await owner.run('{ me { memberships { team { id } } } }')).me.memberships;
  const member = await server.signUpInto(team.id, 'MEMBER');
  await press('Invite someone');
  await submit({ Email: 'grace@example.com' }, 'Send the invitation');
  await press(`Change role of ${member.email}`);
  await input('Role').selectOption('Manager');
  await press('Save');
  await sees(/^Manager$/);
  await inspect('account');
  await press('Withdraw the invitation to grace@example.com');
  await sees('The invitation is withdrawn.');

  // Another owner turns the requirement on while this page is open.
  await press(`Remove ${member.email}`);
  const second = await server.signUpInto(team.id, 'OWNER');
  await second.enrol();
  await second.run(`mutation { updateTeam(teamId: "${team.id}", input: { require2FA: true }) { id } }`);
  await press('Remove');
  await submit({ Code: totpCode(await scanQrCode(device)) }, 'Turn on');
  await press('I have saved them');
  await sees(`${member.email} is removed.`);

  await press('Settings of the team');
  await submit({ 'Team name': 'Looms' }, 'Save');
  await press('Leave Looms');
  await press('Leave');
  await sees('You have left Looms.');
  expect(device.problems).toEqual([]);
});

test('a session that began before enrolment is asked for a code in place', async () => {
  const owner = await server.signUp({ teamName: 'Vault' });
  const { press, submit, sees } = await openAccount(server, owner.email);
  await press('Delete the team');
  const { secret } = await owner.enrol();
  await owner.run(`mutation { updateTeam(teamId: "${owner.teamId}", input: { require2FA: true }) { id } }`);
  await press('Delete the team');
  await submit({ Code: totpCode(secret, 1) }, 'Confirm');
  await sees('Vault is deleted.');
});

test('a fresh proof takes a code in place of the password', async () => {
  const ada = await server.signUp();
  const { press, submit, reaches, inspect } = await openAccount(server, ada.email);
  const { secret } = await ada.enrol();
  advanceClock(11 * MINUTE);
  await press('Create an API key');
  await submit({ Name: 'Script' }, 'Create');
  await press('Use a code from your app');
  await inspect('reauthenticate-by-code');
  await submit({ Code: totpCode(secret) }, 'Confirm');
  await reaches('Save your API key');
});

test('a displaced user is told why they must sign in again', async () => {
  const { email } = await server.signUp();
  const { press, sees } = await openAccount(server, email);
  await server.signIn(email);
  await server.signIn(email);
  await press('Resend the link');
  await sees('you signed in somewhere else');
});

test('a plain member pages through a large team, and switches to another', async () => {
  const owner = await server.signUp({ teamName: 'Crowd' });
  for (let count = 0; count < 30; count++) await server.signUpInto(owner.teamId!, 'VIEWER');
  const last = await server.signUpInto(owner.teamId!, 'MEMBER');
  await last.run('mutation { createTeam(name: "Solo") { id } }');
  const { press, sees, reaches, control } = await openAccount(server, last.email);
  await press('Show more members');
  await sees(/^You$/);
  expect(await control('Invite someone').count()).toBe(0);
  await press('Switch to Solo');
  await reaches('Members of Solo');
});

test('a custom role is shown, kept by a save that changes nothing, and offered to those who may grant it', async () => {
  const { ada, teamId, create, give } = await teamWithRole(server, { name: 'VAT clerk' });
  await create({ name: 'Paymaster', scopes: ['payroll'] });
  const paymaster = await server.signUpInto(teamId, 'VIEWER');
  await give('Paymaster', paymaster.id);
  const { page, press, submit, sees, input, problems } = await openAccount(
    server,
    (await server.signUpInto(teamId, 'ADMIN')).email,
  );
  await sees(/Paymaster. \(Member\)/);
  expect(await page.getByRole('button', { name: paymaster.email }).count()).toBe(0);
  await press(`Change role of ${ada.email}`);
  expect(await input('Role').inputValue()).toBe('VAT clerk');
  expect(await input('Role').innerText()).not.toContain('Paymaster');
  await press('Save');
  await sees('The role is changed.');
  await sees(/VAT clerk. \(Member\)$/);

  await press('Invite someone');
  await input('Role').selectOption('VAT clerk');
  await submit({ Email: freshEmail() }, 'Send the invitation');
  await sees(/VAT clerk. \(Member\) · Until/);
  expect(problems).toEqual([]);
});
