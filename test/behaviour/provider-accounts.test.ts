import { describe, expect, test } from '@jest/globals';
import { decodeJwt } from 'jose';
import { Enable2FA, ExchangeOAuthCode, LinkIdentity, Login, Me, Verify2FA } from '../generated/operations.js';
import { SoftAuthenticator } from '../support/authenticator.js';
import { times } from '../support/client.js';
import { advanceClock, MINUTE } from '../support/clock.js';
import { startOidcProvider } from '../support/oidc-provider.js';
import { freshEmail, PASSWORD, totpCode } from '../support/person.js';
import { accountOf, journeys } from '../support/provider-journey.js';
import { startServer } from '../support/server.js';
import { startSmtp } from '../support/smtp.js';
import { UserAgent } from '../support/user-agent.js';

const [issuer, smtp] = [await startOidcProvider(), await startSmtp()];
const settings = { ...issuer.asOidc, ...issuer.asGoogle, smtpUrl: smtp.url, maxSessionsPerUser: 10 };
const server = await startServer(settings);
const { guest, stores } = server;
const oidc = journeys(server, 'oidc');
const vouchedFor = (email: string) => issuer.addAccount({ email, email_verified: true });

async function verifiedUser(email = freshEmail()) {
  await server.signUp({ email });
  await stores.sql('UPDATE users SET emailVerified = 1 WHERE email = ?', [email]);
  return server.signIn(email);
}

describe('an address that an account already has', () => {
  test('joins it if vouched for, and its owner is told and loses nothing', async () => {
    const ada = await verifiedUser();
    expect((await oidc.signIn(vouchedFor(ada.email.toUpperCase()))).id).toBe(ada.id);
    expect(await accountOf(ada)).toMatchObject({ hasPassword: true, identities: [{ provider: 'oidc' }] });
    await smtp.take(ada.email, /^Single sign-on was connected/);
  });

  test.each([
    ['oidc', 'example.com', { email_verified: 'true' }, true],
    ['oidc', 'example.com', { email_verified: 'false' }, false],
    ['oidc', 'example.com', {}, false],
    ['google', 'gmail.com', { email_verified: true }, true],
    ['google', 'gmail.com', { email_verified: 'false' }, false],
    ['google', 'notgmail.com', { email_verified: true }, false],
    ['google', 'example.com', { email_verified: 'true', hd: 'example.com' }, true],
    ['google', 'example.com', { email_verified: 'false', hd: 'example.com' }, false],
  ])('at %s, on %s, with %j: joins = %s', async (provider, domain, claims, joins) => {
    const ada = await verifiedUser(freshEmail().replace('example.com', domain));
    const journey = journeys(server, provider);
    const { code, error } = await journey.outcome(issuer.addAccount({ email: ada.email, ...claims }));
    if (code) await journey.exchange(code);
    expect(error).toBe(joins ? undefined : 'USER_EXISTS');
    expect((await accountOf(ada)).identities).toHaveLength(joins ? 1 : 0);
  });

  test('is not joined if it is registered between the callback and the exchange', async () => {
    const email = freshEmail();
    const { code } = await oidc.outcome(issuer.addAccount({ email }));
    await server.signUp({ email });
    expect(await guest.code(ExchangeOAuthCode, { code })).toBe('USER_EXISTS');
  });

  test("is not another's because a collation takes it for the same", async () => {
    const jose = await verifiedUser('jose@example.com');
    expect((await oidc.signIn(vouchedFor('josé@example.com'))).id).not.toBe(jose.id);
  });

  test('takes the account from someone who never verified it, but for the second factor', async () => {
    const squatter = await server.signUp();
    const [{ email }, key, planted] = [squatter, new SoftAuthenticator(server.url), issuer.addAccount()];
    await key.register(squatter);
    await oidc.travel(
      (await squatter.run(LinkIdentity, { provider: 'oidc', redirectTo: '/' })).linkIdentity,
      planted,
    );
    const { recoveryCodes } = await squatter.enrol();
    const held = await oidc.outcome(planted);

    const result = await oidc.exchange((await oidc.outcome(vouchedFor(email))).code);
    if (result.__typename !== 'TwoFactorChallenge') throw new Error('The sign-in was not challenged');
    const { verify2FA } = await guest.run(Verify2FA, { ...result, code: recoveryCodes[0] });

    const account = await accountOf(guest.withToken(verify2FA.accessToken));
    expect(account).toMatchObject({ id: squatter.id, emailVerified: true, passkeys: [], identities: [{}] });
    expect(await squatter.code(Me)).toBe('SESSION_EXPIRED');
    expect(await guest.code(Login, { input: { email, password: PASSWORD } })).toBe('INVALID_CREDENTIALS');
    expect(await guest.code(ExchangeOAuthCode, { code: held.code })).toBe('INVALID_TOKEN');
    expect((await oidc.signIn(planted)).id).not.toBe(squatter.id);
  });
});

