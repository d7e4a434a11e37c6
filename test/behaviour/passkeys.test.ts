import { randomBytes } from 'node:crypto';
import { describe, expect, test } from '@jest/globals';
import { decodeJwt } from 'jose';
import {
  BeginPasskeyLogin,
  BeginPasskeyRegistration,
  DeletePasskey,
  FinishPasskeyLogin,
  FinishPasskeyRegistration,
  Reauthenticate,
} from '../generated/operations.js';
import { SoftAuthenticator } from '../support/authenticator.js';
import { freePort } from '../support/loopback.js';
import { Client, tally, times } from '../support/client.js';
import { advanceClock, MINUTE } from '../support/clock.js';
import { accountOf } from '../support/provider-journey.js';
import { startServer } from '../support/server.js';
import { startSmtp } from '../support/smtp.js';

const APP = 'http://localhost:9';
const smtp = await startSmtp();
const server = await startServer({ frontendOrigins: [APP], maxSessionsPerUser: 10, smtpUrl: smtp.url });
const { guest } = server;

async function withPasskey(traits: Partial<SoftAuthenticator> = {}) {
  const [person, key] = [await server.signUp(), Object.assign(new SoftAuthenticator(APP), traits)];
  return { person, key, passkey: await key.register(person) };
}
const signIn = async (key: SoftAuthenticator) =>
  (await guest.run(FinishPasskeyLogin, await key.get(guest))).finishPasskeyLogin;
const attempt = async (key: SoftAuthenticator) => guest.code(FinishPasskeyLogin, await key.get(guest));

describe('adding one', () => {
  test('lists it, tells the user, and excludes it from the next registration', async () => {
    const { person, key } = await withPasskey();
    await new SoftAuthenticator(APP).register(person, ' Phone 📱 ');
    expect((await accountOf(person)).passkeys).toMatchObject([
      { name: 'Passkey', lastUsedAt: null },
      { name: 'Phone 📱' },
    ]);
    await smtp.take(person.email, /A passkey was added/);
    expect((await person.run(BeginPasskeyRegistration)).beginPasskeyRegistration.options).toMatchObject({
      rp: { id: 'localhost' },
      user: { name: person.email },
      authenticatorSelection: { residentKey: 'required' },
      excludeCredentials: [{ id: key.id.toString('base64url') }, {}],
    });
  });

  test('takes the longest credential id, and ignores an attestation', async () => {
    const statement = new Map([['x5c', [new Uint8Array(8)]]]);
    const { key } = await withPasskey({ id: randomBytes(1023), format: 'android-key', statement });
    expect(await attempt(key)).toBe('OK');
  });

  test('a challenge is for its own session, once, and outlives a bad name', async () => {
    const ada = await server.signUp();
    const made = await new SoftAuthenticator(APP).create(ada);
    for (const other of [await server.signUp(), await server.signIn(ada.email)])
      expect(await other.code(FinishPasskeyRegistration, made)).toBe('INVALID_TOKEN');
    expect((await ada.refusal(FinishPasskeyRegistration, { ...made, name: 'a\nb' }))?.field).toBe('name');
    expect(tally(await times(3, () => ada.code(FinishPasskeyRegistration, made)))).toEqual({
      OK: 1,
      INVALID_TOKEN: 2,
    });
  });

  test('one from another origin, or one that is already registered, is refused', async () => {
    const [{ key }, other] = [await withPasskey(), await server.signUp()];
    const foreign = new SoftAuthenticator('http://localhost:10');
    expect(await other.code(FinishPasskeyRegistration, await foreign.create(other))).toBe('BAD_USER_INPUT');
    expect(await other.code(FinishPasskeyRegistration, await key.create(other))).toBe('CONFLICT');
  });

  test('needs the second factor of a user who has one', async () => {
    const early = await server.signUp();
    const { recoveryCodes } = await (await server.signIn(early.email)).enrol();
    expect(await early.code(BeginPasskeyRegistration)).toBe('TWO_FACTOR_REQUIRED');
    await early.run(Reauthenticate, { code: recoveryCodes[0] });
    expect(await early.code(BeginPasskeyRegistration)).toBe('OK');
  });

  test('an account holds at most fifty', async () => {
    const ada = await server.signUp();
    for (let count = 0; count < 50; count++) await new SoftAuthenticator(APP).register(ada);
    expect(await ada.code(BeginPasskeyRegistration)).toBe('LIMIT_EXCEEDED');
  });
});

