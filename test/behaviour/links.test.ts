import { describe, expect, test } from '@jest/globals';
import {
  ChangeEmail,
  ChangePassword,
  CreateApiKey,
  Login,
  Me,
  RequestMagicLink,
  ResendVerificationEmail,
  ResetPassword,
  RevokeOtherSessions,
  SetPassword,
  Verify2FA,
  VerifyEmail,
  VerifyMagicLink,
} from '../generated/operations.js';
import { tally, times } from '../support/client.js';
import { advanceClock, DAY, HOUR, MINUTE } from '../support/clock.js';
import { startMailServer } from '../support/mail-server.js';
import { challenge, freshEmail, PASSWORD, Person } from '../support/person.js';
import { startServer } from '../support/server.js';

const server = await startMailServer({ frontendOrigins: 'https://app.example.com', maxSessionsPerUser: 5 });
const { guest, smtp } = server;
const newPassword = 'a different phrase 12';
const login = (email: string, password = PASSWORD) => guest.code(Login, { input: { email, password } });

async function arriveByLink(email: string) {
  const { verifyMagicLink } = await guest.run(VerifyMagicLink, { token: await server.magicToken(email) });
  if (verifyMagicLink.__typename !== 'AuthPayload') throw new Error('The sign-in was challenged');
  return new Person(guest, verifyMagicLink);
}

const KINDS = {
  verification: {
    lasts: DAY,
    issue: async (email: string) => (await smtp.take(email, /^Verify/)).token,
    use: (token: string) => guest.code(VerifyEmail, { token }),
  },
  reset: {
    lasts: HOUR,
    issue: server.resetToken,
    use: (token: string) => guest.code(ResetPassword, { token, newPassword }),
  },
  magic: {
    lasts: 10 * MINUTE,
    issue: server.magicToken,
    use: (token: string) => guest.code(VerifyMagicLink, { token }),
  },
};

describe.each(Object.entries(KINDS))('a %s link', (kind, { lasts, issue, use }) => {
  test('serves its own purpose, once, until it expires', async () => {
    const [token, late] = [
      await issue((await server.signUp()).email),
      await issue((await server.signUp()).email),
    ];
    for (const [otherKind, other] of Object.entries(KINDS))
      if (otherKind !== kind) expect(await other.use(token)).toBe('INVALID_TOKEN');
    advanceClock(lasts - MINUTE);
    expect(tally(await times(4, () => use(token)))).toEqual({ OK: 1, INVALID_TOKEN: 3 });
    advanceClock(MINUTE);
    expect(await use(late)).toBe('INVALID_TOKEN');
  });

  test('dies with a change of password', async () => {
    const ada = await server.signUp();
    const token = await issue(ada.email);
    await ada.run(ChangePassword, { currentPassword: PASSWORD, newPassword });
    expect(await use(token)).toBe('INVALID_TOKEN');
  });
});

test('verification counts at once, and loses nothing', async () => {
  const ada = await server.signUp();
  await smtp.take(ada.email, /^Verify/);
  await ada.run(ResendVerificationEmail);
  await server.verify(ada.email);
  expect([(await ada.run(Me)).me?.emailVerified, await login(ada.email)]).toEqual([true, 'OK']);
  await arriveByLink(ada.email);
  expect([await ada.code(Me), await login(ada.email)]).toEqual(['OK', 'OK']);
});

test('a reset survives a weak password, and ends sessions, challenges and other links', async () => {
  const ada = await server.signUp();
  await server.verify(ada.email);
  const { recoveryCodes } = await ada.enrol();
  const [challengeToken, other, token] = [
    await challenge(guest, ada.email),
    await server.resetToken(ada.email),
    await server.resetToken(ada.email),
  ];

  expect(await guest.code(ResetPassword, { token, newPassword: 'password' })).toBe('WEAK_PASSWORD');
  await guest.run(ResetPassword, { token, newPassword });
  expect([await ada.code(Me), await login(ada.email), await KINDS.reset.use(other)]).toEqual([
    'SESSION_EXPIRED',
    'INVALID_CREDENTIALS',
    'INVALID_TOKEN',
  ]);
  expect(await guest.code(Verify2FA, { challengeToken, code: recoveryCodes[0] })).toBe('INVALID_TOKEN');
  expect(await challenge(guest, ada.email, newPassword)).toEqual(expect.any(String));
});

describe.each(['magic', 'reset'] as const)(
  'when the owner of a squatted address arrives by %s link',
  (kind) => {
    const arrive = async (email: string) =>
      expect(await KINDS[kind].use(await KINDS[kind].issue(email))).toBe('OK');

    test('every way in that the squatter set up is gone', async () => {
      const squatter = await server.signUp();
      const { secret } = (await squatter.run(CreateApiKey, { name: 'Back door', scopes: [] })).createApiKey;
      const escape = freshEmail();
      await squatter.run(ChangeEmail, { newEmail: escape });
      await server.stores.sql(
        "INSERT INTO identities (id, userId, provider, subject, createdAt) VALUES (?, ?, 'github', ?, 0)",
        Array(3).fill(squatter.id),
      );
      await server.stores.sql(
        "INSERT INTO passkeys (id, userId, name, credentialId, credentialIdHash, publicKey, counter, transports, createdAt) VALUES (?, ?, 'Key', '', ?, '', 0, '[]', 0)",
        Array(3).fill(squatter.id),
      );

      await arrive(squatter.email);
      expect([
        await squatter.code(Me),
        await login(squatter.email),
        await guest.withToken(secret).code(Me),
      ]).toEqual(['SESSION_EXPIRED', 'INVALID_CREDENTIALS', 'INVALID_TOKEN']);
      expect(
        await guest.code(VerifyEmail, { token: (await smtp.take(escape, /^Verify your new/)).token }),
      ).toBe('INVALID_TOKEN');
      expect(await server.stores.sql('SELECT id FROM identities UNION SELECT id FROM passkeys')).toEqual([]);
    });

    test('a confirmed second factor is still asked for', async () => {
      const person = await server.signUp();
      await person.enrol();
      await arrive(person.email);
      expect(
        (await guest.run(VerifyMagicLink, { token: await server.magicToken(person.email) })).verifyMagicLink
          .__typename,
      ).toBe('TwoFactorChallenge');
    });
  },
);

