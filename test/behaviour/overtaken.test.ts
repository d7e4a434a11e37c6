import { expect, test } from '@jest/globals';
import { graphql } from 'graphql';
import {
  DeleteAccount,
  RequestMagicLink,
  RequestPasswordReset,
  ResetUser2FA,
  RevokeUserSessions,
  UpdateTeam,
  UpdateUser,
} from '../generated/operations.js';
import { times } from '../support/client.js';
import { startCompany } from '../support/company.js';
import { freshEmail, PASSWORD, type Person } from '../support/person.js';
import { startServer } from '../support/server.js';

// The provider is never called.
const server = await startServer({
  githubUrl: 'http://127.0.0.1:9',
  githubClientId: 'id',
  githubClientSecret: 'secret',
});
const root = await server.signUpAs('ADMIN');

/** Lets a request past the guard, runs `meanwhile`, and only then lets the request go on. */
async function overtaken(caller: Person, mutation: string, meanwhile: () => Promise<unknown>) {
  const contextValue = await server.gatehouse.context({
    headers: { authorization: `Bearer ${caller.token}` },
  });
  await meanwhile();
  const source = `mutation { ${mutation} }`
    .replace('$self', `"${caller.id}"`)
    .replace('$team', `"${caller.teamId}"`)
    .replace('$email', `"${freshEmail()}"`);
  return (await graphql({ schema: server.gatehouse.schema, source, contextValue })).errors?.[0].extensions
    .code;
}

test.each([
  'changeEmail(newEmail: $email)',
  `changePassword(currentPassword: "${PASSWORD}", newPassword: "another phrase 12")`,
  'updateProfile(input: { name: "Thief" }) { id }',
  'enable2FA { secret }',
  'createApiKey(name: "Back door", scopes: []) { secret }',
  'revokeApiKey(id: "any")',
  'beginPasskeyRegistration { challengeId }',
  'deletePasskey(id: "any")',
  'linkIdentity(provider: "github", redirectTo: "/")',
  'unlinkIdentity(id: "any")',
  `reauthenticate(password: "${PASSWORD}") { accessToken }`,
  'revokeSession(id: "any")',
  'revokeOtherSessions',
  'deleteAccount',
  'createTeam(name: "Late") { id }',
  'switchTeam(teamId: null) { accessToken }',
  'inviteMember(teamId: $team, email: $email, role: "OWNER") { id }',
  'deleteTeam(teamId: $team)',
  'createUser(input: { email: $email, role: "ADMIN" }) { id }',
  'updateUser(id: $self, input: { name: "Thief" }) { id }',
])('%s does nothing once its session has been ended', async (mutation) => {
  const thief = await server.signUpAs('ADMIN');
  await thief.switchTeam((await thief.run('mutation { createTeam(name: "Engines") { id } }')).createTeam.id);
  expect(await overtaken(thief, mutation, () => root.run(RevokeUserSessions, { userId: thief.id }))).toBe(
    'SESSION_EXPIRED',
  );
});

test.each([
  [{ role: 'USER' }, 'updateUser(id: $self, input: { role: "ADMIN" }) { id }', 'FORBIDDEN'],
  [{ role: 'USER' }, 'createUser(input: { email: $email, role: "ADMIN" }) { id }', 'FORBIDDEN'],
  [{ disabled: true }, 'updateUser(id: $self, input: { disabled: false }) { id }', 'ACCOUNT_DISABLED'],
])('an ADMIN who is given %j cannot still %s', async (input, mutation, code) => {
  const admin = await server.signUpAs('ADMIN');
  expect(await overtaken(admin, mutation, () => root.run(UpdateUser, { id: admin.id, input }))).toBe(code);
});

test('a session whose second factor has just been taken cannot still replace it', async () => {
  const thief = await server.signUp();
  await thief.enrol();
  expect(
    await overtaken(thief, 'enable2FA { secret }', () => root.run(ResetUser2FA, { userId: thief.id })),
  ).toBe('TWO_FACTOR_REQUIRED');
});

test('a session that has just left its team cannot still make a key for it', async () => {
  const ada = await server.signUp({ teamName: 'Engines' });
  expect(
    await overtaken(ada, 'createApiKey(name: "Late", scopes: []) { secret }', () => ada.switchTeam(null)),
  ).toBe('TOKEN_EXPIRED');
});

test('a team that has just turned on require2FA cannot have it turned off by a password', async () => {
  const owner = await server.signUp({ teamName: 'Engines' });
  const admin = await server.signUpInto(owner.teamId!, 'ADMIN');
  expect(
    await overtaken(admin, 'updateTeam(teamId: $team, input: { require2FA: false }) { id }', () =>
      owner.run(UpdateTeam, { teamId: owner.teamId!, input: { require2FA: true } }),
    ),
  ).toBe('TWO_FACTOR_REQUIRED');
});

test('a team that has just required its company sign-in cannot still be changed by a password', async () => {
  const { owner, set } = await startCompany(server, root, {
    issuer: 'http://127.0.0.1:9',
    clientId: 'id',
    clientSecret: 'secret',
  });
  expect(
    await overtaken(owner, 'updateTeam(teamId: $team, input: { name: "Late" }) { id }', () =>
      set({ required: true }),
    ),
  ).toBe('SSO_REQUIRED');
});

test('a link that is asked for while its account is being deleted is no internal error', async () => {
  for (let round = 0; round < 6; round++) {
    const ada = await server.signUp();
    const asking = times(6, (index) =>
      server.guest.code((index % 2 ? RequestMagicLink : RequestPasswordReset) as never, { email: ada.email }),
    );
    expect(new Set([await ada.code(DeleteAccount), ...(await asking)])).toEqual(new Set(['OK']));
  }
});
