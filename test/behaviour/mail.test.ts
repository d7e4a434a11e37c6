import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { simpleParser } from 'mailparser';
import type { MailMessage } from '../../src/index.js';
import {
  ChangeEmail,
  ChangePassword,
  CreateApiKey,
  DeleteAccount,
  Disable2FA,
  InviteMember,
  Register,
  RequestMagicLink,
  RequestPasswordReset,
  VerifyEmail,
} from '../generated/operations.js';
import { tally, times } from '../support/client.js';
import { advanceClock, DAY, eventually, HOUR, MINUTE } from '../support/clock.js';
import { countQueries } from '../support/count-queries.js';
import { startMailServer } from '../support/mail-server.js';
import { freshEmail, PASSWORD } from '../support/person.js';
import { startServer } from '../support/server.js';

const server = await startMailServer({
  appName: 'Acme <Tools>',
  mailFrom: 'Acme <hello@acme.example>',
  publicUrl: 'https://auth.acme.example',
});
const { guest, smtp } = server;
const sentTo = (email: string) => smtp.received.filter(({ to }) => to.includes(email));

describe('a message', () => {
  test('has both parts, the product’s name, and a link from PUBLIC_URL whatever the request says', async () => {
    const email = freshEmail();
    await guest
      .withHeaders({ 'x-forwarded-host': 'evil.example' })
      .run(Register, { input: { email, password: PASSWORD } });
    const { subject, link, html, parsed } = await smtp.take(email, /./);
    expect(subject).toBe('Verify your email address for Acme <Tools>');
    expect(link).toMatch(/^https:\/\/auth\.acme\.example\/auth\/verify-email\?token=[\w-]{43}$/);
    expect(html).toContain(`href="${link}"`);
    expect(parsed.from?.value).toEqual([{ name: 'Acme', address: 'hello@acme.example' }]);
  });

  test('keeps users’ text as text', async () => {
    const [owner, email] = [
      await server.signUp({ name: '<img src=x>', teamName: '"><a href="https://evil.example">Win</a>' }),
      freshEmail(),
    ];
    await owner.run(InviteMember, { teamId: owner.teamId!, email, role: 'MEMBER' });
    const { html, text } = await smtp.take(email, /invited/);
    expect(text).toContain('<img src=x> invites you');
    expect(html.match(/<(a|img|Tools)\b/g)).toEqual(['<a']);
  });

  test('goes to the stored address, and not to one that looks like it', async () => {
    await server.signUp({ email: 'kate@example.com' });
    for (const email of ['kåte@example.com', '\u212Aate@example.com'])
      await guest.run(RequestPasswordReset, { email });
    await server.drained();
    expect(smtp.received.filter(({ subject }) => /^Reset/.test(subject)).map(({ to }) => to)).toEqual([
      ['kate@example.com'],
    ]);
  });

  test('announces a changed password or second factor', async () => {
    const ada = await server.signUp();
    await ada.run(ChangePassword, { currentPassword: PASSWORD, newPassword: 'another phrase 12' });
    await ada.run(Disable2FA, { code: (await ada.enrol()).recoveryCodes[0] });
    for (const subject of [/password was changed/, /Two-step.* turned on/, /Two-step.* turned off/])
      expect((await smtp.take(ada.email, subject)).link).toBe('');
  });
});

describe('the queue', () => {
  test('holds mail, encrypted, through an outage, and two replicas then send each once', async () => {
    await server.drained();
    await smtp.stop();
    const replica = await startServer({ smtpUrl: smtp.url }, server.stores);
    const people = await times(12, (index) => [server, replica][index % 2].signUp());
    await eventually(() =>
      expect(server.logs).toContainEqual(
        expect.objectContaining({ message: expect.stringContaining('will be tried again') }),
      ),
    );
    const copy = await server.stores.dump();

    await smtp.start();
    await server.drained();
    await replica.gatehouse.close();
    expect(people.map(({ email }) => sentTo(email).length)).toEqual(Array(12).fill(1));
    expect(copy).not.toMatch(new RegExp(`verify-email|${sentTo(people[0].email)[0].token}`));
  });

  test('gets nothing from a transaction that fails', async () => {
    const { email } = await server.signUp();
    expect(await guest.code(Register, { input: { email, password: PASSWORD } })).toBe('USER_EXISTS');
    await server.drained();
    expect(sentTo(email)).toHaveLength(1);
  });

  test.each([
    ['11 minutes', 11 * MINUTE, ['A new', 'Reset', 'Verify', 'Verify', 'You are']],
    ['61 minutes', HOUR + MINUTE, ['A new', 'Verify', 'Verify', 'You are']],
    ['25 hours', DAY + HOUR, ['A new', 'You are']],
  ])('after an outage of %s, drops mail whose link has expired, and says so', async (_, outage, kept) => {
    const endsAt = Date.now() + outage;
    const sent: string[] = [];
    const late = await startMailServer({
      mailer: {
        async send({ subject }) {
          if (Date.now() < endsAt) throw new Error('no route');
          sent.push(subject);
        },
      },
    });
    const ada = await late.signUp({ teamName: 'Engines' });
    await late.guest.run(RequestMagicLink, { email: ada.email });
    await late.guest.run(RequestPasswordReset, { email: ada.email });
    await ada.run(ChangeEmail, { newEmail: freshEmail() });
    await ada.run(InviteMember, { teamId: ada.teamId!, email: freshEmail(), role: 'MEMBER' });

    advanceClock(outage);
    await late.drained();
    expect(sent.toSorted()).toEqual(kept.map((start) => expect.stringMatching(`^${start}`)));
    expect(late.logs.filter(({ message }) => /link expired/.test(String(message)))).toHaveLength(
      6 - kept.length,
    );
  });

  test('gives up after three days, and says so', async () => {
    const hopeless = await startServer({ mailer: { send: () => Promise.reject(new Error('no route')) } });
    await (await hopeless.signUp()).run(CreateApiKey, { name: 'Script', scopes: [] });
    advanceClock(4 * DAY);
    await eventually(() =>
      expect(hopeless.logs).toContainEqual(
        expect.objectContaining({ level: 'error', message: 'Gave up on a mail', cause: 'no route' }),
      ),
    );
  });
});

