import { describe, expect, test } from '@jest/globals';
import { SignInCounts } from '../../src/audit/sign-in-counts.js';
import { withServices } from '../../src/cli/with-services.js';
import { parseSettings } from '../../src/config/settings.js';
import {
  AssignTeamOwner,
  AuditLog,
  CreateApiKey,
  CreateUser,
  DeleteUser,
  FindTeams,
  FindUsers,
  GraphFields,
  Login,
  Me,
  RevokeUserApiKey,
  RevokeUserSession,
  SignInsByDay,
  UpdateTeam,
  UpdateUser,
  type AuditFilter,
} from '../generated/operations.js';
import { allPages } from '../support/all-pages.js';
import { times } from '../support/client.js';
import { advanceClock, DAY, eventually, HOUR, MINUTE } from '../support/clock.js';
import { freePort } from '../support/loopback.js';
import { freshEmail } from '../support/person.js';
import { startServer } from '../support/server.js';

const server = await startServer({
  roles: ['USER', 'ADMIN', 'ROOT'],
  maxSessionsPerUser: 5,
  scopes: { roles: { USER: ['read'], ADMIN: ['write'] } },
});
// A replica, to show that a change holds everywhere at once.
const replica = await startServer({ roles: ['USER', 'ADMIN', 'ROOT'], publicUrl: server.url }, server.stores);
const admin = await server.signUpAs('ADMIN');
const onReplica = (token: string | null) => replica.guest.withToken(token);
const setDisabled = (id: string, disabled: boolean) => admin.run(UpdateUser, { id, input: { disabled } });
const events = (filter: AuditFilter) => allPages(admin, AuditLog, { filter, first: 2 });

describe('finding users', () => {
  const names = async (search: string) =>
    (await allPages(admin, FindUsers, { search, first: 1 })).map(({ name }) => name);
  const create = async (name: string, more = {}) =>
    (await admin.run(CreateUser, { input: { email: freshEmail(), name, ...more } })).createUser.id;

  test('takes an id, or the start of an address, a domain, a username or any word of a name', async () => {
    const id = await create('José  Núñez-O’Hara', { email: 'jn@Mill.example', username: 'Pepe' });
    await create('王小明');
    await create('Οδυσσέας 100%_ 😀 Lee');
    for (const search of [id, 'JN@m', '@mill', 'pEp', 'jose nun', 'NÚÑEZ', ' hara '])
      expect([search, await names(search)]).toEqual([search, ['José  Núñez-O’Hara']]);
    expect([await names('小明'), await names('ΟΔΥΣ'), await names('100%_ 😀')].flat()).toHaveLength(3);
    for (const search of ['%', '_', 'ose', "' OR 1 --", '\0', '\u0301', '\ud800', 'x'.repeat(254)])
      expect([search, await names(search)]).toEqual([search, []]);
  });

  test.each([
    ['Siobhán D’Arcy', "d'arcy"],
    ["Rory O'Neill", 'O’Neill'],
    ['Søren Łuczak', 'soren luczak'],
    ['Işık Weiß', 'ISIK WEISS'],
    ['Đặng Thu', 'dang'],
  ])('finds %s as a keyboard gives it: %s', async (name, search) => {
    await create(name);
    expect([await names(search), await names(name)]).toEqual([[name], [name]]);
  });

  test('lists a user once, however many ways match', async () => {
    await create('Anders Andersen', { email: 'anders@example.com', username: 'anders' });
    await create('Andersson Andersen', { username: 'anders2' });
    await times(3, () => create('Bo Anders'));
    expect(await names('anders')).toEqual([
      'Anders Andersen',
      'Andersson Andersen',
      ...Array(3).fill('Bo Anders'),
    ]);
  });

  test('follows a change of name or address, and keeps nothing of a deleted user', async () => {
    const id = await create('Quill Before');
    await admin.run(UpdateUser, { id, input: { name: 'Quill After' } });
    expect([await names('before'), await names('after')]).toEqual([[], ['Quill After']]);
    await admin.run(UpdateUser, { id, input: { email: 'q@moved.example' } });
    expect(await names('@moved')).toEqual(['Quill After']);
    await admin.run(DeleteUser, { id });
    expect(await server.stores.dump()).not.toMatch(/quill/i);
  });

  test('with no search gives everyone, newest first', async () => {
    const stored = await server.stores.sql('SELECT id FROM users ORDER BY createdAt DESC, id DESC');
    expect(await allPages(admin, FindUsers, { search: ' ', first: 3 })).toMatchObject(stored);
  });

  test.each([
    [{ search: 'x'.repeat(255) }, 'search'],
    [{ first: 101 }, 'first'],
    [{ after: 'nonsense' }, 'after'],
    [{ after: Buffer.from('[9]').toString('base64url') }, 'after'],
    [{ search: 'a', after: Buffer.from('[2,5,"x"]').toString('base64url') }, 'after'],
  ])('refuses %j', async (variables, field) => {
    expect(await admin.own.refusal(FindUsers, variables)).toMatchObject({ code: 'BAD_USER_INPUT', field });
  });
});

