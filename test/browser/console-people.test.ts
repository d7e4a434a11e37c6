import { expect, test } from '@jest/globals';
import {
  CreateApiKey,
  CreateCustomRole,
  CreateUser,
  Login,
  Me,
  UpdateProfile,
  UpdateUser,
} from '../generated/operations.js';
import { advanceClock, eventually, MINUTE } from '../support/clock.js';
import { MARKUP, openConsole } from '../support/console.js';
import { openDevice, startOnLocalhost } from '../support/pages.js';
import { freshEmail, PASSWORD } from '../support/person.js';
import { startSmtp } from '../support/smtp.js';

const smtp = await startSmtp();
const server = await startOnLocalhost({
  smtpUrl: smtp.url,
  roles: ['USER', 'ADMIN', 'ROOT'],
  maxSessionsPerUser: 5,
});
const login = (email: string) => server.guest.code(Login, { input: { email, password: PASSWORD } });

test('support finds a user, and takes away a key, sessions, the second factor and the account', async () => {
  const ada = await server.signUp({ name: `Lovelace ${MARKUP}`, teamName: MARKUP });
  const { secret } = (await ada.run(CreateApiKey, { name: MARKUP, scopes: [] })).createApiKey;
  const { page, press, submit, sees, reaches, card, rows, inspect, problems } = await openConsole(server);
  await ada.enrol();

  await submit({ 'Find a user': 'lovel' }, 'Search');
  await eventually(async () => expect(await rows()).toEqual([expect.stringContaining(ada.email)]));
  await inspect('users');
  await press(`Lovelace ${MARKUP}`);
  await reaches(`Lovelace ${MARKUP}`);
  await card('Teams').getByRole('link', { name: MARKUP }).waitFor();
  await card('Latest events').getByText('Two-step verification turned on').waitFor();
  await inspect('user');

  const script = server.guest.withToken(secret);
  await press(`Revoke ${MARKUP}`);
  await sees(`The key ${MARKUP} of ${ada.email} stops working`);
  await press('Cancel');
  expect(await script.code(Me)).toBe('OK');
  await press(`Revoke ${MARKUP}`);
  await press('Revoke');
  await sees('No API keys.');
  expect(await script.code(Me)).toBe('INVALID_TOKEN');

  advanceClock(11 * MINUTE);
  await press('Reset two-step verification');
  await press('Reset');
  await reaches('Confirm that it is you');
  await submit({ Password: PASSWORD }, 'Confirm');
  await sees('Two-step verification is off.');

  const phone = await server.signIn(ada.email);
  const laptop = await server.signIn(ada.email);
  const tablet = await server.signIn(ada.email);
  await page.reload();
  await card('Sessions').getByRole('button').first().click();
  await press('End');
  await sees('1 session is ended.');
  expect([await tablet.code(Me), await laptop.code(Me)]).toEqual(['SESSION_EXPIRED', 'OK']);
  await press('End all');
  await press('End all');
  await sees('Not signed in anywhere.');
  expect(await phone.code(Me)).toBe('SESSION_EXPIRED');

  await press('Send a reset link');
  await press('Send a reset link');
  await smtp.take(ada.email, /^Reset/);
  await press('Disable');
  await press('Disable');
  await sees('The account is disabled.');
  expect(await login(ada.email)).toBe('ACCOUNT_DISABLED');
  await press('Enable');
  await sees('The account is enabled.');
  expect(await login(ada.email)).toBe('OK');

  const heir = await server.signUpInto(ada.teamId!, 'MEMBER');
  await press('Delete');
  await press('Delete');
  await page.getByRole('dialog').getByRole('alert').getByText(/owner/i).waitFor();
  await inspect('delete');
  await page.getByRole('checkbox').check();
  await press('Delete');
  await reaches('Users');
  expect(await server.stores.sql('SELECT userId, role FROM memberships')).toEqual([
    { userId: heir.id, role: 'OWNER' },
  ]);
  await page.goto(`${server.url}/auth/admin#/users/${ada.id}`);
  await reaches('There is no such user');
  await press('Look in the audit log');
  await page.getByRole('rowheader', { name: 'Account deleted' }).waitFor();
  expect(problems).toEqual([]);
});

