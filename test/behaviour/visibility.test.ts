import { describe, expect, test } from '@jest/globals';
import { TeamById, UserById, Users } from '../generated/operations.js';
import { times } from '../support/client.js';
import { countQueries } from '../support/count-queries.js';
import { PASSWORD } from '../support/person.js';
import { startServer } from '../support/server.js';

const server = await startServer();
const owner = await server.signUp({ name: 'Émile 100%', teamName: 'Engines' });
const teamId = owner.teamId!;
const member = await server.signUpInto(teamId, 'VIEWER');
const stranger = await server.signUp({ teamName: 'Others' });
const admin = await server.signUpAs('ADMIN');

describe('a user', () => {
  test('shows a teammate their name and address, and no more', async () => {
    const { data, errors } = await member.send(
      `query ($id: ID!) { team(id: $id) { members(first: 1) { nodes { user { name email ...Private } } } } }
       fragment Private on User { level: role twoFactorEnabled memberships { role } }`,
      { id: teamId },
    );
    expect(data.team.members.nodes).toEqual([
      {
        user: {
          name: 'Émile 100%',
          email: owner.email,
          level: null,
          twoFactorEnabled: null,
          memberships: null,
        },
      },
    ]);
    expect(errors?.map(({ path, extensions }) => `${path?.at(-1)} ${extensions.code}`)).toEqual([
      'level FORBIDDEN',
      'twoFactorEnabled FORBIDDEN',
      'memberships FORBIDDEN',
    ]);
  });

  test('is fetched by id only by themselves or an ADMIN', async () => {
    const codes = await Promise.all(
      [owner, admin, member, server.guest].map((caller) => caller.code(UserById, { id: owner.id })),
    );
    expect(codes).toEqual(['OK', 'OK', 'FORBIDDEN', 'UNAUTHENTICATED']);
    expect(await admin.run(UserById, { id: 'nobody' })).toEqual({ user: null });
  });

  test('is read as themselves in their own sign-in, which lends its rights to no other field', async () => {
    const { email } = await server.signUp();
    const login = `login(input: { email: "${email}", password: "${PASSWORD}" }) { ... on AuthPayload { user { role } } }`;
    expect(await stranger.run(`mutation { ${login} updateProfile(input: {}) { id } }`)).toEqual({
      login: { user: { role: 'USER' } },
      updateProfile: { id: stranger.id },
    });
    expect(await server.guest.code(`mutation { ${login} updateProfile(input: {}) { id } }`)).toBe(
      'UNAUTHENTICATED',
    );
  });
});

test('a team shows only its id to a stranger', async () => {
  const { data, errors } = await stranger.send(TeamById, { id: teamId });
  expect(data).toEqual({ team: { id: teamId, name: null, require2FA: null } });
  expect(errors?.map(({ extensions }) => extensions.code)).toEqual(['FORBIDDEN', 'FORBIDDEN']);
  expect([await member.code(TeamById, { id: teamId }), await admin.code(TeamById, { id: teamId })]).toEqual([
    'OK',
    'OK',
  ]);
});

describe('users', () => {
  const found = async (search: string) =>
    (await admin.run(Users, { search })).users?.nodes.map(({ id }) => id);

  test('is for an instance ADMIN, not for the owner of a team', async () => {
    expect([await admin.code(Users), await owner.code(Users)]).toEqual(['OK', 'FORBIDDEN']);
  });

  test('searches in any case, and takes wildcards as text', async () => {
    expect(await found(member.email.toUpperCase())).toEqual([member.id]);
    expect([await found('éMILE'), await found('%'), await found('_'), await found("' OR 1=1 --")]).toEqual([
      [owner.id],
      [owner.id],
      [],
      [],
    ]);
  });

  test('pages by cursor', async () => {
    const first = (await admin.run(Users, { first: 2 })).users!;
    const second = (await admin.run(Users, { first: 2, after: first.nextCursor })).users!;
    expect([...first.nodes, ...second.nodes].map(({ id }) => id)).toEqual([
      owner.id,
      member.id,
      stranger.id,
      admin.id,
    ]);
  });

  test('costs no more queries for a long list than for a short one', async () => {
    await times(20, () => server.signUp({ teamName: 'Filler' }));
    const cost = (first: number) =>
      countQueries(/users|teams|memberships/, () =>
        admin.run(
          `{ users(first: ${first}) { nodes { memberships { team { name members { nodes { user { email } } } } } } } }`,
        ),
      );
    const short = await cost(2);
    expect(short).toBeGreaterThan(0);
    expect(await cost(25)).toBe(short);
  });
});
