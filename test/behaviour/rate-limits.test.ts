import { describe, expect, test } from '@jest/globals';
import { Login, Register, Sessions, Verify2FA } from '../generated/operations.js';
import { tally, times } from '../support/client.js';
import { challenge, freshEmail, PASSWORD, signIn, signUp, totpCode } from '../support/person.js';
import { startServer } from '../support/server.js';

const server = await startServer({ rateLimits: true, trustProxy: '127.0.0.1, 10.0.0.0/8' });
let addresses = 0;
const somewhere = () => server.guest.from(`198.51.100.${++addresses}`);
const wrong = (email: string) => ({ input: { email, password: 'not the password' } });
const right = (email: string) => ({ input: { email, password: PASSWORD } });

describe('passwords', () => {
  test('one address gets ten guesses, and cannot lock the owner out', async () => {
    const [{ email }, guesser] = [await signUp(somewhere()), somewhere()];
    const codes = [];
    for (let round = 0; round < 6; round++)
      codes.push(...(await times(25, () => guesser.code(Login, wrong(email)))));
    expect(tally(codes)).toEqual({ INVALID_CREDENTIALS: 10, RATE_LIMITED: 140 });

    const refusal = await guesser.refusal(Login, right(email));
    expect(refusal).toEqual({ code: 'RATE_LIMITED', retryAfter: expect.closeTo(880, -2) });
    expect(await somewhere().code(Login, right(email))).toBe('OK');
  });

  test('the username shares the count with the address, and an unknown account is limited alike', async () => {
    const [{ email }, guesser] = [await signUp(somewhere(), { username: 'counted' }), somewhere()];
    await times(10, () => guesser.code(Login, wrong(email)));
    expect(await guesser.code(Login, { input: { username: 'Counted', password: PASSWORD } })).toBe(
      'RATE_LIMITED',
    );
    const unknown = freshEmail();
    expect(tally(await times(11, () => guesser.code(Login, wrong(unknown))))).toEqual({
      INVALID_CREDENTIALS: 10,
      RATE_LIMITED: 1,
    });
  });

  test('right ones are not counted', async () => {
    const [{ email }, office] = [await signUp(somewhere()), somewhere()];
    expect(tally(await times(20, () => office.code(Login, right(email))))).toEqual({ OK: 20 });
  });

  test('an address gets a hundred guesses over all accounts, and an account over all addresses', async () => {
    const sprayer = somewhere();
    for (let round = 0; round < 4; round++) await times(25, () => sprayer.code(Login, wrong(freshEmail())));
    expect(await sprayer.code(Login, wrong(freshEmail()))).toBe('RATE_LIMITED');

    const { email } = await signUp(somewhere());
    for (let host = 0; host < 10; host++) {
      const guesser = somewhere();
      await times(10, () => guesser.code(Login, wrong(email)));
    }
    expect(await somewhere().code(Login, wrong(email))).toBe('RATE_LIMITED');
  });
});

test('aliases count as operations', async () => {
  const client = somewhere();
  const fields = (count: number) =>
    Array.from(
      { length: count },
      (_, index) =>
        `r${index}: register(input: { email: "${freshEmail()}", password: "${PASSWORD}" }) { expiresIn }`,
    );
  for (let round = 0; round < 3; round++) await client.run(`mutation { ${fields(10).join(' ')} }`);
  expect(await client.code(Register, right(freshEmail()))).toBe('RATE_LIMITED');
});

test('guesses at a code count against the user, over fresh challenges and addresses', async () => {
  const ada = await signUp(somewhere());
  const { secret } = await ada.enrol();
  const attempt = async (code: string) => {
    const client = somewhere();
    return client.code(Verify2FA, { challengeToken: await challenge(client, ada.email), code });
  };
  expect(tally(await times(14, () => attempt(totpCode(secret, 9))))).toEqual({
    INVALID_CODE: 10,
    RATE_LIMITED: 4,
  });
  expect(await attempt(totpCode(secret, 1))).toBe('RATE_LIMITED');
});

describe('X-Forwarded-For', () => {
  const seenAs = async (header: string, target = server) => {
    const { email } = await signUp(target.guest.from(`198.51.100.${++addresses}`));
    return (await (await signIn(target.guest.from(header), email)).run(Sessions)).sessions?.[0].ipAddress;
  };

  test.each([
    ['192.0.2.1, 203.0.113.7', '203.0.113.7'],
    ['192.0.2.1,203.0.113.7,10.1.2.3', '203.0.113.7'],
    ['203.0.113.7:51234', '203.0.113.7'],
    ['::ffff:203.0.113.7', '203.0.113.7'],
    ['[2001:DB8:0::7]:443, 10.1.2.3:80', '2001:db8::7'],
    ['192.0.2.1, unknown', '127.0.0.1'],
  ])('%s is %s', async (header, address) => {
    expect(await seenAs(header)).toBe(address);
  });

  test('is ignored without TRUST_PROXY', async () => {
    expect(await seenAs('203.0.113.7', await startServer({}, server.stores))).toBe('127.0.0.1');
  });

  test('an IPv6 /64 is one client', async () => {
    const { email } = await signUp(somewhere());
    await times(10, (host) => server.guest.from(`2001:db8:1:2::${host + 1}`).code(Login, wrong(email)));
    expect(await server.guest.from('2001:db8:1:2:ffff::1').code(Login, right(email))).toBe('RATE_LIMITED');
    expect(await server.guest.from('2001:db8:1:3::1').code(Login, right(email))).toBe('OK');
  });
});
