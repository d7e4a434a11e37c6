import { expect, test } from '@jest/globals';
import {
  ChangePassword,
  CreateUser,
  InviteMember,
  Login,
  RequestMagicLink,
  RequestPasswordReset,
} from '../generated/operations.js';
import type { Client } from '../support/client.js';
import { startMailServer } from '../support/mail-server.js';
import { freshEmail, PASSWORD, signIn, signUp } from '../support/person.js';

const server = await startMailServer();
const { guest, smtp } = server;

const speaking = (language: string, client: Client = guest) =>
  client.withHeaders({ 'accept-language': language });
const languageOf = async (client: Client) =>
  (await client.run('{ me { gatehouseAccount { language } } }')).me.gatehouseAccount.language;
const SET_LANGUAGE = 'mutation ($language: String) { updateProfile(input: { language: $language }) { id } }';

test.each([
  ['zh-CN,zh;q=0.9,en;q=0.8', 'zh-Hans', '请确认你在 Gatehouse 的邮箱', '密码已更改', /时间：\d{4}年/],
  ['fr, es-MX;q=0.5', 'es', 'Confirma tu correo', 'Se cambió tu contraseña', /Fecha y hora: \d+ de /],
  ['fr', 'en', 'Verify your email', 'password was changed', /Time: [A-Z]\w+ \d+, /],
])('someone who registers with %s is written to in %s', async (header, tag, first, later, time) => {
  const ada = await signUp(speaking(header));
  const { html, token } = await smtp.take(ada.email, new RegExp(first));
  expect(html).toContain(`<html lang="${tag}"`);
  expect(token).toHaveLength(43);
  // A script with no wish of its own.
  await guest
    .withToken(ada.token)
    .run(ChangePassword, { currentPassword: PASSWORD, newPassword: 'another phrase 12' });
  expect((await smtp.take(ada.email, new RegExp(later))).text).toMatch(time);
});

test('the language follows a sign-in, and nothing that a stranger can do', async () => {
  const { email } = await signUp(speaking('es'));
  const stranger = speaking('zh');
  await stranger.code(Login, { input: { email, password: 'not the password' } });
  await stranger.run(RequestPasswordReset, { email });
  await stranger.run(RequestMagicLink, { email });
  await smtp.take(email, /^Restablece/);
  await smtp.take(email, /^Inicia sesión/);

  expect(await languageOf(await signIn(guest, email))).toBe('es');
  const ada = await signIn(speaking('zh'), email);
  expect(await languageOf(ada)).toBe('zh-Hans');

  await ada.enrol();
  await speaking('en').run(Login, { input: { email, password: PASSWORD } });
  expect(await languageOf(ada)).toBe('zh-Hans');
});

test('a user chooses one of the offered languages', async () => {
  const ada = await server.signUp();
  await ada.run(SET_LANGUAGE, { language: 'es-AR' });
  expect((await ada.send(SET_LANGUAGE, { language: 'Klingon' })).errors?.[0].message).toBe(
    'language must be one of en, zh-Hans, es.',
  );
  expect(await languageOf(ada)).toBe('es');
});

test('someone who has no language yet gets that of whoever asked, unless an ADMIN made their account', async () => {
  const [newcomer, invited, made] = [freshEmail(), freshEmail(), freshEmail()];
  await speaking('zh').run(RequestMagicLink, { email: newcomer });
  await smtp.take(newcomer, /^登录/);

  const owner = await signUp(speaking('es'), { name: 'Ada', teamName: 'Motores' });
  const known = await signUp(speaking('zh'));
  for (const email of [invited, known.email])
    await owner.run(InviteMember, { teamId: owner.teamId!, email, role: 'MEMBER' });
  expect((await smtp.take(invited, /^Te invitaron/)).text).toContain('«Motores» con el rol Miembro');
  expect((await smtp.take(known.email, /受邀/)).text).toContain('角色为“成员”');

  const admin = speaking('zh', await server.signUpAs('ADMIN'));
  await admin.run(CreateUser, { input: { email: made } });
  await smtp.take(made, /^Verify/);
});

test('an operator’s language and default reach mail, and one that is withdrawn gives way', async () => {
  const languages = { ar: { 'mail.verifyEmail.subject': 'تحقق من بريدك في {appName}' } };
  const own = await startMailServer({ languages, defaultLanguage: 'es' });
  const { email } = await signUp(speaking('ar-EG', own.guest));
  const { html, text } = await own.smtp.take(email, /^تحقق من بريدك في Gatehouse$/);
  expect(html).toContain('<html lang="ar" dir="rtl">');
  expect(text).toContain('Please verify');

  await own.stores.sql("UPDATE users SET language = 'fr'");
  await own.guest.run(RequestPasswordReset, { email });
  await own.smtp.take(email, /^Restablece/);
});
