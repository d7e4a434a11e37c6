import { describe, expect, test } from '@jest/globals';
import { decodeJwt } from 'jose';
import {
  Login,
  Me,
  RequestMagicLink,
  ResetPassword,
  Verify2FA,
  VerifyEmail,
  VerifyMagicLink,
} from '../generated/operations.js';
import { times, type Client } from '../support/client.js';
import { advanceClock, DAY, eventually, HOUR } from '../support/clock.js';
import { LISBON, MADRID, SYDNEY, writePlaces } from '../support/mmdb.js';
import { challenge, freshEmail, PASSWORD, signIn, signUp, totpCode } from '../support/person.js';
import { startServer } from '../support/server.js';
import { startSmtp } from '../support/smtp.js';

const smtp = await startSmtp();
const shared = {
  smtpUrl: smtp.url,
  geoipDatabase: writePlaces(),
  trustProxy: '127.0.0.1',
  maxSessionsPerUser: 50,
};
const notifying = await startServer({ ...shared, signInRisk: 'notify' });
const challenging = await startServer({ ...shared, signInRisk: 'challenge', rateLimits: true });

const FIREFOX = 'Mozilla/5.0 (Windows NT 10.0; rv:140.0) Gecko/20100101 Firefox/140.0';
const SAFARI = 'Mozilla/5.0 (iPhone) Version/19.0 Safari/604.1';
const on = ({ guest }: { guest: Client }, address = MADRID, agent = FIREFOX) =>
  guest.from(address).withHeaders({ 'user-agent': agent });

async function verified(client: Client) {
  const person = await signUp(client);
  await client.run(VerifyEmail, { token: (await smtp.take(person.email, /^Verify/)).token });
  return person;
}

async function reasonsFor(client: Client, email: string) {
  const { auditEvents } = await (
    await signIn(client, email)
  ).run('{ auditEvents(first: 1) { nodes { details } } }');
  return auditEvents.nodes[0].details.reasons ?? [];
}

test('sessions and events have a place, where the database has one', async () => {
  const ada = await signUp(on(notifying));
  await signIn(on(notifying, '2001:db8::1'), ada.email);
  const madrid = { location: { country: 'ES', city: 'Madrid' } };
  const shown = await ada.run(
    '{ sessions { location { country city } } auditEvents { nodes { location { country city } } } }',
  );
  expect(shown).toEqual({
    sessions: [{ location: null }, madrid],
    auditEvents: { nodes: [{ location: null }, madrid, madrid] },
  });
});

test.each([
  ['missing.mmdb', /GEOIP_DATABASE cannot be read/],
  ['package.json', /is no MMDB file/],
])('GEOIP_DATABASE=%s stops the start', async (geoipDatabase, message) => {
  await expect(startServer({ geoipDatabase })).rejects.toThrow(message);
});

test('by default nothing is remembered, and no cookie is set', async () => {
  const { guest, stores, url, signUp } = await startServer();
  const input = { email: (await signUp()).email, password: PASSWORD };
  const response = await guest
    .withHeaders({ 'x-token-transport': 'cookie', origin: url })
    .post(Login, { input });
  expect(response.headers.getSetCookie().map((line) => line.split('=')[0])).toEqual([
    'gatehouse_access',
    'gatehouse_refresh',
  ]);
  expect(await stores.sql('SELECT id FROM known_devices')).toEqual([]);
});

