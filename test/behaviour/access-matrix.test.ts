import { expect, test } from '@jest/globals';
import { CreateApiKey } from '../generated/operations.js';
import type { Client } from '../support/client.js';
import { advanceClock, MINUTE } from '../support/clock.js';
import { freshEmail, PASSWORD } from '../support/person.js';
import { startServer } from '../support/server.js';
import { openSocket } from '../support/socket.js';

const server = await startServer({ maxSessionsPerUser: 5 });

const TEAM_ROLES = ['VIEWER', 'MEMBER', 'MANAGER', 'ADMIN', 'OWNER'].map((role) => `team ${role}`);
/** The key belongs to someone who is both the instance's ADMIN and the team's OWNER. */
const CALLERS = ['anonymous', 'stranger', ...TEAM_ROLES, 'other owner', 'instance ADMIN', 'API key'];

const ANYONE = CALLERS;
const SIGNED_IN = CALLERS.slice(1);
const SESSIONS = CALLERS.slice(1, -1);
const TEAM_ADMINS = ['team ADMIN', 'team OWNER'];
const ADMINS = ['instance ADMIN'];
const CUSTOM_ROLE = '{ name: "Clerk", base: "VIEWER", scopes: [] }';

/** Each field as it is called, and who gets past its guards. $team and $user are a team and one of its VIEWERs. */
const MATRIX: Record<string, [call: string, allowed: string[]][]> = {
  query: [
    ['me { id }', SIGNED_IN],
    ['session { id }', SIGNED_IN],
    ['sessions { id }', SIGNED_IN],
    ['apiKeys { id }', SIGNED_IN],
    ['teamScopes', SIGNED_IN],
    ['oauthProviders', ANYONE],
    ['invitationPreview(token: "x") { role }', ANYONE],
    ['passwordResetPreview(token: "x") { email }', ANYONE],
    ['me { gatehouseAccount { language invitations { id } } }', SIGNED_IN],
    ['team(id: $team) { id }', SIGNED_IN],
    ['team(id: $team) { name members { nextCursor } }', [...TEAM_ROLES, ...ADMINS, 'API key']],
    ['team(id: $team) { customRoles { id } }', [...TEAM_ROLES, ...ADMINS, 'API key']],
    ['team(id: $team) { invitations { id } }', [...TEAM_ADMINS, 'API key']],
    ['team(id: $team) { domains { domain } }', [...TEAM_ADMINS, ...ADMINS, 'API key']],
    ['team(id: $team) { ssoConnection { id } }', [...TEAM_ADMINS, ...ADMINS, 'API key']],
    ['ssoEndpoints(teamId: $team) { entityId }', [...TEAM_ADMINS, ...ADMINS]],
    ['hasCompanySignIn(domain: "x")', ANYONE],
    ['user(id: $user) { id }', [...ADMINS, 'API key']],
    ['users { nextCursor }', ADMINS],
    ['auditEvents { nextCursor }', SIGNED_IN],
    ['auditEvents(userId: $user) { nextCursor }', [...ADMINS, 'API key']],
    ['auditEvents(teamId: $team) { nextCursor }', [...TEAM_ADMINS, ...ADMINS, 'API key']],

    ['findUsers { nextCursor }', ADMINS],
    ['me { sessions { id } }', ADMINS],
    ['me { apiKeys { id } }', ADMINS],
    ['findTeams { nextCursor }', ADMINS],
    ['team(id: $team) { createdAt }', ADMINS],
    ['team(id: $team) { ownerless }', ADMINS],
    ['team(id: $team) { memberCount { count } }', ADMINS],
    ['auditLog { nextCursor }', ADMINS],
    ['auditActions', ADMINS],
    ['signInsByDay { day }', ADMINS],
    ['queues { kind }', ADMINS],
    ['serviceStates { name }', ADMINS],
    ['graphSummary { state }', ADMINS],
    ['graphFields { total }', ADMINS],
    ['roleLadders { roles }', ADMINS],
  ],
  mutation: [
    [`register(input: { email: $email, password: "${PASSWORD}" }) { expiresIn }`, ANYONE],
    ['login(input: { email: $email, password: "x" }) { __typename }', ANYONE],
    ['refresh(refreshToken: "x") { expiresIn }', ANYONE],
    ['logout', ANYONE],
    ['verify2FA(challengeToken: "x", code: "123456") { expiresIn }', ANYONE],
    ['verifyEmail(token: "x")', ANYONE],
    ['requestPasswordReset(email: $email)', ANYONE],
    ['resetPassword(token: "x", newPassword: "x")', ANYONE],
    ['requestMagicLink(email: $email)', ANYONE],
    ['verifyMagicLink(token: "x") { __typename }', ANYONE],
    ['exchangeOAuthCode(code: "x") { __typename }', ANYONE],
    ['disownSignIn(token: "x")', ANYONE],
    ['beginPasskeyLogin { challengeId }', ANYONE],
    ['finishPasskeyLogin(challengeId: "x", response: {}) { __typename }', ANYONE],

    [`reauthenticate(password: "${PASSWORD}") { expiresIn }`, SESSIONS],
    ['revokeSession(id: "x")', SESSIONS],
    ['revokeOtherSessions', SESSIONS],
    ['enable2FA { secret }', SESSIONS],
    ['confirm2FA(code: "x") { recoveryCodes }', SESSIONS],
    ['disable2FA(code: "x")', SESSIONS],
    ['regenerateRecoveryCodes(code: "x") { recoveryCodes }', SESSIONS],
    ['updateProfile(input: {}) { id }', SESSIONS],
    ['changePassword(currentPassword: "x", newPassword: "x")', SESSIONS],
    ['setPassword(newPassword: "x")', SESSIONS],
    ['changeEmail(newEmail: $email)', SESSIONS],
    ['resendVerificationEmail', SESSIONS],
    ['cancelPendingEmailChange', SESSIONS],
    ['deleteAccount', SESSIONS],
    ['linkIdentity(provider: "x", redirectTo: "/")', SESSIONS],
    ['unlinkIdentity(id: "x")', SESSIONS],
    ['beginPasskeyRegistration { challengeId }', SESSIONS],
    ['finishPasskeyRegistration(challengeId: "x", response: {}) { id }', SESSIONS],
    ['beginPasskeyReauthentication { challengeId }', SESSIONS],
    ['finishPasskeyReauthentication(challengeId: "x", response: {}) { expiresIn }', SESSIONS],
    ['deletePasskey(id: "x")', SESSIONS],
    ['createApiKey(name: "x", scopes: []) { secret }', SESSIONS],
    ['revokeApiKey(id: "x")', SESSIONS],

    ['createTeam(name: "x") { id }', SESSIONS],
    ['acceptInvitation(token: "x") { role }', SESSIONS],
    ['acceptReceivedInvitation(id: "x") { role }', SESSIONS],
    ['declineReceivedInvitation(id: "x")', SESSIONS],
    ['leaveTeam(teamId: $team)', SESSIONS],
    ['switchTeam(teamId: $team) { expiresIn }', TEAM_ROLES],
    ['updateTeam(teamId: $team, input: { name: "x" }) { id }', TEAM_ADMINS],
    ['inviteMember(teamId: $team, email: $email, role: "VIEWER") { id }', TEAM_ADMINS],
    ['revokeInvitation(teamId: $team, id: "x")', TEAM_ADMINS],
    ['changeMemberRole(teamId: $team, userId: $user, role: "MEMBER") { role }', TEAM_ADMINS],
    ['removeMember(teamId: $team, userId: $user)', TEAM_ADMINS],
    [`createCustomRole(teamId: $team, input: ${CUSTOM_ROLE}) { id }`, TEAM_ADMINS],
    [`updateCustomRole(teamId: $team, id: "x", input: ${CUSTOM_ROLE}) { id }`, TEAM_ADMINS],
    ['deleteCustomRole(teamId: $team, id: "x")', TEAM_ADMINS],
    ['deleteTeam(teamId: $team)', ['team OWNER']],

    ['addTeamDomain(teamId: $team, domain: "x") { domain }', ADMINS],
    ['verifyTeamDomain(teamId: $team, domain: "x") { domain }', ADMINS],
    ['removeTeamDomain(teamId: $team, domain: "x")', ADMINS],
    ['setSsoConnection(teamId: $team, input: { issuer: "x" }) { id }', ADMINS],
    ['setSsoConnection(teamId: $team, input: { required: false }) { id }', ['team OWNER', ...ADMINS]],
    ['testSsoConnection(teamId: $team, redirectTo: "/")', ['team OWNER', ...ADMINS]],
    ['deleteSsoConnection(teamId: $team)', ADMINS],

    ['createUser(input: { email: $email }) { id }', ADMINS],
    ['updateUser(id: $user, input: { role: "ADMIN" }) { id }', ADMINS],
    ['deleteUser(id: $user)', ADMINS],
    ['revokeUserSessions(userId: $user)', ADMINS],
    ['resetUser2FA(userId: $user)', ADMINS],
    ['revokeUserSession(userId: $user, id: "x")', ADMINS],
    ['revokeUserApiKey(userId: $user, id: "x")', ADMINS],
    ['assignTeamOwner(teamId: $team, userId: $user) { role }', ADMINS],
  ],
  subscription: [['sessionEnded { code }', SESSIONS]],
};