describe("a user's sessions and keys", () => {
  test('are shown with their own scopes, and end one by one, on every replica', async () => {
    const ada = await server.signUp({ teamName: 'Looms' });
    const other = await server.signIn(ada.email);
    const { secret, apiKey } = (await ada.run(CreateApiKey, { name: 'Script', scopes: [] })).createApiKey;
    const shown = `{ user(id: "${ada.id}") { sessions { id current scopes } apiKeys { id team { name } } } }`;
    expect((await admin.own.run(shown)).user).toEqual({
      sessions: [other, ada].map(({ sessionId }) => ({ id: sessionId, current: false, scopes: ['read'] })),
      apiKeys: [{ id: apiKey.id, team: { name: 'Looms' } }],
    });
    const codes = () => Promise.all([ada.token, other.token, secret].map((each) => onReplica(each).code(Me)));
    expect(await codes()).toEqual(['OK', 'OK', 'OK']);

    await admin.own.run(RevokeUserSession, { userId: ada.id, id: other.sessionId });
    await admin.own.run(RevokeUserApiKey, { userId: ada.id, id: apiKey.id });
    expect(await codes()).toEqual(['OK', 'SESSION_EXPIRED', 'INVALID_TOKEN']);
    expect(await events({ actorId: admin.id, userId: ada.id })).toMatchObject([
      { action: 'api_key.revoked', team: { name: 'Looms' }, actor: { email: admin.email } },
      { action: 'session.ended', details: { sessionId: other.sessionId }, user: { email: ada.email } },
    ]);
  });

  test('are out of reach for a higher role, also under the id of another user', async () => {
    const root = await server.signUpAs('ROOT');
    const { apiKey } = (await root.run(CreateApiKey, { name: 'Script', scopes: [] })).createApiKey;
    const attempts = (userId: string) =>
      Promise.all([
        admin.own.code(RevokeUserSession, { userId, id: root.sessionId }),
        admin.own.code(RevokeUserApiKey, { userId, id: apiKey.id }),
      ]);
    expect(await attempts(root.id)).toEqual(['FORBIDDEN', 'FORBIDDEN']);
    expect(await attempts(admin.id)).toEqual(['NOT_FOUND', 'NOT_FOUND']);
  });
});