describe('SIGN_IN_RISK=notify', () => {
  test('gives the reasons in the audit event', async () => {
    const { email } = await signUp(on(notifying));
    expect(await reasonsFor(on(notifying, '192.0.2.200', FIREFOX.replaceAll('140', '141')), email)).toEqual(
      [],
    );
    expect(await reasonsFor(on(notifying, MADRID, SAFARI), email)).toEqual(['new_device']);
    advanceClock(HOUR);
    expect(await reasonsFor(on(notifying, LISBON), email)).toEqual(['new_device', 'new_country']);
    expect(await reasonsFor(on(notifying, SYDNEY), email)).toEqual([
      'new_device',
      'new_country',
      'fast_travel',
    ]);
    advanceClock(DAY);
    await times(5, () => notifying.guest.code(Login, { input: { email, password: 'wrong' } }));
    expect([await reasonsFor(on(notifying), email), await reasonsFor(on(notifying), email)]).toEqual([
      ['recent_failures'],
      [],
    ]);
  });

  test('knows a browser by its cookie, and not by its program or network', async () => {
    const { email, id } = await signUp(on(notifying));
    const inBrowser = async (client: Client, cookie = '') => {
      const browser = client.withHeaders({ 'x-token-transport': 'cookie', origin: notifying.url, cookie });
      const response = await browser.post(Login, { input: { email, password: PASSWORD } });
      const [{ details }] = await notifying.stores.sql(
        'SELECT details FROM audit_events WHERE userId = ? ORDER BY createdAt DESC, id DESC',
        [id],
      );
      const line = response.headers.getSetCookie().find((each) => each.startsWith('gatehouse_device='))!;
      return { line, reasons: JSON.parse(String(details)).reasons };
    };
    const { line, reasons } = await inBrowser(on(notifying));
    expect([line, reasons]).toEqual([expect.stringContaining('HttpOnly'), ['new_device']]);
    expect((await inBrowser(on(notifying, '192.0.3.1', SAFARI), line.split(';')[0])).reasons).toBeUndefined();
    expect((await inBrowser(on(notifying))).reasons).toEqual(['new_device']);
    expect(await notifying.stores.dump()).not.toContain(/=([^;]*)/.exec(line)![1]);
  });

  test('mails the device, place and time, with a link that shuts the intruder out and starts a reset', async () => {
    const ada = await verified(on(notifying));
    const intruder = await signIn(on(notifying, SYDNEY, SAFARI), ada.email);
    const { text, token, link } = await smtp.take(ada.email, /unfamiliar/);
    expect(text).toMatch(/Time: .*UTC\nDevice: Safari on iPhone\nPlace: Sydney, Australia/);
    await fetch(link);
    expect(await intruder.code(Me)).toBe('OK');

    const disown = () => notifying.guest.own.code(`mutation { disownSignIn(token: "${token}") }`);
    expect([await disown(), await disown()]).toEqual(['OK', 'INVALID_TOKEN']);
    const login = notifying.guest.code(Login, { input: { email: ada.email, password: PASSWORD } });
    expect([await intruder.code(Me), await ada.code(Me), await login]).toEqual([
      'SESSION_EXPIRED',
      'SESSION_EXPIRED',
      'INVALID_CREDENTIALS',
    ]);
    await notifying.guest.run(ResetPassword, {
      token: (await smtp.take(ada.email, /^Reset/)).token,
      newPassword: PASSWORD,
    });
    expect(await reasonsFor(on(notifying, SYDNEY, SAFARI), ada.email)).toContain('new_device');
  });

  test('"This wasn’t me" still works once the intruder has changed the password', async () => {
    const { email } = await verified(on(notifying));
    const intruder = await signIn(on(notifying, SYDNEY, SAFARI), email);
    const { token } = await smtp.take(email, /unfamiliar/);
    await intruder.run(
      `mutation { changePassword(currentPassword: "${PASSWORD}", newPassword: "quartz heron meadow") }`,
    );
    await notifying.guest.own.run(`mutation { disownSignIn(token: "${token}") }`);
    expect(await intruder.code(Me)).toBe('SESSION_EXPIRED');
  });

  test('forgets the devices of whoever registered an address, once its owner claims it', async () => {
    const { email, id } = await signUp(on(notifying, SYDNEY, SAFARI));
    await notifying.guest.run(RequestMagicLink, { email });
    await on(notifying).run(VerifyMagicLink, { token: (await smtp.take(email, /^Sign in/)).token });
    expect(await notifying.stores.sql('SELECT id FROM known_devices WHERE userId = ?', [id])).toHaveLength(1);
  });

  test('remembers twenty devices for 180 days, and none of a deleted account', async () => {
    const own = await startServer({ ...shared, signInRisk: 'notify' });
    const count = async () => (await own.stores.sql('SELECT id FROM known_devices')).length;
    const [ada, bo] = [await own.signUp(), await own.signUp()];
    for (let index = 0; index < 22; index++) await signIn(on(own, `192.0.${index}.1`), ada.email);
    expect(await count()).toBe(21);
    await bo.run('mutation { deleteAccount }');
    expect(await count()).toBe(20);
    advanceClock(181 * DAY);
    await startServer({}, own.stores);
    await eventually(async () => expect(await count()).toBe(0));
  });
});

