import { describe, expect, test } from '@jest/globals';
import { FinishPasskeyLogin, RequestPasswordReset, VerifyEmail } from '../generated/operations.js';
import { SoftAuthenticator } from '../support/authenticator.js';
import { advanceClock, HOUR, MINUTE } from '../support/clock.js';
import { startOidcProvider } from '../support/oidc-provider.js';
import { challenge, PASSWORD, totpCode, type Person } from '../support/person.js';
import { accountOf, journeys } from '../support/provider-journey.js';
import { startServer } from '../support/server.js';
import { startSmtp } from '../support/smtp.js';

const APP = 'http://localhost:9';
const NEW_PASSWORD = 'quince harbour kettle 12';
const [smtp, issuer] = [await startSmtp(), await startOidcProvider({ claimsInIdToken: true })];
const server = await startServer({
  ...issuer.asOidc,
  frontendOrigins: [APP],
  maxSessionsPerUser: 10,
  accessTokenTtl: '1h',
  smtpUrl: smtp.url,
});
const { guest } = server;

async function verified() {
  const person = await server.signUp();
  await guest.run(VerifyEmail, { token: (await smtp.take(person.email, /^Verify/)).token });
  return person;
}

async function addPasskey(person: Person, name: string, traits: Partial<SoftAuthenticator> = {}) {
  const key = Object.assign(new SoftAuthenticator(APP), traits);
  advanceClock(1000);
  const { id } = await key.register(person, name);
  return { id, key, signsIn: async () => guest.code(FinishPasskeyLogin, await key.get(guest)) };
}

async function resetLink({ email }: Person) {
  await guest.run(RequestPasswordReset, { email });
  const { token } = await smtp.take(email, /^Reset/);
  const preview = `query ($token: String!) { preview: passwordResetPreview(token: $token) {
    waysIn { id provider name createdAt } twoFactorEnabled twoFactorAddedAt removesAll
  } }`;
  const reset = `mutation ($token: String!, $keepOnly: [ID!], $code: String) {
    resetPassword(token: $token, newPassword: "${NEW_PASSWORD}", keepOnly: $keepOnly, code: $code)
  }`;
  return {
    preview: async () => (await guest.run(preview, { token })).preview,
    previewCode: () => guest.code(preview, { token }),
    reset: (wish: { keepOnly?: string[]; code?: string } = {}) => guest.code(reset, { token, ...wish }),
  };
}

