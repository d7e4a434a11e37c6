import { describe, expect, test } from '@jest/globals';
import { ChangePassword, Login, Me, Register, Verify2FA } from '../generated/operations.js';
import { tally, times } from '../support/client.js';
import { challenge, freshEmail, PASSWORD } from '../support/person.js';
import { startServer } from '../support/server.js';

const server = await startServer({ maxSessionsPerUser: 5 });
const { guest } = server;
const login = (email: string, password: string) => guest.code(Login, { input: { email, password } });
const storedHash = async (id: string) =>
  (await server.stores.sql('SELECT passwordHash FROM users WHERE id = ?', [id]))[0].passwordHash;

describe('a new password', () => {
  test.each(['short1!', 'password', 'Password1', 'iloveyou', '1q2w3e4r5t', 'zzzzzzzzzzzzzzzzzzzzz'])(
    '%s is weak',
    async (password) => {
      expect(await guest.refusal(Register, { input: { email: freshEmail(), password } })).toEqual({
        code: 'WEAK_PASSWORD',
        field: 'password',
      });
    },
  );

  test('follows PASSWORD_MIN_LENGTH and PASSWORD_REQUIRE', async () => {
    const strict = await startServer(
      { passwordMinLength: 12, passwordRequire: 'upper,symbol' },
      server.stores,
    );
    const attempt = async (password: string) =>
      (await strict.guest.send(Register, { input: { email: freshEmail(), password } })).errors?.[0].message;
    expect(await attempt('Plum-orbit')).toMatch(/at least 12/);
    expect(await attempt('plumorbitlantern')).toMatch(/an upper-case letter and a symbol/);
    expect(await attempt('Ümlaut-orbit-lantern')).toBeUndefined();
  });
});

describe('login', () => {
  test.each([
    ['71 bytes', 'plum '.repeat(14) + 'x'],
    ['72 bytes', 'plum '.repeat(14) + 'xy'],
    ['256 Latin letters', 'plum '.repeat(51) + 'x'],
    ['255 Chinese characters', '我的密码很'.repeat(50) + '长长长长x'],
    ['200 emoji', '🔑🚪🏰🛡🐉'.repeat(40) + 'x'],
  ])('every character of %s counts', async (_, password) => {
    const { email } = await server.signUp({ password });
    expect(await login(email, password.slice(0, -1))).toBe('INVALID_CREDENTIALS');
    expect(await login(email, `${password.slice(0, -1)}!`)).toBe('INVALID_CREDENTIALS');
    expect(await login(email, `${password}!`)).not.toBe('OK');
    expect(await login(email, password)).toBe('OK');
  });

  test('an imported username that looks like an address signs in as one', async () => {
    const { id } = await server.signUp({ email: null, username: 'imported' });
    await server.stores.sql(
      "UPDATE users SET username = 'Old@example.com', usernameKey = 'old@example.com' WHERE id = ?",
      [id],
    );
    expect((await server.signIn('Old@example.com')).id).toBe(id);
    expect((await server.signUp({ email: 'old@example.com' })).id).toBe(
      (await server.signIn('old@example.com')).id,
    );
  });

  test('a password repeated after a NUL is another password', async () => {
    const { email } = await server.signUp();
    expect(await login(email, `${PASSWORD}\0${PASSWORD}`)).toBe('INVALID_CREDENTIALS');
  });

  test('accents match however the keyboard composes them', async () => {
    const { email } = await server.signUp({ password: 'crème brûlée 47'.normalize('NFD') });
    expect(await login(email, 'crème brûlée 47'.normalize('NFC'))).toBe('OK');
  });

  test('an unknown user and a wrong password get the same answer for the same work', async () => {
    let work = 0;
    const passwordHasher = {
      hash: async (password: string) => (work++, `plain:${password}`),
      verify: async (password: string, hash: string) => (work++, hash === `plain:${password}`),
    };
    const counting = await startServer({ passwordHasher });
    const attempt = async (email: string) => {
      work = 0;
      return {
        answer: await counting.guest.send(Login, { input: { email, password: 'not the password' } }),
        work,
      };
    };
    const wrong = await attempt((await counting.signUp()).email);
    expect(wrong).toMatchObject({
      work: 1,
      answer: { errors: [{ extensions: { code: 'INVALID_CREDENTIALS' } }] },
    });
    expect([await attempt(freshEmail()), await attempt(freshEmail())]).toEqual([wrong, wrong]);
  });

  test.each([{}, { email: 'a@example.com', username: 'ada' }])(
    'needs exactly one identifier: %j',
    async (input) => {
      expect(await guest.code(Login, { input: { ...input, password: PASSWORD } })).toBe('BAD_USER_INPUT');
    },
  );

  test('replaces a hash of lower cost or another kind, also when logins race', async () => {
    const { id, email } = await server.signUp();
    const costlier = await startServer({ bcryptCost: 5 }, server.stores);
    expect(
      tally(await times(5, () => costlier.guest.code(Login, { input: { email, password: PASSWORD } }))),
    ).toEqual({ OK: 5 });
    await server.signIn(email);
    expect(await storedHash(id)).toMatch(/^\$2b\$05\$/);

    await (await startServer({ passwordHash: 'argon2id' }, server.stores)).signIn(email);
    expect(await storedHash(id)).toMatch(/^\$argon2id\$/);
    await server.signIn(email);
    expect(await storedHash(id)).toMatch(/^\$2b\$04\$/);
  });
});

describe('changePassword', () => {
  const newPassword = 'a different phrase 12';

  test('ends other sessions and open challenges, and keeps this session', async () => {
    const here = await server.signUp();
    const elsewhere = await server.signIn(here.email);
    const { recoveryCodes } = await here.enrol();
    const challengeToken = await challenge(guest, here.email);

    await here.run(ChangePassword, { currentPassword: PASSWORD, newPassword });
    expect([await here.code(Me), await elsewhere.code(Me)]).toEqual(['OK', 'SESSION_EXPIRED']);
    expect(await guest.code(Verify2FA, { challengeToken, code: recoveryCodes[0] })).toBe('INVALID_TOKEN');
    expect([await login(here.email, PASSWORD), await login(here.email, newPassword)]).toEqual([
      'INVALID_CREDENTIALS',
      'OK',
    ]);
  });

  test('needs the present password and a strong new one', async () => {
    const ada = await server.signUp();
    expect(await ada.code(ChangePassword, { currentPassword: 'wrong', newPassword })).toBe(
      'INVALID_CREDENTIALS',
    );
    expect(await ada.refusal(ChangePassword, { currentPassword: PASSWORD, newPassword: 'password' })).toEqual(
      { code: 'WEAK_PASSWORD', field: 'newPassword' },
    );
  });

  test('a login that checked the old password just before opens no session', async () => {
    let meanwhile: (() => Promise<unknown>) | undefined;
    const passwordHasher = {
      hash: async (password: string) => `plain:${password}`,
      async verify(password: string, hash: string) {
        const interruption = meanwhile;
        meanwhile = undefined;
        await interruption?.();
        return hash === `plain:${password}`;
      },
    };
    const slow = await startServer({ passwordHasher });
    const ada = await slow.signUp();
    meanwhile = () => ada.run(ChangePassword, { currentPassword: PASSWORD, newPassword });
    expect(await slow.guest.code(Login, { input: { email: ada.email, password: PASSWORD } })).toBe(
      'INVALID_CREDENTIALS',
    );
  });
});
