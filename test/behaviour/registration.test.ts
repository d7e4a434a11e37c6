import { describe, expect, test } from '@jest/globals';
import { Login, Me, MyTeams, Register, UpdateProfile } from '../generated/operations.js';
import { tally, times } from '../support/client.js';
import { freshEmail, PASSWORD } from '../support/person.js';
import { startServer } from '../support/server.js';

const server = await startServer();
const { guest } = server;
const register = (input: object) =>
  guest.refusal(Register, { input: { email: freshEmail(), password: PASSWORD, ...input } });

describe('register', () => {
  test('signs the new user in, with the lowest role', async () => {
    const ada = await server.signUp({ username: 'Ada_L', name: ' Ada 🧮 ' });
    const { me } = await ada.run(Me);
    expect(me).toMatchObject({
      id: ada.id,
      username: 'Ada_L',
      name: 'Ada 🧮',
      role: 'USER',
      emailVerified: false,
      disabled: false,
    });
    expect(Math.abs(Date.parse(me!.createdAt!) - Date.now())).toBeLessThan(60_000);
  });

  test('takes a username alone, which then signs in whatever its case', async () => {
    const { id } = await server.signUp({ email: null, username: 'Grace' });
    const { login } = await guest.run(Login, { input: { username: ' gRACE ', password: PASSWORD } });
    expect(login).toMatchObject({ user: { id, email: null, username: 'Grace' } });
    expect(await register({ username: 'GRACE' })).toEqual({ code: 'USER_EXISTS', field: 'username' });
  });

  test('an address is one person in any case and spacing', async () => {
    const ada = await server.signUp({ email: ' Ada@Example.COM ' });
    expect(ada.email).toBe('ada@example.com');
    expect((await server.signIn('ADA@example.com ')).id).toBe(ada.id);
    expect(await register({ email: 'ada@example.com' })).toEqual({ code: 'USER_EXISTS', field: 'email' });
  });

  test.each([
    ['jose@example.com', 'josé@example.com'],
    ['strase@example.com', 'straße@example.com'],
    ['mike@example.com', 'mıke@example.com'],
  ])('%s and %s are two people', async (plain, other) => {
    const first = await server.signUp({ email: plain });
    expect(await guest.code(Login, { input: { email: other, password: PASSWORD } })).toBe(
      'INVALID_CREDENTIALS',
    );
    const second = await server.signUp({ email: other });
    expect([(await server.signIn(plain)).id, (await server.signIn(other)).id]).toEqual([first.id, second.id]);
  });

  test('the spellings of one domain are one address', async () => {
    expect((await server.signUp({ email: 'zoe@xn--bcher-kva.example' })).email).toBe('zoe@bücher.example');
    expect(await register({ email: 'zoe@ｂÜcher.example' })).toEqual({ code: 'USER_EXISTS', field: 'email' });
  });

  test('ten at once for one address make one user and one team', async () => {
    const input = { email: freshEmail(), password: PASSWORD, teamName: 'Racers' };
    expect(tally(await times(10, () => guest.code(Register, { input })))).toEqual({ OK: 1, USER_EXISTS: 9 });
    expect(await server.stores.sql("SELECT id FROM teams WHERE name = 'Racers'")).toHaveLength(1);
  });

  test('with teamName, the user owns that team and starts in it', async () => {
    const ada = await server.signUp({ teamName: 'Engines' });
    expect((await ada.run(MyTeams)).me?.memberships).toEqual([
      { role: 'OWNER', team: { id: ada.teamId, name: 'Engines' } },
    ]);
  });

  test.each([
    [{ email: null }, 'email'],
    [{ email: 'nobody' }, 'email'],
    [{ email: 'a@example.com\nBcc: b@example.com' }, 'email'],
    [{ email: 'a@example.com, b@example.com' }, 'email'],
    [{ email: `${'a'.repeat(250)}@example.com` }, 'email'],
    [{ email: 'a@1.2' }, 'email'],
    [{ email: 'a@example-.com' }, 'email'],
    [{ teamName: '\u200B' }, 'teamName'],
    [{ username: 'root\u3164' }, 'username'],
    [{ email: 'root\uFE0F@example.com' }, 'email'],
    [{ username: 'ada@example.com' }, 'username'],
    [{ name: 'x'.repeat(201) }, 'name'],
    [{ name: 'a\0b' }, 'name'],
    [{ teamName: '  ' }, 'teamName'],
    [{ password: 'long enough '.repeat(22) }, 'password'],
  ])('refuses %j, naming the field', async (input, field) => {
    expect(await register(input)).toEqual({ code: 'BAD_USER_INPUT', field });
  });

  test.each(['closed', 'invite'] as const)('is refused when REGISTRATION is %s', async (registration) => {
    const closed = await startServer({ registration }, server.stores);
    expect(await closed.guest.code(Register, { input: { email: freshEmail(), password: PASSWORD } })).toBe(
      'FORBIDDEN',
    );
  });
});

describe('updateProfile', () => {
  test('shows on the next request, keeps what is left out and clears what is null', async () => {
    const ada = await server.signUp({ name: 'Ada', username: 'countess' });
    await ada.run(Me);
    await ada.run(UpdateProfile, { input: { name: null, image: 'https://example.com/a.png' } });
    expect((await ada.run(Me)).me).toMatchObject({
      name: null,
      username: 'countess',
      image: 'https://example.com/a.png',
    });
  });

  test('refuses a taken username, a script as picture, and the loss of the only identifier', async () => {
    await server.signUp({ username: 'taken' });
    const ada = await server.signUp({ email: null, username: 'only-name' });
    expect(await ada.code(UpdateProfile, { input: { username: 'Taken' } })).toBe('USER_EXISTS');
    expect(await ada.refusal(UpdateProfile, { input: { image: 'javascript:alert(1)' } })).toMatchObject({
      field: 'image',
    });
    expect(await ada.refusal(UpdateProfile, { input: { username: null } })).toMatchObject({
      field: 'username',
    });
  });
});
