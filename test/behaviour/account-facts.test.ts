import { describe, expect, test } from '@jest/globals';
import {
  CreateApiKey,
  InviteMember,
  RequestMagicLink,
  VerifyEmail,
  VerifyMagicLink,
} from '../generated/operations.js';
import type { Client } from '../support/client.js';
import { advanceClock, MINUTE } from '../support/clock.js';
import { freshEmail, type Person } from '../support/person.js';
import { startServer } from '../support/server.js';
import { startSmtp } from '../support/smtp.js';

const smtp = await startSmtp();
const server = await startServer({ smtpUrl: smtp.url, appUrl: 'https://app.example.com/home' });
const { guest } = server;

const facts = async (client: Client, fields: string) =>
  (await client.run(`{ me { gatehouseAccount { ${fields} } } }`)).me.gatehouseAccount;
const verify = async ({ email }: Person) =>
  guest.run(VerifyEmail, { token: (await smtp.take(email, /^Verify/)).token });

describe('an invitation without its link', () => {
  const answer = (client: Client, how: 'accept' | 'decline', id: string) =>
    client.code(`mutation { ${how}ReceivedInvitation(id: "${id}") ${how === 'accept' ? '{ role }' : ''} }`);

  async function invite(email: string) {
    const owner = await server.signUp({ name: 'Ola', teamName: 'Looms' });
    const { inviteMember } = await owner.run(InviteMember, { teamId: owner.teamId!, email, role: 'MANAGER' });
    return { owner, id: inviteMember.id };
  }

  test('is shown to, and accepted by, only whoever has verified its address', async () => {
    const [ada, bo] = [await server.signUp(), await server.signUp()];
    const { id } = await invite(ada.email);
    const listed = async (client: Client) =>
      (await facts(client, 'invitations { id teamName role inviterName }')).invitations;
    await verify(bo);
    expect([await listed(ada), await listed(bo)]).toEqual([[], []]);
    for (const how of ['accept', 'decline'] as const)
      expect([await answer(ada, how, id), await answer(bo, how, id)]).toEqual([
        'EMAIL_NOT_VERIFIED',
        'NOT_FOUND',
      ]);

    await verify(ada);
    expect(await listed(ada)).toEqual([{ id, teamName: 'Looms', role: 'MANAGER', inviterName: 'Ola' }]);
    const { secret } = (await ada.run(CreateApiKey, { name: 'Script', scopes: [] })).createApiKey;
    expect(await listed(guest.withToken(secret))).toEqual([]);
    expect([await answer(ada, 'accept', id), await answer(ada, 'accept', id)]).toEqual(['OK', 'NOT_FOUND']);
    expect((await ada.run('{ me { memberships { role } } }')).me.memberships).toEqual([{ role: 'MANAGER' }]);
  });

  test('is declined, which ends its link and is audited for the team', async () => {
    const ada = await server.signUp();
    await verify(ada);
    const { owner, id } = await invite(ada.email);
    const { token } = await smtp.take(ada.email, /invited/);
    const preview = `{ invitationPreview(token: "${token}") { hasAccount } }`;
    expect(await guest.run(preview)).toEqual({ invitationPreview: { hasAccount: true } });
    expect([await answer(ada, 'decline', id), await guest.code(preview)]).toEqual(['OK', 'INVALID_TOKEN']);
    const trail = await owner.run(
      `{ auditEvents(teamId: "${owner.teamId}", first: 1) { nodes { action } } }`,
    );
    expect(trail.auditEvents.nodes).toEqual([{ action: 'invitation.declined' }]);
  });
});

test('a pending change of address is said until it is cancelled, which ends its link', async () => {
  const [ada, newEmail] = [await server.signUp(), freshEmail()];
  await ada.run(`mutation { changeEmail(newEmail: "${newEmail}") }`);
  expect(await facts(ada, 'pendingEmail')).toEqual({ pendingEmail: newEmail });
  await ada.run('mutation { cancelPendingEmailChange }');
  expect(await facts(ada, 'pendingEmail')).toEqual({ pendingEmail: null });
  expect(await guest.code(VerifyEmail, { token: (await smtp.take(newEmail, /^Verify/)).token })).toBe(
    'INVALID_TOKEN',
  );
});

test('what a claim removed is said by mail, and for ten minutes by the API', async () => {
  const { email } = await server.signUp();
  await guest.run(RequestMagicLink, { email });
  const { verifyMagicLink } = await guest.run(VerifyMagicLink, {
    token: (await smtp.take(email, /^Sign in/)).token,
  });
  const owner = guest.withToken((verifyMagicLink as { accessToken: string }).accessToken);
  const removed = async () => (await facts(owner, 'justRemoved { password passkeys }')).justRemoved;
  expect(await removed()).toEqual({ password: true, passkeys: 0 });
  expect((await smtp.take(email, /were removed/)).text).toContain('Removed: the password.');
  advanceClock(11 * MINUTE);
  expect(await removed()).toBeNull();
});

test.each([
  ['requestPasswordReset(email: "EMAIL", redirectTo: $to)', /^Reset/],
  ['resendVerificationEmail(redirectTo: $to)', /^Verify/],
  ['requestMagicLink(email: "EMAIL", redirectTo: $to)', /^Sign in/],
])('%s carries a place in the app, and no other', async (field, subject) => {
  const ada = await server.signUp();
  await smtp.take(ada.email, /^Verify/);
  const ask = (to: string) =>
    ada.code(`mutation ($to: String) { ${field.replace('EMAIL', ada.email)} }`, { to });
  const target = 'https://app.example.com/a?b=c%2Bd&e#f';
  expect([await ask('https://example.org/'), await ask(target)]).toEqual(['BAD_USER_INPUT', 'OK']);
  expect(new URL((await smtp.take(ada.email, subject)).link).searchParams.get('redirectTo')).toBe(target);
});

test('the last owner is told the name of the team that they cannot leave', async () => {
  const owner = await server.signUp({ teamName: 'Looms' });
  await server.signUpInto(owner.teamId!, 'MEMBER');
  const { errors } = await owner.send(`mutation { leaveTeam(teamId: "${owner.teamId}") }`);
  expect(errors?.[0].message).toContain('“Looms”');
  expect(errors?.[0].message).not.toContain(owner.teamId);
});