describe('SIGN_IN_RISK=challenge', () => {
  const LOGIN = `mutation ($email: String!) { login(input: { email: $email, password: "${PASSWORD}" }) {
    __typename ... on TwoFactorChallenge { challengeToken method }
  } }`;
  let network = 0;
  /** On a network of its own, since registrations are limited by address. */
  const home = () => on(challenging, `192.1.${network++}.1`);
  const away = on(challenging, LISBON, SAFARI);
  const mailedCode = async (email: string) =>
    /^\d{6}$/m.exec((await smtp.take(email, /sign-in code/)).text)![0];

  test('asks for a mailed code, which works once, is no second factor and makes the device known', async () => {
    const { email } = await verified(home());
    const { login } = await away.run(LOGIN, { email });
    const answer = { challengeToken: login.challengeToken, code: await mailedCode(email) };
    expect(login.method).toBe('EMAIL');
    expect(await challenging.stores.dump()).not.toMatch(new RegExp(`\\b${answer.code}\\b`));
    const { accessToken } = (await away.run(Verify2FA, answer)).verify2FA;
    expect(decodeJwt(accessToken).amr).toEqual(['pwd', 'email']);
    expect(await away.code(Verify2FA, answer)).toBe('INVALID_TOKEN');
    await smtp.take(email, /unfamiliar/);
    expect(await reasonsFor(away, email)).toEqual([]);
  });

  test('limits guesses and mail, and an unanswered challenge makes no device known', async () => {
    const { email } = await verified(home());
    const challengeToken = await challenge(away, email);
    const code = await mailedCode(email);
    const wrong = String((Number(code) + 1) % 1e6).padStart(6, '0');
    const guesses = await times(12, () => away.code(Verify2FA, { challengeToken, code: wrong }));
    expect(new Set(guesses)).toEqual(new Set(['INVALID_CODE', 'RATE_LIMITED']));
    expect(await away.code(Verify2FA, { challengeToken, code })).toBe('RATE_LIMITED');
    await times(4, () => challenge(away, email));
    expect(await away.code(LOGIN, { email })).toBe('RATE_LIMITED');
  });

  test('asks nothing more of a user with no verified address, a second factor or a mailed link', async () => {
    expect((await away.run(LOGIN, { email: (await signUp(home())).email })).login.__typename).toBe(
      'AuthPayload',
    );

    const enrolled = await verified(home());
    const { secret } = await enrolled.enrol();
    const { challengeToken, method } = (await away.run(LOGIN, { email: enrolled.email })).login;
    expect([method, await away.code(Verify2FA, { challengeToken, code: totpCode(secret, 1) })]).toEqual([
      'APP',
      'OK',
    ]);

    const { email } = await verified(home());
    await away.run(RequestMagicLink, { email });
    const { token } = await smtp.take(email, /^Sign in/);
    expect((await away.run(VerifyMagicLink, { token })).verifyMagicLink.__typename).toBe('AuthPayload');
  });

  test('takes no code that went to an address which the account has left', async () => {
    const ada = await verified(home());
    const answer = { challengeToken: await challenge(away, ada.email), code: await mailedCode(ada.email) };
    const moved = freshEmail();
    await ada.run(`mutation { changeEmail(newEmail: "${moved}") }`);
    await ada.run(VerifyEmail, { token: (await smtp.take(moved, /^Verify/)).token });
    expect(await away.code(Verify2FA, answer)).toBe('INVALID_TOKEN');
  });

  test('takes no mailed code in place of a second factor that has been turned on since', async () => {
    const ada = await verified(home());
    const answer = { challengeToken: await challenge(away, ada.email), code: await mailedCode(ada.email) };
    await ada.enrol();
    expect(await away.code(Verify2FA, answer)).toMatch(/^(TWO_FACTOR_REQUIRED|INVALID_TOKEN)$/);
  });
});
