import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import type { MailMessage, MailTemplates } from '../../src/index.js';
import {
  ChangeEmail,
  ChangePassword,
  CreateApiKey,
  DeleteAccount,
  DeletePasskey,
  DeleteUser,
  Disable2FA,
  ResetUser2FA,
  Verify2FA,
} from '../generated/operations.js';
import { SoftAuthenticator } from '../support/authenticator.js';
import { eventually } from '../support/clock.js';
import { startMailServer } from '../support/mail-server.js';
import { challenge, freshEmail, PASSWORD, signUp, totpCode } from '../support/person.js';
import { startServer } from '../support/server.js';
import { temporaryFolder } from '../support/stores.js';

const FIREFOX = 'Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:133.0) Gecko/20100101 Firefox/133.0';
const PUBLIC_URL = 'https://auth.acme.example';
const NEW_PASSWORD = { currentPassword: PASSWORD, newPassword: 'another phrase 12' };

const appLogo = join(temporaryFolder(), 'logo.svg');
writeFileSync(appLogo, '<svg xmlns="http://www.w3.org/2000/svg"/>');
const server = await startMailServer({ publicUrl: PUBLIC_URL, appLogo, appColor: '#ffe100' });
const { guest, smtp } = server;
const firefox = guest.withHeaders({ 'user-agent': FIREFOX });

async function verified(name?: string) {
  const person = await signUp(firefox, { name });
  await server.verify(person.email);
  return person;
}

async function subjectsTo(email: string) {
  await server.drained();
  return smtp.received.filter(({ to }) => to.includes(email)).map(({ subject }) => subject);
}