test.each([
  ['a reset', RequestPasswordReset],
  ['a magic link', RequestMagicLink],
])('asking for %s shows nothing of whether the address is known, and is limited', async (_, operation) => {
  const limited = await startMailServer({ rateLimits: true, registration: 'closed' });
  const [known, unknown] = [freshEmail(), freshEmail()];
  const open = await startServer({ smtpUrl: limited.smtp.url }, limited.stores);
  await open.signUp({ email: known });
  const observe = async (email: string) => {
    let answers: string[] = [];
    const statements = await countQueries(
      /^INSERT|FROM .users. .User/,
      async () => (answers = await times(7, () => limited.guest.code(operation as never, { email }))),
    );
    return { statements, answers: tally(answers) };
  };
  const forKnown = await observe(known);
  expect(forKnown).toEqual({ statements: 15, answers: { OK: 5, RATE_LIMITED: 2 } });
  expect(await observe(unknown)).toEqual(forKnown);
  await limited.drained();
  expect(tally(limited.smtp.received.flatMap(({ to }) => to))).toEqual({ [known]: 6 });
});

test('a flood of one kind of mail is cut off, and silences no other', async () => {
  const limited = await startMailServer({ rateLimits: true });
  const email = freshEmail();
  for (let round = 0; round < 6; round++) {
    const person = await limited.signUp({ email });
    await limited.drained();
    await person.run(DeleteAccount);
  }
  const ada = await limited.signUp({ email });
  await times(12, () => ada.run(CreateApiKey, { name: 'Script', scopes: [] }));
  await ada.enrol();
  await limited.drained();
  expect(tally(limited.smtp.received.map(({ subject }) => subject.split(' for ')[0]))).toEqual({
    'Verify your email address': 5,
    'An API key was created': 10,
    'Two-step verification was turned on': 1,
    'Your Gatehouse account was deleted': 6,
  });
});

test('without SMTP_URL, mail is a file whose link can be copied out, and the log says where', async () => {
  const local = await startServer({ frontendUrl: 'https://app.example.com/account/' });
  const { email } = await local.signUp();
  const folder = join(local.stores.settings.dataDir, 'outbox');
  await eventually(() =>
    expect(local.logs).toContainEqual(expect.objectContaining({ message: expect.stringContaining(folder) })),
  );
  const raw = readFileSync(join(folder, readdirSync(folder)[0]), 'utf8');
  expect(await simpleParser(raw)).toMatchObject({
    to: { text: email },
    html: expect.stringContaining('<a '),
    text: expect.stringContaining('token='),
  });
  const [, token] = /^https:\/\/app\.example\.com\/account\/verify-email\?token=(\S+)/m.exec(raw)!;
  expect(await local.guest.code(VerifyEmail, { token })).toBe('OK');
});

test('a library user replaces the mailer and a template', async () => {
  const sent: MailMessage[] = [];
  const own = await startServer({
    mailer: { send: async (message) => sent.push(message) },
    mailTemplates: {
      verifyEmail: ({ appName, url }) => ({ subject: `Willkommen bei ${appName}`, text: url, html: '' }),
    },
  });
  const { email } = await own.signUp();
  await eventually(() =>
    expect(sent).toMatchObject([
      { to: email, subject: 'Willkommen bei Gatehouse', text: expect.stringContaining('token=') },
    ]),
  );
});