describe('teams', () => {
  const ownerless = async () =>
    (await server.stores.sql('SELECT teamId FROM ownerless_teams')).map(({ teamId }) => teamId);

  test('are found by any word of their present name, with a count that stops', async () => {
    const owner = await server.signUp({ teamName: 'Old Brass Works' });
    const teamId = owner.teamId!;
    await server.signUpInto(teamId, 'MEMBER');
    const found = { id: teamId, ownerless: false, memberCount: { count: 2, more: false } };
    expect(await allPages(admin, FindTeams, { search: 'brass w' })).toMatchObject([found]);
    await owner.run(UpdateTeam, { teamId, input: { name: 'Copper' } });
    for (const [search, expected] of [
      ['brass', []],
      ['cop', [found]],
      [teamId, [found]],
    ] as const)
      expect(await allPages(admin, FindTeams, { search })).toMatchObject(expected);
    expect(await allPages(admin, FindTeams, { search: 'cop', ownerless: true })).toEqual([]);
  });

  test('one whose owner is disabled is listed until a member, who holds the role at once, is given it', async () => {
    const owner = await server.signUp({ teamName: 'Adrift' });
    const teamId = owner.teamId!;
    const member = await server.signUpInto(teamId, 'VIEWER');
    const assign = (userId: string) => admin.own.code(AssignTeamOwner, { teamId, userId });
    const rename = () => onReplica(member.token).code(UpdateTeam, { teamId, input: { name: 'Found' } });
    expect([await assign(admin.id), await rename()]).toEqual(['CONFLICT', 'FORBIDDEN']);

    await setDisabled(owner.id, true);
    expect(await allPages(admin, FindTeams, { ownerless: true })).toMatchObject([
      { id: teamId, ownerless: true },
    ]);
    await setDisabled(owner.id, false);
    expect(await ownerless()).toEqual([]);
    await setDisabled(owner.id, true);

    expect([await assign(owner.id), await assign('nobody')]).toEqual(['CONFLICT', 'NOT_FOUND']);
    expect([await assign(member.id), await rename()]).toEqual(['OK', 'OK']);
    expect(await ownerless()).toEqual([]);
    expect(await events({ teamId, actorId: admin.id })).toMatchObject([
      { action: 'membership.updated', userId: member.id, details: { role: 'OWNER', formerRole: 'VIEWER' } },
    ]);

    // Only the disabled owner is left, who then counts as one.
    await member.run(`mutation { leaveTeam(teamId: "${teamId}") }`);
    expect(await ownerless()).toEqual([teamId]);
    const strangers = await times(3, () => server.signUp());
    const codes = await Promise.all(strangers.map(({ id }) => assign(id)));
    expect(codes.sort()).toEqual(['CONFLICT', 'CONFLICT', 'OK']);
    expect(await ownerless()).toEqual([]);
  });

  test('two owners who are disabled at once leave it ownerless', async () => {
    const owner = await server.signUp({ teamName: 'Both' });
    const [second, otherAdmin] = [
      await server.signUpInto(owner.teamId!, 'OWNER'),
      await server.signUpAs('ADMIN'),
    ];
    await Promise.all([
      setDisabled(owner.id, true),
      otherAdmin.run(UpdateUser, { id: second.id, input: { disabled: true } }),
    ]);
    expect(await ownerless()).toEqual([owner.teamId]);
  });
});

describe('the audit log', () => {
  test('filters by an action or its group, by address and by time', async () => {
    advanceClock(MINUTE);
    const from = new Date(Date.now()).toISOString();
    const ada = await server.signUp();
    await server.guest.code(Login, { input: { email: ada.email, password: 'wrong' } });
    advanceClock(MINUTE);
    const until = new Date(Date.now()).toISOString();
    await server.signIn(ada.email);
    const actions = async (filter: AuditFilter) =>
      (await events({ from, ...filter })).map(({ action }) => action);

    const [good, bad] = ['sign_in.succeeded', 'sign_in.failed'];
    expect(await actions({})).toEqual([good, bad, good, 'user.created']);
    expect(await actions({ action: 'sign_in' })).toEqual([good, bad, good]);
    expect(await actions({ action: 'sign_in', until })).toEqual([bad, good]);
    expect(await actions({ action: bad, ipAddress: '127.0.0.1' })).toEqual([bad]);
    expect(await actions({ userId: ada.id, ipAddress: '192.0.2.1' })).toEqual([]);
    expect(await admin.own.refusal(AuditLog, { filter: { action: 'sign' } })).toMatchObject({
      field: 'action',
    });
  });

  test("gives a team's ADMIN the names in its trail, and no more of those users than any other path", async () => {
    const owner = await server.signUp({ name: 'Ola', teamName: 'Named' });
    const member = await server.signUpInto(owner.teamId!, 'ADMIN');
    const { data } = await member.own.send(
      `{ auditEvents(teamId: "${owner.teamId}", first: 1) { nodes { actor { name role } } } }`,
    );
    expect(data.auditEvents.nodes).toEqual([{ actor: { name: 'Ola', role: null } }]);
  });
});