/** These leave their caller or the team unfit for the next row. */
const DESTRUCTIVE =
  /^(logout|deleteAccount|leaveTeam|removeMember|deleteTeam|updateUser|deleteUser|sessionEnded)\b/;

async function setScene() {
  const founder = await server.signUpAs('ADMIN');
  const teamId: string = (await founder.run('mutation { createTeam(name: "Engines") { id } }')).createTeam.id;
  await founder.switchTeam(teamId);
  const callers: Client[] = [server.guest, await server.signUp()];
  for (const name of TEAM_ROLES) callers.push(await server.signUpInto(teamId, name.replace('team ', '')));
  callers.push(await server.signUp({ teamName: 'Others' }), await server.signUpAs('ADMIN'));
  callers.push(
    server.guest.withToken(
      (await founder.run(CreateApiKey, { name: 'Script', scopes: [] })).createApiKey.secret,
    ),
  );
  return { founder, callers, teamId, userId: (await server.signUpInto(teamId, 'VIEWER')).id };
}

function fillIn(operation: string, { teamId, userId }: { teamId: string; userId: string }) {
  return operation
    .replace('$team', `"${teamId}"`)
    .replace('$user', `"${userId}"`)
    .replace('$email', `"${freshEmail()}"`);
}

/** At /graphql or, for a field that is kept apart, at /auth/graphql. */
async function codeOf(caller: Client, operation: string) {
  const code = await caller.code(operation);
  return code === 'GRAPHQL_VALIDATION_FAILED' ? caller.own.code(operation) : code;
}

