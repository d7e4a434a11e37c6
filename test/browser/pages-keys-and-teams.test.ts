import { expect, test } from '@jest/globals';
import { InviteMember, Me, UpdateProfile, VerifyEmail } from '../generated/operations.js';
import { MARKUP } from '../support/console.js';
import { SCOPES } from '../support/custom-roles.js';
import { serveOnLoopback } from '../support/loopback.js';
import { openAccount, startOnLocalhost } from '../support/pages.js';
import { freshEmail } from '../support/person.js';
import { startSmtp } from '../support/smtp.js';

const smtp = await startSmtp();
const server = await startOnLocalhost({ smtpUrl: smtp.url, maxSessionsPerUser: 2, scopes: SCOPES });

test('an API key is made, copied and revoked', async () => {
  const ada = await server.signUp({ teamName: MARKUP });
  const { page, press, submit, input, sees, clipboard, inspect, problems } = await openAccount(
    server,
    ada.email,
  );
  await press('Create an API key');
  await input('payroll').check();
  await inspect('api-key-form');
  await submit({ Name: MARKUP }, 'Create');
  await press('Copy');
  await sees('Copied');
  const key = server.guest.withToken(await clipboard());
  await inspect('api-key');
  expect((await key.run('{ apiKeys { name scopes expiresAt } }')).apiKeys).toEqual([
    { name: MARKUP, scopes: ['payroll'], expiresAt: expect.any(String) },
  ]);
  await press('I have saved it');
  await press(`Revoke ${MARKUP}`);
  await press('Revoke');
  await sees(`${MARKUP} is revoked.`);
  expect(await key.code(Me)).toBe('INVALID_TOKEN');
  expect(await page.locator('img[src=x]').count()).toBe(0);
  expect(problems).toEqual([]);
});

test('open invitations are declined and accepted, which lands in the team', async () => {
  const ada = await server.signUp({ teamName: 'Former' });
  await server.guest.run(VerifyEmail, { token: (await smtp.take(ada.email, /^Verify/)).token });
  for (const teamName of ['Looms', MARKUP]) {
    const owner = await server.signUp({ name: MARKUP, teamName });
    await owner.run(InviteMember, { teamId: owner.teamId!, email: ada.email, role: 'MEMBER' });
  }
  const { page, press, sees, reaches, inspect, problems } = await openAccount(server, ada.email);
  await inspect('account-invited');
  await press('Decline the invitation to Looms');
  await sees('The invitation is declined.');
  await press(`Accept the invitation to ${MARKUP}`);
  await reaches(`Members of ${MARKUP}`);
  expect(await page.getByRole('heading', { name: /^(Invitations|Activity in)/ }).count()).toBe(0);
  expect(await page.locator('img[src=x]').count()).toBe(0);
  expect(problems).toEqual([]);
});

test("an owner makes, changes and deletes a custom role, and reads it in the team's trail", async () => {
  const owner = await server.signUp({ name: MARKUP, teamName: 'Engines' });
  const former = await server.signUpInto(owner.teamId!, 'MEMBER');
  await former.run(`mutation { leaveTeam(teamId: "${owner.teamId}") }`);
  const { page, press, submit, input, sees, inspect, problems } = await openAccount(server, owner.email);
  const stored = async () =>
    (await owner.run(`{ team(id: "${owner.teamId}") { customRoles { name base scopes } } }`)).team
      .customRoles;
  await press('Create a custom role');
  await input('payroll').check();
  await submit({ Name: 'Admin' }, 'Save');
  await sees('The team already has the role');
  await inspect('custom-role');
  await submit({ Name: MARKUP }, 'Save');
  await press(`Edit the role ${MARKUP}`);
  await input('Based on').selectOption('Viewer');
  await press('Save');
  await sees('Based on Viewer');
  expect(await stored()).toEqual([{ name: MARKUP, base: 'VIEWER', scopes: ['payroll'] }]);
  await press(`Delete the role ${MARKUP}`);
  await press('Delete');
  await sees(`Custom role deleted: ${MARKUP}`);
  expect(await stored()).toEqual([]);

  const trail = page.getByRole('region', { name: 'Activity in Engines' });
  await trail.getByRole('button', { name: 'Show earlier activity' }).click();
  await trail.getByText('Team created', { exact: true }).waitFor();
  expect(await trail.innerText()).toContain(`user …${former.id.slice(-6)}`);
  expect(await page.locator('img[src=x]').count()).toBe(0);
  expect(problems).toEqual([]);
});

test('the picture is shown with no referrer, and the initials where there is none', async () => {
  const referrers: unknown[] = [];
  const host = await serveOnLoopback((request, response) => {
    referrers.push(request.headers.referer);
    response.setHeader('content-type', 'image/svg+xml');
    response.end('<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><path d="M0 0h8v8z"/></svg>');
  });
  const ada = await server.signUp({ name: 'Ada King Lovelace' });
  const { page, problems } = await openAccount(server, ada.email);
  expect(await page.locator('.avatar').getAttribute('data-initials')).toBe('AL');
  await ada.run(UpdateProfile, { input: { image: `${host}/ada.svg` } });
  await page.reload();
  await page.waitForFunction(
    () => document.querySelector<HTMLImageElement>('.avatar img')?.naturalWidth === 8,
  );
  expect(new Set(referrers)).toEqual(new Set([undefined]));
  expect(problems).toEqual([]);
});

test('a pending change of address is shown, sent again and cancelled', async () => {
  const [ada, newEmail] = [await server.signUp(), freshEmail()];
  const { press, submit, sees } = await openAccount(server, ada.email);
  await press('Change email');
  await submit({ 'New email': newEmail }, 'Send the link');
  await sees('Pending');
  await press(`Resend the link to ${newEmail}`);
  await smtp.take(newEmail, /new email/);
  const { token } = await smtp.take(newEmail, /new email/);
  await press('Cancel the change of email');
  await sees('Your address stays as it is.');
  expect(await server.guest.code(VerifyEmail, { token })).toBe('INVALID_TOKEN');
});
