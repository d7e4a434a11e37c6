import { expect, test } from '@jest/globals';
import {
  ChangePassword,
  CreateApiKey,
  InviteMember,
  Login,
  Me,
  RequestMagicLink,
  RequestPasswordReset,
  ResetPassword,
  Verify2FA,
  VerifyEmail,
} from '../generated/operations.js';
import { serve } from '../support/cli.js';
import { challenge, freshEmail, PASSWORD, signUp, totpCode } from '../support/person.js';
import { startSmtp } from '../support/smtp.js';
import { openSocket } from '../support/socket.js';
import { createStores } from '../support/stores.js';

test('after a full journey, neither the most talkative log nor a dump holds a secret that it used', async () => {
  const [stores, smtp] = [await createStores(), await startSmtp()];
  const given = { authSecret: 'a secret for this journey alone!', metricsToken: 'a-token-for-prometheus' };
  const server = await serve({
    ...stores.settings,
    ...given,
    smtpUrl: smtp.url.replace('//', '//mailer:smtp-password@'),
    logLevel: 'trace',
    rateLimits: 'on',
  });
  const { guest } = server;
  const secrets = [...Object.values(given), 'smtp-password', PASSWORD];
  const used = <Secret extends string | null>(secret: Secret) => (
    secrets.push(secret!.split('.').at(-1)!),
    secret
  );
  let dumps = '';
  const mailed = async (email: string, subject: RegExp) => {
    dumps += await stores.dump();
    const { link, token } = await smtp.take(email, subject);
    await fetch(link);
    return used(token);
  };

  const ada = await signUp(guest, { teamName: 'Engines' });
  [ada.token, ada.refreshToken].forEach(used);
  await guest.run(VerifyEmail, { token: await mailed(ada.email, /^Verify/) });
  used((await ada.refresh()).refreshToken);
  await guest.code(Login, {
    input: { username: used('typed-into-the-wrong-box'), password: used('a wrong guess') },
  });
  await guest.code(`mutation { login(input: { password: "${used('in a broken query')}" } }`);
  await openSocket(ada).subscribe('{ me { id } }').ended;
  await guest
    .withToken(used((await ada.run(CreateApiKey, { name: 'Script', scopes: [] })).createApiKey.secret))
    .run(Me);
  await ada.run(ChangePassword, { currentPassword: PASSWORD, newPassword: used('the second phrase 12') });

  const invitee = freshEmail();
  await ada.run(InviteMember, { teamId: ada.teamId!, email: invitee, role: 'MEMBER' });
  await mailed(invitee, /invited/);
  const { secret, recoveryCodes } = await ada.enrol();
  [secret, ...recoveryCodes, ...recoveryCodes.map((code) => code.replaceAll('-', ''))].forEach(used);

  await guest.run(RequestMagicLink, { email: ada.email });
  await mailed(ada.email, /^Sign in/);
  await guest.run(RequestPasswordReset, { email: ada.email });
  await guest.run(ResetPassword, {
    token: await mailed(ada.email, /^Reset/),
    newPassword: used('the third phrase 12'),
  });
  const challengeToken = used(await challenge(guest, ada.email, 'the third phrase 12'));
  dumps += await stores.dump();
  used((await guest.run(Verify2FA, { challengeToken, code: totpCode(secret, 1) })).verify2FA.refreshToken);
  await fetch(`${server.url}/metrics`, { headers: { authorization: `Bearer ${given.metricsToken}` } });

  const { stdout, stderr } = await server.stop();
  const everything = dumps + (await stores.dump()) + stdout + stderr;
  expect([stdout, dumps]).toEqual([
    expect.stringContaining('"route":"/graphql"'),
    expect.stringContaining(ada.email),
  ]);
  expect(secrets.filter((each) => everything.includes(each))).toEqual([]);
});