describe('a reset', () => {
  test('shows what else opens the account, and removes all that is not kept, even what came since', async () => {
    const ada = await verified();
    const own = await addPasskey(ada, 'Laptop');
    const intruders = await addPasskey(ada, 'Unknown');
    advanceClock(1000);
    await journeys(server, 'oidc').signIn(issuer.addAccount({ email: ada.email, email_verified: true }));
    const link = await resetLink(ada);
    const createdAt = expect.stringMatching(/^\d{4}-/);
    expect(await link.preview()).toMatchObject({
      waysIn: [
        { id: own.id, name: 'Laptop', provider: null, createdAt },
        { id: intruders.id, name: 'Unknown' },
        { provider: 'oidc', createdAt },
      ],
      twoFactorEnabled: false,
      removesAll: false,
    });

    const late = await addPasskey(ada, 'Late');
    expect(await link.reset({ keepOnly: [own.id] })).toBe('OK');
    expect([await own.signsIn(), await intruders.signsIn(), await late.signsIn()]).toEqual([
      'OK',
      'INVALID_CREDENTIALS',
      'INVALID_CREDENTIALS',
    ]);
    expect((await accountOf(await server.signIn(ada.email, NEW_PASSWORD))).identities).toEqual([]);
    expect((await smtp.take(ada.email, /password was changed/)).text).toContain(
      'Removed: 2 passkeys and 1 connected account.',
    );
    expect(await link.previewCode()).toBe('INVALID_TOKEN');
  });

  test('that names nothing to keep removes nothing', async () => {
    const ada = await verified();
    const { signsIn } = await addPasskey(ada, 'Laptop');
    expect([await (await resetLink(ada)).reset(), await signsIn()]).toEqual(['OK', 'OK']);
  });

  test('behind a second factor shows no name, removes nothing without a code, and leaves the factor on', async () => {
    const ada = await verified();
    const { signsIn } = await addPasskey(ada, 'Laptop');
    const { secret } = await ada.enrol();
    const link = await resetLink(ada);
    expect(await link.preview()).toMatchObject({
      waysIn: [{ name: null }],
      twoFactorEnabled: true,
      twoFactorAddedAt: expect.any(String),
    });
    expect([
      await link.reset({ keepOnly: [] }),
      await link.reset({ keepOnly: [], code: '' }),
      await link.reset({ keepOnly: [], code: totpCode(secret, 5) }),
      await signsIn(),
    ]).toEqual(['TWO_FACTOR_REQUIRED', 'TWO_FACTOR_REQUIRED', 'INVALID_CODE', 'OK']);
    await challenge(guest, ada.email, PASSWORD);

    expect(await link.reset({ keepOnly: [], code: totpCode(secret, 1) })).toBe('OK');
    expect(await signsIn()).toBe('INVALID_CREDENTIALS');
    await challenge(guest, ada.email, NEW_PASSWORD);
  });

  test('of an account that was never verified keeps nothing, whatever is asked', async () => {
    const stranger = await server.signUp();
    const { id, signsIn } = await addPasskey(stranger, 'Theirs');
    const link = await resetLink(stranger);
    expect((await link.preview()).removesAll).toBe(true);
    expect([await link.reset({ keepOnly: [id] }), await signsIn()]).toEqual(['OK', 'INVALID_CREDENTIALS']);
  });

  test('shows nothing once its link has expired', async () => {
    const link = await resetLink(await verified());
    advanceClock(HOUR + MINUTE);
    expect(await link.previewCode()).toBe('INVALID_TOKEN');
  });
});

describe('a fresh proof by passkey', () => {
  const FINISH = `mutation ($challengeId: ID!, $response: JSON!) {
    finishPasskeyReauthentication(challengeId: $challengeId, response: $response) { expiresIn }
  }`;
  const begin = async (person: Person) =>
    (await person.run('mutation { begun: beginPasskeyReauthentication { challengeId options } }')).begun;
  const sensitive = (person: Person) => person.code('mutation { beginPasskeyRegistration { challengeId } }');

  test.each([true, false])('renews the same session, once; user verified: %s', async (verifiesUser) => {
    const ada = await server.signUp();
    const { key } = await addPasskey(ada, 'Laptop', { verifiesUser });
    advanceClock(11 * MINUTE);
    expect(await sensitive(ada)).toBe('REAUTHENTICATION_REQUIRED');
    const answer = key.answer(await begin(ada));
    expect([await ada.code(FINISH, answer), await ada.code(FINISH, answer)]).toEqual(['OK', 'INVALID_TOKEN']);
    expect(await sensitive(ada)).toBe('OK');
    expect((await ada.run('{ sessions { id twoFactorVerified } }')).sessions).toEqual([
      { id: ada.sessionId, twoFactorVerified: verifiesUser },
    ]);
  });

  test("takes neither another user's passkey nor another session's challenge", async () => {
    const [ada, bo] = [await server.signUp(), await server.signUp()];
    const [own, others] = [await addPasskey(ada, 'Laptop'), await addPasskey(bo, 'Phone')];
    const elsewhere = await server.signIn(ada.email);
    advanceClock(11 * MINUTE);
    expect([
      await ada.code(FINISH, others.key.answer(await begin(ada))),
      await ada.code(FINISH, own.key.answer(await begin(elsewhere))),
      await sensitive(ada),
    ]).toEqual(['INVALID_CREDENTIALS', 'INVALID_TOKEN', 'REAUTHENTICATION_REQUIRED']);
  });
});
