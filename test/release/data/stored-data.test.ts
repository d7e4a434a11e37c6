import { createPrivateKey } from 'node:crypto';
import { cpSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { decodeJwt } from 'jose';
import mysql from 'mysql2/promise';
import { Webhook } from 'standardwebhooks';
import {
  ApiKeys,
  AuditEvents,
  CurrentSession,
  FinishPasskeyLogin,
  Login,
  Me,
  Members,
  MyTeams,
  Refresh,
  ResetPassword,
  Verify2FA,
  VerifyEmail,
  VerifyMagicLink,
} from '../../generated/operations.js';
import { SoftAuthenticator } from '../../support/authenticator.js';
import { eventually, MINUTE, travelTo } from '../../support/clock.js';
import { startFakeGithub, startFakeWechat } from '../../support/fake-providers.js';
import { serveOnLoopback } from '../../support/loopback.js';
import { importInto } from '../../support/moving.js';
import { challenge, totpCode } from '../../support/person.js';
import { journeys } from '../../support/provider-journey.js';
import { startServer, type TestServer } from '../../support/server.js';
import { startSmtp } from '../../support/smtp.js';
import { createStores, usesServices, type Stores } from '../../support/stores.js';
import { releases } from '../recorded.js';
import { GITHUB_ID, PUBLIC_URL, WECHAT_UNION_ID, type Holdings } from './fill.js';

const [github, wechat, smtp] = [await startFakeGithub(), await startFakeWechat(), await startSmtp()];
const webhookCalls: { body: string; headers: object }[] = [];
const webhookUrl = await serveOnLoopback(async (request, response) => {
  webhookCalls.push({ body: await text(request), headers: request.headers });
  response.end();
});

describe.each(releases())('what $version left behind', (release) => {
  describe(usesServices ? 'a MySQL dump' : 'a SQLite folder', () => {
    const held = release.json<Holdings>(usesServices ? 'mysql.json' : 'sqlite.json');
    const { owner, member, session, password } = held;

    const { server } = testAccountsIn(held, async () => {
      const stores = await createStores();
      const { dataDir, databaseUrl } = stores.settings;
      if (databaseUrl) {
        const connection = await mysql.createConnection({ uri: databaseUrl, multipleStatements: true });
        await connection.query(release.text('mysql.sql')).finally(() => connection.end());
      } else cpSync(release.path('sqlite'), dataDir, { recursive: true });
      // The name of its Redis keys is in the dump, so a Redis would still hold those of the last run.
      return { ...stores, settings: { ...stores.settings, authSecret: held.authSecret, redisUrl: undefined } };
    });
    const holding = (token: string) => server().guest.withToken(token);

    test('a session goes on, with the same claims, and knows its spent refresh token', async () => {
      const { guest } = server();
      expect((await holding(session.accessToken).run(CurrentSession)).session).toMatchObject({
        id: session.id,
        team: { id: owner.teamId },
        teamRole: 'OWNER',
      });
      const { refresh } = await guest.run(Refresh, { refreshToken: session.refreshToken });
      const { iat: _iat, exp: _exp, jti: _jti, ...claims } = decodeJwt(session.accessToken);
      expect(decodeJwt(refresh.accessToken)).toMatchObject(claims);

      expect(await guest.code(Refresh, { refreshToken: session.spentRefreshToken })).toBe('SESSION_EXPIRED');
      expect(await holding(refresh.accessToken).code(Me)).toBe('SESSION_EXPIRED');
    });

    test('a session that had ended stays so', async () => {
      const { accessToken, refreshToken } = held.endedSession;
      expect(await holding(accessToken).code(Me)).toBe('SESSION_EXPIRED');
      expect(await server().guest.code(Refresh, { refreshToken })).toBe('SESSION_EXPIRED');
    });

    test("a browser's cookies still read and refresh", async () => {
      const browser = server().guest.withHeaders(held.browser.headers);
      expect((await browser.run(Me)).me?.email).toBe(held.browser.email);
      expect((await browser.run(Refresh)).refresh.user.email).toBe(held.browser.email);
    });

    test('an API key acts as its owner', async () => {
      expect((await holding(held.apiKey).run(Me)).me?.id).toBe(owner.id);
      const { apiKeys } = await (await server().signIn(owner.email, password)).run(ApiKeys);
      expect(apiKeys).toMatchObject([{ name: 'Reports', scopes: ['orders:read'] }]);
    });

    test('an invitation is accepted', async () => {
      const { email, token } = held.invitation;
      const invited = await server().signUp({ email, invitationToken: token });
      expect((await invited.run(MyTeams)).me?.memberships).toMatchObject([
        { role: 'VIEWER', team: { id: owner.teamId } },
      ]);
    });

    test('mailed links and an open challenge work', async () => {
      const { guest } = server();
      const { verifyMagicLink } = await guest.run(VerifyMagicLink, { token: member.magicToken });
      expect(verifyMagicLink).toMatchObject({ user: { id: member.id } });

      const newPassword = 'quince harbour kettle 12';
      await guest.run(ResetPassword, { token: held.forgetful.resetToken, newPassword });
      expect((await server().signIn(held.forgetful.email, newPassword)).email).toBe(held.forgetful.email);

      const { id, challengeToken, recoveryCodes } = held.enrolled;
      const { verify2FA } = await guest.run(Verify2FA, { challengeToken, code: recoveryCodes[1] });
      expect(verify2FA.user.id).toBe(id);
    });

    test('the audit trail reads as it did', async () => {
      const { auditEvents } = await holding(held.admin.accessToken).run(AuditEvents, { first: 100 });
      expect(auditEvents?.nodes.slice(-held.auditEvents.length)).toMatchObject(held.auditEvents);
    });

    test('queued mail and webhooks are delivered', async () => {
      const { id, email, webhookSecret } = held.waiting;
      await server().guest.run(VerifyEmail, { token: (await smtp.take(email, /^Verify/)).token });
      await eventually(() => {
        const { body, headers } = webhookCalls.find((call) => call.body.includes('user.created') && call.body.includes(id))!;
        expect(new Webhook(webhookSecret).verify(body, headers as never)).toMatchObject({ type: 'user.created' });
      });
    });
  });

  describe.each(['users.jsonl', 'users.csv'])('the export %s', (file) => {
    testAccountsIn(release.json<Holdings>('sqlite.json'), async () => {
      const stores = await createStores();
      expect(await importInto(stores, release.text(file))).toMatchObject({ status: 0, stderr: '' });
      return stores;
    });
  });
});

/** Tests what a database and an export both hold. */
function testAccountsIn(held: Holdings, restore: () => Promise<Stores>) {
  const { owner, member, enrolled, password } = held;
  let server: TestServer;

  beforeAll(async () => {
    const stores = await restore();
    // Nothing that it holds has expired yet, and the grace for spent codes and tokens is over.
    travelTo(held.recordedAt + MINUTE);
    const delivery = { smtpUrl: smtp.url, webhookUrl, webhookSecret: held.waiting.webhookSecret };
    server = await startServer({ publicUrl: PUBLIC_URL, maxSessionsPerUser: 10, ...delivery }, stores);
  });

  test('passwords sign in, under bcrypt and Argon2id, unless the account is disabled', async () => {
    const profileOf = async (email: string) => (await (await server.signIn(email, password)).run(Me)).me;
    const { id, email, username, name } = owner;
    expect(await profileOf(email)).toMatchObject({ id, username, name, emailVerified: true, role: 'USER' });
    expect(await profileOf(held.admin.email)).toMatchObject({ emailVerified: false, role: 'ADMIN' });
    expect(await profileOf(held.waiting.email)).toMatchObject({ id: held.waiting.id });
    const login = (input: object) => server.guest.code(Login, { input: { password, ...input } });
    expect(await login({ username: username.toUpperCase() })).toBe('OK');
    expect(await login({ email, password: 'not the password' })).toBe('INVALID_CREDENTIALS');
    expect(await login({ email: held.disabled.email })).toBe('ACCOUNT_DISABLED');
  });

  test('the console finds users by name and domain, and their teams', async () => {
    const admin = (await server.signIn(held.admin.email, password)).own;
    const found = async (field: string, search: string) =>
      (await admin.run(`query ($search: String) { page: ${field}(search: $search) { nodes { id } } }`, { search })).page.nodes;
    for (const search of ['zoe', owner.email.replace(/^[^@]*/, '')])
      expect(await found('findUsers', search)).toContainEqual({ id: owner.id });
    const { team } = await admin.run(`{ team(id: "${owner.teamId}") { name ownerless } }`);
    expect([await found('findTeams', team.name), team.ownerless]).toEqual([[{ id: owner.teamId }], false]);
  });

  test('a second factor is asked for, and takes a code or a recovery code', async () => {
    for (const code of [totpCode(enrolled.secret), enrolled.recoveryCodes[0]]) {
      const challengeToken = await challenge(server.guest, enrolled.email, password);
      expect((await server.guest.run(Verify2FA, { challengeToken, code })).verify2FA.user.id).toBe(enrolled.id);
    }
  });

  test('a passkey signs in', async () => {
    const { id, privateKey, rpId, userHandle } = held.passkey;
    const authenticator = Object.assign(new SoftAuthenticator(PUBLIC_URL), { rpId, userHandle });
    authenticator.id = Buffer.from(id, 'base64url');
    authenticator.keys.privateKey = createPrivateKey({ key: privateKey, format: 'jwk' });
    const answer = await server.guest.run(FinishPasskeyLogin, await authenticator.get(server.guest));
    expect(answer.finishPasskeyLogin).toMatchObject({ user: { id: owner.id } });
  });

  test('identities sign in', async () => {
    // A replica with no PUBLIC_URL, so that the providers call back on loopback.
    const replica = await startServer({ ...github.settings, ...wechat.settings, smtpUrl: smtp.url }, server.stores);
    const octo = await journeys(replica, 'github').signIn(github.addAccount([], { id: GITHUB_ID }));
    const wei = await journeys(replica, 'wechat').signIn(wechat.addAccount({ unionid: WECHAT_UNION_ID }));
    expect({ github: octo.id, wechat: wei.id }).toEqual(held.identities);
  });

  test('a team has its name and its members', async () => {
    const person = await server.signIn(owner.email, password);
    expect((await person.run(MyTeams)).me?.memberships).toEqual([
      { role: 'OWNER', team: { id: owner.teamId, name: owner.teamName } },
    ]);
    const { team } = await person.run(Members, { id: owner.teamId });
    expect(team?.members?.nodes).toContainEqual({ role: 'MANAGER', user: { id: member.id, email: member.email } });
  });

  return { server: () => server };
}