describe('a magic link', () => {
  test('registers a new address, whose owner can then set a password and a second factor', async () => {
    const ada = await arriveByLink(freshEmail());
    expect((await ada.run(Me)).me).toMatchObject({ emailVerified: true, role: 'USER' });
    expect(await login(ada.email)).toBe('INVALID_CREDENTIALS');
    expect((await ada.enrol()).recoveryCodes).toHaveLength(10);
    await ada.run(SetPassword, { newPassword });
    expect([await login(ada.email, newPassword), await ada.code(SetPassword, { newPassword })]).toEqual([
      'OK',
      'CONFLICT',
    ]);
  });

  test('registers nobody once registration has closed, and is not spent by the refusal', async () => {
    const token = await server.magicToken(freshEmail());
    const closed = await startServer({ registration: 'invite', smtpUrl: smtp.url }, server.stores);
    expect([
      await closed.guest.code(VerifyMagicLink, { token }),
      await guest.code(VerifyMagicLink, { token }),
    ]).toEqual(['FORBIDDEN', 'OK']);
  });

  test('carries redirectTo unchanged, and is not spent by a scanner', async () => {
    const [email, redirectTo] = [
      freshEmail(),
      'https://app.example.com/next?to=a%2Bb%40example.com&x=1+2&x=%25\\#top',
    ];
    await guest.run(RequestMagicLink, { email, redirectTo });
    const { link, token } = await smtp.take(email, /^Sign in/);
    expect(new URL(link).searchParams.get('redirectTo')).toBe(redirectTo);
    for (const method of ['HEAD', 'GET']) await fetch(link, { method });
    expect(await guest.code(VerifyMagicLink, { token })).toBe('OK');
  });

  test.each([
    'https://evil.example',
    'https://app.example.com.evil.example',
    'https://app.example.com@evil.example',
    'http://app.example.com',
    '//evil.example',
    '/\\evil.example',
    '/\t/evil.example',
    'javascript:alert(1)',
    'blob:https://app.example.com/1',
  ])('refuses redirectTo %j', async (redirectTo) => {
    expect(await guest.refusal(RequestMagicLink, { email: freshEmail(), redirectTo })).toEqual({
      code: 'BAD_USER_INPUT',
      field: 'redirectTo',
    });
  });
});

describe('a change of address', () => {
  const request = async (person: Person, newEmail: string) => {
    await person.run(ChangeEmail, { newEmail });
    return (await smtp.take(newEmail, /^Verify your new/)).token;
  };

  test('waits for the new one, tells the old, and kills what was sent there', async () => {
    const [ada, newEmail] = [await server.signUp(), freshEmail()];
    const [mistyped, reset, token] = [
      await request(ada, freshEmail()),
      await server.resetToken(ada.email),
      await request(ada, newEmail),
    ];
    expect([(await ada.run(Me)).me?.email, await KINDS.verification.use(mistyped)]).toEqual([
      ada.email,
      'INVALID_TOKEN',
    ]);

    await guest.run(VerifyEmail, { token });
    expect((await ada.run(Me)).me).toMatchObject({ email: newEmail, emailVerified: true });
    expect((await smtp.take(ada.email, /was changed/)).text).toContain(newEmail);
    expect([await KINDS.reset.use(reset), await login(ada.email), await login(newEmail)]).toEqual([
      'INVALID_TOKEN',
      'INVALID_CREDENTIALS',
      'OK',
    ]);
  });

  test('is called off when the other sessions are ended', async () => {
    const ada = await server.signUp();
    const token = await request(await server.signIn(ada.email), freshEmail());
    await ada.run(RevokeOtherSessions);
    expect(await guest.code(VerifyEmail, { token })).toBe('INVALID_TOKEN');
  });

  test('to a taken one fails only at its link', async () => {
    const [ada, other] = [await server.signUp(), await server.signUp()];
    expect(await guest.code(VerifyEmail, { token: await request(ada, other.email) })).toBe('USER_EXISTS');
  });

  test('gives an address to an account that had none', async () => {
    const [ada, newEmail] = [await server.signUp({ email: null, username: 'no-address' }), freshEmail()];
    expect(await ada.code(ResendVerificationEmail)).toBe('CONFLICT');
    await guest.run(VerifyEmail, { token: await request(ada, newEmail) });
    expect(await login(newEmail)).toBe('OK');
  });
});