describe('the overview', () => {
  test('counts each sign-in once, before and after replicas add them up, and after its event is swept', async () => {
    advanceClock(DAY - (Date.now() % DAY) + HOUR);
    const own = await startServer({ accessTokenTtl: '1h' });
    const { email } = await own.signUpAs('ADMIN');
    await own.guest.code(Login, { input: { email, password: 'wrong' } });
    advanceClock(2 * DAY);
    const reader = await own.signIn(email);
    const read = async () =>
      (await reader.own.run(SignInsByDay, { days: 3 })).signInsByDay!.map(Object.values);
    const addUp = () =>
      withServices(parseSettings(own.stores.settings), ({ database }) =>
        times(3, () => new SignInCounts(database).addUp()),
      );
    const day = (back: number) => new Date(Date.now() - back * DAY).toISOString().slice(0, 10);
    const expected = (today: number) => [
      [day(2), 2, 1],
      [day(1), 0, 0],
      [day(0), today, 0],
    ];

    for (const today of [1, 2, 3]) {
      expect(await read()).toEqual(expected(today));
      await addUp();
      expect(await read()).toEqual(expected(today));
      advanceClock(3 * MINUTE);
      await own.signUp();
    }
    advanceClock(HOUR / 2);
    await startServer({ auditRetention: '10m' }, own.stores);
    await eventually(async () => expect(await own.stores.sql('SELECT id FROM audit_events')).toEqual([]));
    expect(await read()).toEqual(expected(4));
    expect(await reader.own.refusal(SignInsByDay, { days: 367 })).toMatchObject({ field: 'days' });
  });

  test('shows what waits, and the state of the stores', async () => {
    const closed = `127.0.0.1:${await freePort()}`;
    const stuck = await startServer({
      smtpUrl: `smtp://${closed}`,
      mailFrom: 'auth@example.com',
      webhookUrl: `http://${closed}`,
      webhookSecret: `whsec_${Buffer.alloc(32).toString('base64')}`,
    });
    const reader = await stuck.signUpAs('ADMIN');
    const waiting = { waiting: { count: 1, more: false }, oldestAt: expect.any(String) };
    expect(
      await reader.own.run(
        '{ queues { kind waiting { count more } oldestAt } serviceStates { name state } }',
      ),
    ).toEqual({
      queues: [
        { kind: 'mail', ...waiting },
        { kind: 'webhook', ...waiting },
      ],
      serviceStates: [
        { name: 'database', state: 'up' },
        { name: 'redis', state: stuck.stores.settings.redisUrl ? 'up' : 'off' },
      ],
    });
  });
});

test("with no gateway, the graph is Gatehouse's own", async () => {
  expect(
    await admin.own.run('{ graphSummary { state warnings { message } } roleLadders { roles } }'),
  ).toEqual({
    graphSummary: { state: 'local', warnings: [] },
    roleLadders: { roles: ['USER', 'ADMIN', 'ROOT'] },
  });
  const reached = (as: string) => allPages(admin, GraphFields, { search: 'query.USERS', as });
  expect([await reached('USER,team:OWNER'), await reached('ADMIN')]).toMatchObject([
    [],
    [{ coordinate: 'Query.users', reach: 'always' }],
  ]);
  expect(await admin.own.refusal(GraphFields, { as: 'KING' })).toMatchObject({ field: 'as' });
});