test('a user is created and edited, and users are paged', async () => {
  const { page, admin, press, submit, input, sees, reaches, control, rows, open, problems } =
    await openConsole(server, '#/users');
  const email = freshEmail();
  await press('New user');
  expect(await input('Role').getByRole('option').allTextContents()).toEqual(['User', 'Admin']);
  await submit({ Email: admin.email, Name: MARKUP }, 'Create');
  await page
    .getByRole('dialog')
    .getByRole('alert')
    .getByText(/already/)
    .waitFor();
  await submit({ Email: email }, 'Create');
  await reaches(MARKUP);

  // A colleague's change, made while the form is open, stands.
  const id = page.url().split('/').at(-1)!;
  await press('Edit');
  await admin.run(UpdateUser, { id, input: { name: 'Grace' } });
  await input('Role').selectOption('Admin');
  await press('Save');
  await reaches('Grace');
  await sees('User → Admin');

  for (let index = 10; index < 40; index++)
    await admin.run(CreateUser, { input: { username: `paged${index}` } });
  await open('users?search=paged');
  const first = await rows();
  await press('Next');
  await control('Previous').waitFor();
  expect([first.length, new Set([...first, ...(await rows())]).size]).toEqual([25, 30]);
  await page.goBack();
  await eventually(async () => expect(await rows()).toEqual(first));
  await submit({ 'Find a user': MARKUP + MARKUP }, 'Search');
  await sees('No user matches.');

  await open(`users/${(await server.signUpAs('ROOT')).id}`);
  await sees('role is above yours');
  expect(await page.locator('main').getByRole('button').allTextContents()).toEqual(['Copy']);
  await open('users?search=paged&after=cut-short');
  await press('First page');
  await eventually(async () => expect(await rows()).toEqual(first));
  await open('graph?as=KING');
  await control('Try again').waitFor();
  await open('nowhere');
  await reaches('There is no such page');
  expect(problems).toEqual([]);
});

test('a team whose owner is disabled is found, and given another', async () => {
  const name = `Adrift ${MARKUP}`;
  const owner = await server.signUp({ teamName: name });
  const teamId = owner.teamId!;
  await owner.run(CreateCustomRole, { teamId, input: { name: '<img src=x>', base: 'MEMBER', scopes: [] } });
  const member = await server.signUpInto(teamId, 'MEMBER');
  await member.run(UpdateProfile, { input: { name: MARKUP } });
  await server.signUp({ teamName: 'Adrift no more' });
  const { page, admin, press, input, submit, sees, card, rows, inspect, problems } =
    await openConsole(server);
  await admin.run(UpdateUser, { id: owner.id, input: { disabled: true } });

  await press('Teams');
  await submit({ 'Find a team': 'adri' }, 'Search');
  await eventually(async () => expect((await rows()).sort()).toEqual([name, 'Adrift no more']));
  await inspect('teams');
  await input('Only with no owner').check();
  await press('Search');
  await eventually(async () => expect(await rows()).toEqual([name]));
  await press(name);
  await card('Custom roles').getByText('<img src=x>').waitFor();
  await inspect('team');

  await press('Choose an owner');
  await sees(member.email);
  expect(await page.locator('.choice').count()).toBe(1);
  await inspect('choose-owner');
  await press(`${MARKUP} ${member.email}`);
  await sees(`${member.email} gains full control of ${name}`);
  await press('Make owner');
  await sees('Has an owner');
  await card('Members').getByRole('row', { name: member.email }).getByText('Owner').waitFor();
  expect(problems).toEqual([]);
});

test('someone who is no ADMIN, or is one no longer, is told so', async () => {
  const user = await server.signUp();
  const outsider = await openDevice(`${server.url}/auth/admin/`);
  await outsider.signIn(user.email);
  await outsider.sees(`You are signed in as ${user.email}. This account is not an administrator`);
  await outsider.inspect('console-refused');
  await outsider.press('Sign in as someone else');
  await outsider.reaches('Sign in');

  const { admin, press, reaches } = await openConsole(server, `#/users/${user.id}`);
  await reaches(user.email);
  await press('Disable');
  await (await server.signUpAs('ROOT')).run(UpdateUser, { id: admin.id, input: { role: 'USER' } });
  await press('Disable');
  await reaches('For administrators only');
  expect(await login(user.email)).toBe('OK');
});
