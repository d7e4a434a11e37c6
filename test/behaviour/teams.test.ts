import { describe, expect, test } from '@jest/globals';
import { decodeJwt } from 'jose';
import { CreateTeam, Me, Members, SwitchTeam, UpdateTeam } from '../generated/operations.js';
import { advanceClock, MINUTE } from '../support/clock.js';
import { startServer } from '../support/server.js';

const server = await startServer();
const rename = (teamId: string | undefined) => ({ teamId: teamId!, input: { name: 'Renamed' } });

describe('switchTeam', () => {
  test('a founder acts in a team once they switch to it', async () => {
    const ada = await server.signUp();
    const { id } = (await ada.run(CreateTeam, { name: 'Engines' })).createTeam;
    expect(await ada.code(UpdateTeam, rename(id))).toBe('FORBIDDEN');
    expect(await ada.switchTeam(id)).toMatchObject({
      refreshToken: null,
      session: { teamRole: 'OWNER', team: { name: 'Engines' } },
    });
    expect((await ada.run(UpdateTeam, rename(id))).updateTeam).toEqual({
      name: 'Renamed',
      require2FA: false,
    });
    expect((await ada.refresh()).session.team?.id).toBe(id);
    expect((await ada.switchTeam(null)).session).toMatchObject({ team: null, teamRole: null });
  });

  test('a token issued for one team never acts in another', async () => {
    const ada = await server.signUp({ teamName: 'First' });
    const [inFirst, firstId] = [ada.withToken(ada.token), ada.teamId];
    await ada.switchTeam((await ada.run(CreateTeam, { name: 'Second' })).createTeam.id);
    expect(await inFirst.code(UpdateTeam, rename(firstId))).toBe('TOKEN_EXPIRED');
    expect(await inFirst.code(UpdateTeam, rename(ada.teamId))).toBe('TOKEN_EXPIRED');
    expect(await ada.code(UpdateTeam, rename(firstId))).toBe('FORBIDDEN');
  });

  test('buys no more time', async () => {
    const ada = await server.signUp();
    const { exp } = decodeJwt(ada.token!);
    advanceClock(10 * MINUTE);
    expect((await ada.switchTeam(null)).expiresIn).toBeLessThanOrEqual(300);
    expect(decodeJwt(ada.token!).exp).toBe(exp);
  });

  test('is for members only, whatever their instance role', async () => {
    const [{ teamId }, admin] = [
      await server.signUp({ teamName: 'Engines' }),
      await server.signUpAs('ADMIN'),
    ];
    expect([
      await admin.code(SwitchTeam, { teamId }),
      await admin.code(SwitchTeam, { teamId: 'none' }),
    ]).toEqual(['FORBIDDEN', 'FORBIDDEN']);
    expect(await admin.code(UpdateTeam, rename(teamId))).toBe('FORBIDDEN');
  });

  test('a login starts in the team last used', async () => {
    const ada = await server.signUp({ teamName: 'First' });
    await ada.switchTeam((await ada.run(CreateTeam, { name: 'Second' })).createTeam.id);
    const again = await server.signIn(ada.email);
    expect(again.teamId).toBe(ada.teamId);
    await again.switchTeam(null);
    expect((await server.signIn(ada.email)).teamId).toBeUndefined();
  });
});

test('require2FA holds at once, and passing the factor counts with the token in hand', async () => {
  const owner = await server.signUp({ teamName: 'Engines' });
  const admin = await server.signUpInto(owner.teamId!, 'ADMIN');
  expect(await admin.code(UpdateTeam, rename(owner.teamId))).toBe('OK');
  await owner.run(UpdateTeam, { teamId: owner.teamId!, input: { require2FA: true } });
  expect([await admin.code(UpdateTeam, rename(owner.teamId)), await admin.code(Me)]).toEqual([
    'TWO_FACTOR_REQUIRED',
    'OK',
  ]);
  await admin.enrol();
  expect(await admin.code(UpdateTeam, rename(owner.teamId))).toBe('OK');
});

test('members come in pages', async () => {
  const owner = await server.signUp({ teamName: 'Engines' });
  const id = owner.teamId!;
  const ids = [owner.id];
  for (let count = 0; count < 4; count++) ids.push((await server.signUpInto(id, 'MEMBER')).id);

  const pages = [];
  let after: string | null = null;
  do {
    const { members } = (await owner.run(Members, { id, first: 2, after })).team!;
    pages.push(members!.nodes.map(({ user }) => user.id));
    after = members!.nextCursor;
  } while (after);
  expect(pages).toEqual([ids.slice(0, 2), ids.slice(2, 4), ids.slice(4)]);
  expect(await owner.refusal(Members, { id, first: 101 })).toEqual({
    code: 'BAD_USER_INPUT',
    field: 'first',
  });
  expect(await owner.refusal(Members, { id, after: 'nonsense' })).toEqual({
    code: 'BAD_USER_INPUT',
    field: 'after',
  });
});
