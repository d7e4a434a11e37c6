import { expect, test } from '@jest/globals';
import { VerifyEmail } from '../generated/operations.js';
import { freshDomain, startCompany } from '../support/company.js';
import { openConsole } from '../support/console.js';
import { startDns } from '../support/dns.js';
import { writePlaces } from '../support/mmdb.js';
import { startOidcProvider } from '../support/oidc-provider.js';
import { openAccount, openDevice, startOnLocalhost } from '../support/pages.js';
import { PASSWORD } from '../support/person.js';
import { startPysaml2 } from '../support/pysaml2-idp.js';
import { startSmtp } from '../support/smtp.js';

const [idp, issuer, dns, smtp] = await Promise.all([
  startPysaml2(),
  startOidcProvider(),
  startDns(),
  startSmtp(),
]);
const server = await startOnLocalhost({
  teamSso: 'owners',
  ssoDnsServers: dns.server,
  maxSessionsPerUser: 3,
});
const COMPANY = 'Continue with company sign-in';

test('an owner sets SAML up, tests it and requires it, and a colleague arrives by their address', async () => {
  const [owner, domain] = [await server.signUp({ teamName: 'Acme' }), freshDomain()];
  const { press, submit, input, sees, reaches, clipboard, inspect } = await openAccount(server, owner.email);
  await press('Set up company sign-in');
  await submit({ 'Metadata (XML)': `${idp.url}/metadata` }, 'Save');
  await sees('Metadata (XML) is an address');
  await inspect('company-saml');
  await submit({ 'Metadata (XML)': idp.metadata }, 'Save');
  await press('Test company sign-in');
  await submit({ 'Work address': `zoe@${domain}` }, 'Log in');
  await sees(`zoe@${domain} is not at a domain that the team has verified`);
  await inspect('company-test-failed');
  await press('Close');

  await press('Add a domain');
  await submit({ Domain: domain }, 'Add');
  await press('Verify');
  await sees('does not have the TXT record yet');
  await press('Copy: TXT record');
  await sees('Copied');
  await inspect('company-domain');
  dns.records.set(domain, [await clipboard()]);
  await press('Verify');
  await sees(`${domain} is verified.`);
  await press('Test company sign-in');
  await submit({ 'Work address': `zoe@${domain}` }, 'Log in');
  await reaches('The test worked');
  await press('Close');
  await press('Edit company sign-in');
  await input('Require it').check();
  await press('Save');
  await sees('This team requires company sign-in.');
  await inspect('company-required');

  const colleague = await openDevice(`${server.url}/auth`);
  await colleague.input('Email or username').fill(`zoe@${domain}`);
  await colleague.control(COMPANY).waitFor();
  await colleague.inspect('company-offer');
  await colleague.input('Email or username').press('Enter');
  await colleague.submit({ 'Work address': `zoe@${domain}` }, 'Log in');
  await colleague.reaches('Members of Acme');
  await colleague.sees('Zoë <b>King</b>');
  expect(await colleague.page.getByText('This team requires').count()).toBe(0);
});

test('a sign-in that the provider begins is begun anew, and asks someone who is signed in first', async () => {
  const { connection, address } = await startCompany(server, await server.signUpAs('ADMIN'), {
    samlMetadata: idp.metadata,
  });
  const [tile, email] = [
    `${idp.url}/unasked?sp=${connection.entityId.replace('127.0.0.1', 'localhost')}`,
    address(),
  ];
  const { page, submit, sees, reaches } = await openDevice(tile);
  await submit({ 'Work address': address() }, 'Log in');
  await page.waitForURL(/SAMLRequest/);
  await submit({ 'Work address': email }, 'Log in');
  await reaches('Members of Acme');
  await page.goto(tile);
  await submit({ 'Work address': address() }, 'Log in');
  await sees(`Signed in as ${email}`);
});

test('an ADMIN sets OIDC up in the console, and is told why its test failed', async () => {
  const [{ teamId }, domain] = [await server.signUp({ teamName: 'Looms' }), freshDomain()];
  const Account = issuer.addAccount({ email: `ada@${domain}` });
  const { page, press, submit, input, sees, reaches, inspect } = await openConsole(
    server,
    `#/teams/${teamId}`,
  );
  await press('Add a domain');
  await submit({ Domain: domain }, 'Add');
  await input('I vouch for it instead, as an administrator').check();
  await press('Verify');
  await press('Set up company sign-in');
  await input('Protocol').selectOption('OIDC');
  await submit({ 'Issuer URL': issuer.url, 'Client ID': issuer.clientId, 'Client secret': 'wrong' }, 'Save');
  await press('Test company sign-in');
  await submit({ Account }, 'Continue');
  await sees(/invalid_client|status 401/);
  await press('Close');
  await press('Edit company sign-in');
  await inspect('company-oidc');
  await submit({ 'Client secret': issuer.clientSecret }, 'Save');
  await sees('Company sign-in is saved.');
  await inspect('company');
  expect(page.url()).toBe(`${server.url}/auth/admin#/teams/${teamId}`);

  const newcomer = await openDevice(`${server.url}/auth/register`);
  await newcomer.submit({ Email: `ada@${domain}` }, COMPANY);
  await newcomer.submit({ Account }, 'Continue');
  await newcomer.reaches('Members of Looms');
  await reaches('Looms');
});

test('a new browser is asked for a mailed code once, and "This wasn’t me" signs it out', async () => {
  const watchful = await startOnLocalhost({
    smtpUrl: smtp.url,
    signInRisk: 'challenge',
    geoipDatabase: writePlaces(),
  });
  const { email } = await watchful.signUp();
  await watchful.guest.run(VerifyEmail, { token: (await smtp.take(email, /^Verify/)).token });
  const { page, press, submit, sees, reaches, signIn, inspect, problems } = await openDevice(
    `${watchful.url}/auth`,
  );
  await signIn(email, PASSWORD);
  await reaches('Check your email');
  await inspect('mailed-code');
  await submit({ Code: /^\d{6}$/m.exec((await smtp.take(email, /code/)).text)![0] }, 'Verify');
  await sees('London, United Kingdom');
  await press('Sign out');
  await signIn(email, PASSWORD);
  await reaches('Your account');

  const owner = await openDevice((await smtp.take(email, /unfamiliar/)).link);
  await owner.reaches('This wasn’t me');
  await owner.inspect('not-me');
  await owner.press('Secure my account');
  await smtp.take(email, /^Reset/);
  await page.reload();
  await reaches('Sign in');
  expect([...problems, ...owner.problems]).toEqual([]);
});