describe('mail about a changed credential', () => {
  test('has the name, time, device, links, logo and colour', async () => {
    const before = Math.floor(Date.now() / 1000) * 1000;
    const ada = await verified('Ada');
    await ada.run(ChangePassword, NEW_PASSWORD);
    const { text, html } = await smtp.take(ada.email, /password was changed/);
    for (const part of [text, html]) {
      for (const fact of ['Hello Ada,', 'Firefox on Windows', '127.0.0.1']) expect(part).toContain(fact);
      const [, day, hour] = /(\w+ \d+, \d{4}) at (.*? UTC)/.exec(part)!;
      expect(Date.parse(`${day} ${hour}`)).toBeGreaterThanOrEqual(before);
      expect(Date.parse(`${day} ${hour}`)).toBeLessThanOrEqual(Date.now());
      expect(part).toContain(`${PUBLIC_URL}/auth/account`);
      expect(part).toContain(`${PUBLIC_URL}/auth/forgot-password`);
    }
    expect(html).toContain(`<img src="${PUBLIC_URL}/auth/logo"`);
    // White would not be readable on this yellow.
    expect(html).toMatch(/background:#ffe100;.*color:#000000/);
  });

  test('names the passkey or key as text, and repeats nothing of the User-Agent', async () => {
    const name = '<b>{appName}</b> $&';
    const ada = await verified(name);
    const odd = ada.withHeaders({ 'user-agent': 'Call 555-0100 now' });
    const { id } = await new SoftAuthenticator(PUBLIC_URL).register(odd, name);
    await odd.run(DeletePasskey, { id });
    await odd.run(CreateApiKey, { name, scopes: [] });
    for (const subject of [/passkey was added/, /passkey was removed/, /API key was created/]) {
      const { text, html } = await smtp.take(ada.email, subject);
      expect(text).toContain(`“${name}”`);
      expect(text).toContain('Device: Unknown device');
      expect(html).not.toMatch(/<b>|555/);
    }
  });

  test('gives no IP address to an address that may be a stranger’s', async () => {
    const ada = await signUp(firefox);
    const newEmail = freshEmail();
    await ada.run(ChangeEmail, { newEmail });
    const { text } = await smtp.take(ada.email, /new email address was requested/);
    expect(text).toContain(newEmail);
    expect(text).not.toContain('127.0.0.1');
  });

  test('says that an ADMIN did it, and not from where', async () => {
    const [ada, admin] = [await verified(), await server.signUpAs('ADMIN')];
    await ada.enrol();
    await admin.withHeaders({ 'user-agent': FIREFOX }).run(ResetUser2FA, { userId: ada.id });
    const { text } = await smtp.take(ada.email, /turned off/);
    expect(text).toContain('Done by: An admin');
    expect(text).not.toMatch(/Firefox|127\.0\.0\.1|forgot-password/);
  });

  test.each([
    [{ appUrl: 'https://app.example/home' }, 'https://app.example/home'],
    [{}, 'https://app.example/'],
  ])('without the hosted pages, leads to the app and keeps its logo: %j', async (options, link) => {
    const frontendUrl = 'https://app.example/links';
    const bare = await startMailServer({ hostedPages: false, frontendUrl, appLogo, ...options });
    const ada = await bare.signUp();
    await ada.run(ChangePassword, NEW_PASSWORD);
    const { text, html } = await bare.smtp.take(ada.email, /password was changed/);
    expect(text.match(/^http.*/gm)).toEqual([link]);
    expect((await fetch(/<img src="(.*?)"/.exec(html)![1])).status).toBe(200);
  });
});

test('each recovery code that is used is told, with the count of those left', async () => {
  const ada = await verified();
  const { secret, recoveryCodes } = await ada.enrol();
  const signIn = async (code: string) =>
    firefox.run(Verify2FA, { challengeToken: await challenge(guest, ada.email), code });
  await signIn(totpCode(secret, 1));
  for (const code of recoveryCodes) await signIn(code);

  await server.drained();
  const told = smtp.received.filter(({ to, subject }) => to.includes(ada.email) && /recovery/.test(subject));
  expect(told.map(({ text }) => /You have (.*) left/.exec(text)?.[1]).toSorted()).toEqual([
    '1 recovery code',
    ...[2, 3, 4, 5, 6, 7, 8, 9].map((count) => `${count} recovery codes`),
    'no recovery codes',
  ]);
  expect(told[0].text).toContain('Firefox on Windows');
});

test('a recovery code that turns the factor off is not counted, as none is left', async () => {
  const ada = await verified();
  await ada.run(Disable2FA, { code: (await ada.enrol()).recoveryCodes[0] });
  expect((await subjectsTo(ada.email)).join()).not.toContain('recovery');
});

test('a deleted account is told, unless an ADMIN deletes one that never verified its address', async () => {
  const admin = await server.signUpAs('ADMIN');
  const people = [await signUp(firefox), await verified(), await signUp(firefox)];
  await people[0].run(DeleteAccount);
  for (const { id } of people.slice(1)) await admin.run(DeleteUser, { id });
  const told = [];
  for (const { email } of people)
    told.push((await subjectsTo(email)).includes('Your Gatehouse account was deleted'));
  expect(told).toEqual([true, true, false]);
});

test('a library user’s templates get what they always did and more, and other kinds keep their default', async () => {
  const sent: MailMessage[] = [];
  const mailTemplates: Partial<MailTemplates> = {
    signInMethodChanged: ({ change, action, language, device, name }) => ({
      subject: change,
      text: [action, language, device, name].join('|'),
      html: '',
    }),
    passwordChanged: undefined,
  };
  const own = await startServer({ mailer: { send: async (message) => sent.push(message) }, mailTemplates });
  const browser = own.guest.withHeaders({ 'user-agent': FIREFOX, 'accept-language': 'es' });
  const ada = await signUp(browser, { name: 'Ada' });
  await ada.enrol();
  await ada.run(ChangePassword, NEW_PASSWORD);
  await eventually(() => expect(sent).toHaveLength(3));
  expect(sent).toContainEqual({
    id: expect.any(String),
    from: expect.any(String),
    to: ada.email,
    subject: 'Two-factor authentication was set up',
    text: 'two_factor.enabled|es|Firefox en Windows|Ada',
    html: '',
  });
  expect(sent.map(({ subject }) => subject)).toContain('Se cambió tu contraseña de Gatehouse');
});