describe('a newcomer', () => {
  test('whose address is not vouched for has to verify it, and loses it to its owner', async () => {
    const email = freshEmail();
    const sub = issuer.addAccount({ email, email_verified: false });
    expect(await accountOf(await oidc.signIn(sub))).toMatchObject({ email, emailVerified: false });
    expect((await smtp.take(email, /./)).link).toContain('/auth/verify-email?');

    await oidc.signIn(vouchedFor(email));
    expect((await oidc.outcome(sub)).error).toBe('USER_EXISTS');
  });

  test.each([
    ['an address', () => vouchedFor(freshEmail())],
    ['no address', () => issuer.addAccount()],
  ])('with %s who arrives four times at once is one user', async (_name, newAccount) => {
    const sub = newAccount();
    const outcomes = await times(4, () => oidc.outcome(sub));
    const results = await Promise.all(outcomes.map(({ code }) => oidc.exchange(code)));
    expect(new Set(results.map((result) => 'user' in result && result.user.id)).size).toBe(1);
  });

  test('is refused while registration is closed, and a known user is not', async () => {
    const closed = journeys(await startServer({ ...settings, registration: 'closed' }, stores), 'oidc');
    expect(await closed.outcome(vouchedFor(freshEmail()))).toEqual({
      error: 'FORBIDDEN',
      error_description: 'Registration is closed.',
    });
    const ada = await verifiedUser();
    expect((await closed.signIn(vouchedFor(ada.email))).id).toBe(ada.id);
  });

  test('needs an invitation to a vouched address while registration is by invitation', async () => {
    const byInvitation = journeys(await startServer({ ...settings, registration: 'invite' }, stores), 'oidc');
    const [owner, email] = [await server.signUp({ teamName: 'Acme' }), freshEmail()];
    expect((await byInvitation.outcome(vouchedFor(email))).error).toBe('FORBIDDEN');
    await owner.run(
      `mutation { inviteMember(teamId: "${owner.teamId}", email: "${email}", role: "MEMBER") { id } }`,
    );
    expect((await byInvitation.outcome(issuer.addAccount({ email }))).error).toBe('FORBIDDEN');
    const otherLadder = await startServer(
      { ...settings, registration: 'invite', teamRoles: 'ADMIN,OWNER' },
      stores,
    );
    expect((await journeys(otherLadder, 'oidc').outcome(vouchedFor(email))).error).toBe('FORBIDDEN');
    expect((await byInvitation.signIn(vouchedFor(email))).email).toBe(email);
  });

  test('counts against the limit on registrations, and every start against that on ceremonies', async () => {
    const limited = await startServer({
      rateLimits: true,
      providers: [
        {
          id: 'instant',
          authorizationUrl: ({ callbackUrl, state }) => `${callbackUrl}?code=${state}&state=${state}`,
          identify: async (parameters) => ({ subject: parameters.get('code')! }),
        },
      ],
    });
    const start = journeys(limited, 'instant').startUrl();
    const ends = await times(31, async () => {
      const agent = new UserAgent();
      return agent.next(await agent.next(start));
    });
    expect(ends.filter((end) => end.includes('error=RATE_LIMITED'))).toHaveLength(1);

    const aliases = Array.from({ length: 10 }, (_, index) => `a${index}: beginPasskeyLogin { challengeId }`);
    for (let round = 0; round < 27; round++) await limited.guest.send(`mutation { ${aliases.join(' ')} }`);
    expect(await new UserAgent().next(start)).toContain('error=RATE_LIMITED');
  });
});

describe('the door', () => {
  test('with no password, a fresh sign-in is proof enough to enrol, and is then challenged', async () => {
    const sub = issuer.addAccount();
    const stale = await oidc.signIn(sub);
    advanceClock(11 * MINUTE);
    expect(await stale.code(Enable2FA)).toBe('REAUTHENTICATION_REQUIRED');
    const { secret } = await (await oidc.signIn(sub)).enrol();

    const result = await oidc.exchange((await oidc.outcome(sub)).code);
    if (result.__typename !== 'TwoFactorChallenge') throw new Error('The sign-in was not challenged');
    const { verify2FA } = await guest.run(Verify2FA, { ...result, code: totpCode(secret, 1) });
    expect(decodeJwt(verify2FA.accessToken).amr).toEqual(['fed', 'otp', 'mfa']);
  });

  test('a disabled account stays shut and unchanged, and the code unspent', async () => {
    const ada = await server.signUp();
    await stores.sql('UPDATE users SET disabled = 1 WHERE id = ?', [ada.id]);
    const { code } = await oidc.outcome(vouchedFor(ada.email));
    expect(await guest.code(ExchangeOAuthCode, { code })).toBe('ACCOUNT_DISABLED');
    expect(await stores.sql('SELECT id FROM identities WHERE userId = ?', [ada.id])).toEqual([]);

    await stores.sql('UPDATE users SET disabled = 0 WHERE id = ?', [ada.id]);
    expect(await guest.code(ExchangeOAuthCode, { code })).toBe('OK');
  });
});