describe('signing in', () => {
  test('with user verification is two factors, and without it one', async () => {
    const { person, key } = await withPasskey();
    const methods = async () => {
      const result = await signIn(key);
      return 'accessToken' in result ? decodeJwt(result.accessToken).amr : result.__typename;
    };
    key.verifiesUser = false;
    expect(await methods()).toEqual(['hwk']);
    await person.enrol();
    expect(await methods()).toBe('TwoFactorChallenge');
    key.verifiesUser = true;
    expect(await methods()).toEqual(['hwk', 'user', 'mfa']);
    expect((await accountOf(person)).passkeys![0].lastUsedAt).not.toBeNull();
  });

  test('a response works once, for its own challenge, within five minutes', async () => {
    const { key } = await withPasskey();
    const [first, second] = [await key.get(guest), await key.get(guest)];
    expect(tally(await times(3, () => guest.code(FinishPasskeyLogin, first)))).toEqual({
      OK: 1,
      INVALID_TOKEN: 2,
    });
    expect(await guest.code(FinishPasskeyLogin, { ...second, response: first.response })).toBe(
      'INVALID_CREDENTIALS',
    );
    advanceClock(6 * MINUTE);
    expect(await guest.code(FinishPasskeyLogin, second)).toBe('INVALID_TOKEN');
  });

  test.each(
    Object.entries({
      origin: 'https://other.example',
      rpId: 'other.example',
      keys: new SoftAuthenticator(APP).keys,
      id: randomBytes(32),
      userHandle: 'b3RoZXI',
    }),
  )('is refused with another %s', async (trait, value) => {
    const { key } = await withPasskey();
    expect(await attempt(Object.assign(key, { [trait]: value }))).toBe('INVALID_CREDENTIALS');
  });

  test('a counter that does not rise, as from a copied key, is refused', async () => {
    const { key } = await withPasskey({ counter: 9 });
    key.counter = 2 ** 32 - 1;
    expect(tally(await times(3, () => attempt(key)))).toEqual({ OK: 1, INVALID_CREDENTIALS: 2 });
  });

  test('a disabled user stays out', async () => {
    const { person, key } = await withPasskey();
    await server.stores.sql('UPDATE users SET disabled = 1 WHERE id = ?', [person.id]);
    expect(await attempt(key)).toBe('ACCOUNT_DISABLED');
  });
});

test('a malformed response is a clear error', async () => {
  const { person, key } = await withPasskey();
  const [made, used] = [await new SoftAuthenticator(APP).create(person), await key.get(guest)];
  for (const response of ['text', 7, [], {}, { ...used.response, response: null }]) {
    expect((await person.refusal(FinishPasskeyRegistration, { ...made, response }))?.field).toBe('response');
    expect((await guest.refusal(FinishPasskeyLogin, { ...used, response }))?.field).toBe('response');
  }
  const spoil = ({ challengeId, response }: typeof made, part: string) => ({
    challengeId,
    response: { ...response, response: { ...response.response, [part]: 'AAAA' } },
  });
  for (const part of Object.keys(made.response.response))
    expect(await person.code(FinishPasskeyRegistration, spoil(made, part))).toBe('BAD_USER_INPUT');
  for (const part of Object.keys(used.response.response))
    expect(await guest.code(FinishPasskeyLogin, spoil(used, part))).toBe('INVALID_CREDENTIALS');
});

test('only its user deletes a passkey, on a recent proof, and it then opens nothing', async () => {
  const { person, key, passkey } = await withPasskey();
  expect(await (await server.signUp()).code(DeletePasskey, passkey)).toBe('NOT_FOUND');
  advanceClock(11 * MINUTE);
  expect(await person.code(DeletePasskey, passkey)).toBe('REAUTHENTICATION_REQUIRED');
  expect(await (await server.signIn(person.email)).code(DeletePasskey, passkey)).toBe('OK');
  expect(await attempt(key)).toBe('INVALID_CREDENTIALS');
});

test('the RP ID is the public host, or a domain above it that a setting names', async () => {
  const rpIdWith = async (passkeyRpId?: string) => {
    const port = await freePort();
    await startServer({ port, publicUrl: 'https://auth.example.com', passkeyRpId });
    const { beginPasskeyLogin } = await new Client(`http://127.0.0.1:${port}/graphql`).run(BeginPasskeyLogin);
    return (beginPasskeyLogin.options as { rpId: string }).rpId;
  };
  expect(await rpIdWith()).toBe('auth.example.com');
  expect(await rpIdWith('Example.com')).toBe('example.com');
  await expect(rpIdWith('ample.com')).rejects.toThrow('PASSKEY_RP_ID must be');
});