async function subscribe(caller: Client, operation: string) {
  const socket = openSocket(caller);
  const { ended } = socket.subscribe(operation);
  await socket.settled();
  // A stream that was let in ends in order when its session does.
  await caller.send('mutation { logout }');
  return String(await ended);
}

let shared: ReturnType<typeof setScene> | undefined;
let unspoilt: typeof shared;

test.each(
  Object.entries(MATRIX).flatMap(([kind, rows]) => rows.map(([call, allowed]) => ({ kind, call, allowed }))),
)('$kind $call', async ({ kind, call, allowed }) => {
  const scene = await (DESTRUCTIVE.test(call) ? setScene() : (shared ??= setScene()));
  const { callers } = scene;
  const verdicts: Record<string, string> = {};
  for (const [index, name] of CALLERS.entries()) {
    const operation = fillIn(`${kind} { ${call} }`, scene);
    const code = await (kind === 'subscription'
      ? subscribe(callers[index], operation)
      : codeOf(callers[index], operation));
    verdicts[name] = /^(UNAUTHENTICATED|FORBIDDEN|INTERNAL_SERVER_ERROR|GRAPHQL_.*)$/.test(code)
      ? code
      : 'let in';
  }
  const refusal = (name: string) => (name === 'anonymous' ? 'UNAUTHENTICATED' : 'FORBIDDEN');
  const expected = Object.fromEntries(
    CALLERS.map((name) => [name, allowed.includes(name) ? 'let in' : refusal(name)]),
  );
  expect(verdicts).toEqual(expected);
});

test.each([
  'enable2FA',
  'disable2FA',
  'regenerateRecoveryCodes',
  'setPassword',
  'changeEmail',
  'deleteAccount',
  'linkIdentity',
  'unlinkIdentity',
  'beginPasskeyRegistration',
  'deletePasskey',
  'createApiKey',
  'deleteTeam',
  'resetUser2FA',
  'assignTeamOwner',
  'addTeamDomain',
  'verifyTeamDomain',
  'removeTeamDomain',
  'setSsoConnection',
  'deleteSsoConnection',
])('%s needs a proof from the last ten minutes', async (name) => {
  const scene = await (unspoilt ??= setScene());
  const [call] = MATRIX.mutation.find(([call]) => /^\w+/.exec(call)![0] === name)!;
  advanceClock(10 * MINUTE + 1);
  expect(await codeOf(scene.founder, fillIn(`mutation { ${call} }`, scene))).toBe(
    'REAUTHENTICATION_REQUIRED',
  );
});

test('every operation of the schema is in the matrix', async () => {
  const { __schema } = await server.guest.own
    .run(`{ __schema { query: queryType { ...F } mutation: mutationType { ...F } subscription: subscriptionType { ...F } } }
    fragment F on __Type { fields { name } }`);
  for (const [kind, rows] of Object.entries(MATRIX)) {
    expect(new Set(rows.map(([call]) => /^\w+/.exec(call)![0]))).toEqual(
      new Set(
        __schema[kind].fields
          .map(({ name }: { name: string }) => name)
          .filter((name: string) => !name.startsWith('_')),
      ),
    );
  }
});
