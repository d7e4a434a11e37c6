import { inflateRawSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { parseResponse } from '../../src/sign-in/company/saml/check-response.js';
import { chooseCertificate } from '../../src/sign-in/company/saml/choose-certificate.js';
import { readMetadata } from '../../src/sign-in/company/saml/metadata.js';
import { ExchangeOAuthCode } from '../generated/operations.js';
import { SET_CONNECTION, startCompany } from '../support/company.js';
import { parametersOf } from '../support/provider-journey.js';
import {
  createSigningKey,
  IDP,
  inMinutes,
  metadataOf,
  responseOf,
  sign,
  type Facts,
} from '../support/saml.js';
import { startServer } from '../support/server.js';
import { UserAgent } from '../support/user-agent.js';

const [key, nextKey, strangeKey] = [createSigningKey(), createSigningKey(), createSigningKey()];
const server = await startServer({ frontendOrigins: 'https://app.example.com' });
const replica = await startServer({ publicUrl: server.url }, server.stores);
const admin = await server.signUpAs('ADMIN');
const company = await startCompany(server, admin, { samlMetadata: metadataOf([key, nextKey]) });
const { callbackUrl, entityId } = company.connection;

/** As a browser sends it from another site: with no cookie. */
const post = (xml: string, RelayState: string, url = callbackUrl) =>
  new UserAgent().request(url, {
    method: 'POST',
    body: new URLSearchParams({ SAMLResponse: btoa(xml), RelayState }),
  });

async function begin(more: Partial<Facts> = {}) {
  const browser = new UserAgent();
  const { SAMLRequest, RelayState: state } = parametersOf(await browser.next(company.startUrl));
  const requestId = / ID="([^"]+)"/.exec(inflateRawSync(Buffer.from(SAMLRequest, 'base64')).toString())![1];
  const email = company.address();
  const facts = { requestId, callbackUrl, audience: entityId, email, subject: `id-${email}`, ...more };
  const finish = async (xml: string) =>
    parametersOf(await browser.next((await post(xml, state)).headers.get('location')!));
  return { ...facts, browser, state, unsigned: responseOf(facts), finish };
}

async function userOf({ code, error_description }: Record<string, string>) {
  expect(error_description).toBeUndefined();
  const { exchangeOAuthCode } = await server.guest.run(ExchangeOAuthCode, { code });
  const client = server.guest.withToken((exchangeOAuthCode as { accessToken: string }).accessToken);
  return client.run('{ me { id email emailVerified name role } session { teamRole team { id } } }');
}

test.each([
  ['its assertion', (xml: string) => sign(xml, key)],
  ['all of it', (xml: string) => sign(xml, key, 'Response')],
  ['both, by the second certificate', (xml: string) => sign(sign(xml, nextKey), nextKey, 'Response')],
])(
  'a response with a signature on %s brings a newcomer into the team, with no role of its own',
  async (_, signed) => {
    const { unsigned, finish, email } = await begin();
    expect(await userOf(await finish(signed(unsigned)))).toMatchObject({
      me: { email, emailVerified: true, name: 'Ada King', role: 'USER' },
      session: { teamRole: 'MEMBER', team: { id: company.teamId } },
    });
  },
);

const DSIG = 'http://www.w3.org/2000/09/xmldsig#';
const ASSERTION = /<a:Assertion.*<\/a:Assertion>/s;
const SIGNATURE = /<Signature.*<\/Signature>/s;
const before = (pattern: RegExp | string, text: string) => (xml: string) =>
  sign(xml.replace(pattern, text), key);
/** The signed assertion, and an unsigned one like it for somebody else. */
function forge(xml: string, build: (signed: string, forged: string) => string) {
  const response = sign(xml, key);
  const forged = ASSERTION.exec(xml)![0].replace(/>(id-)?\w+@/g, '>$1boss@');
  return response.replace(ASSERTION, (signed) => build(signed, forged));
}

test.each<[string, (xml: string) => string, RegExp]>([
  ['no signature', (xml) => xml, /is not signed\./],
  ['a strange key', (xml) => sign(xml, strangeKey), /not signed by a certificate/],
  [
    'a SHA-1 signature',
    (xml) => sign(xml, key, 'Assertion', { signatureAlgorithm: `${DSIG}rsa-sha1` }),
    /SHA-1/,
  ],
  ['a SHA-1 digest', (xml) => sign(xml, key, 'Assertion', { digestAlgorithm: `${DSIG}sha1` }), /SHA-1/],
  [
    'a PSS signature',
    (xml) =>
      sign(xml, key, 'Assertion', {
        signatureAlgorithm: 'http://www.w3.org/2007/05/xmldsig-more#sha256-rsa-MGF1',
      }),
    /Choose RSA-SHA256/,
  ],
  ['a change after signing', (xml) => sign(xml, key).replace('>Ada<', '>Eve<'), /not signed by/],
  [
    'a second assertion before the signed one',
    (xml) => forge(xml, (signed, forged) => forged + signed),
    /not signed by/,
  ],
  [
    'a second assertion after it',
    (xml) => forge(xml, (signed, forged) => signed + forged.replace('_assertion', '_other')),
    /not signed by/,
  ],
  [
    'the signed assertion wrapped in a forged one',
    (xml) => forge(xml, (signed, forged) => forged.replace('</a:Assertion>', `${signed}$&`)),
    /not signed by/,
  ],
  [
    'the signature moved to a forged assertion',
    (xml) =>
      forge(xml, (signed, forged) => {
        const moved = forged
          .replace('_assertion', '_other')
          .replace('</a:Issuer>', `$&${SIGNATURE.exec(signed)![0]}`);
        return `<p:Extensions>${signed.replace(SIGNATURE, '')}</p:Extensions>${moved}`;
      }),
    /not signed by/,
  ],
  [
    'a signed response wrapped in a forged one',
    (xml) =>
      xml
        .replace('_response', '_outer')
        .replace('<p:Status>', `<p:Extensions>${sign(xml, key, 'Response')}</p:Extensions>$&`),
    /not signed by/,
  ],
  [
    'another issuer',
    before(new RegExp(`(?<=<a:Assertion.*)${IDP}`), 'https://other.example'),
    /another Issuer/,
  ],
  ['another audience', before(/(?<=<a:Audience>)[^<]*/, 'https://other.example'), /another Audience/],
  ['no audience', before(/<a:AudienceRestriction>.*<\/a:AudienceRestriction>/, ''), /another Audience/],
  [
    'another destination',
    before(/Destination="[^"]*"/, 'Destination="https://other.example"'),
    /Destination/,
  ],
  ['another recipient', before(/Recipient="[^"]*"/, 'Recipient="https://other.example"'), /Recipient/],
  ['no bearer confirmation', before('cm:bearer', 'cm:holder-of-key'), /no bearer confirmation/],
  [
    'conditions that have expired',
    before(/(?<=NotBefore="[^"]*" NotOnOrAfter=")[^"]*/, inMinutes(-3)),
    /expired/,
  ],
  ['conditions that are yet to come', before(/(?<=NotBefore=")[^"]*/, inMinutes(60)), /not valid yet/],
  [
    'a confirmation that has expired',
    before(/NotOnOrAfter="[^"]*"\/>/, `NotOnOrAfter="${inMinutes(-3)}"/>`),
    /expired/,
  ],
  [
    'an expired confirmation for us, beside a timely one for others',
    (xml) =>
      sign(
        xml.replace(
          /<a:SubjectConfirmation .*<\/a:SubjectConfirmation>/,
          (ours) =>
            ours.replace(/NotOnOrAfter="[^"]*"/, `NotOnOrAfter="${inMinutes(-3)}"`) +
            ours.replace('Recipient="', '$&x'),
        ),
        key,
      ),
    /has expired\./,
  ],
  [
    'an envelope for another request',
    before(/InResponseTo="[^"]*">/, 'InResponseTo="_other">'),
    /response answers another/,
  ],
  [
    'an assertion for another request',
    before(/InResponseTo="[^"]*" Rec/, 'InResponseTo="_other" Rec'),
    /assertion that answers another/,
  ],
  [
    'an assertion for no request',
    before(/InResponseTo="[^"]*" Rec/, 'Rec'),
    /assertion that answers another/,
  ],
  ['a failure as its status', before('status:Success', 'status:Responder'), /status Responder/],
  ['no NameID', before(/<a:NameID.*<\/a:NameID>/, ''), /no NameID/],
  [
    'an encrypted assertion',
    (xml) => xml.replace(ASSERTION, '<a:EncryptedAssertion/>'),
    /Turn encryption off/,
  ],
  ['a DTD', (xml) => `<!DOCTYPE x [<!ENTITY e "e">]>${sign(xml, key)}`, /has a DTD/],
  [
    'thousands of elements',
    (xml) => sign(xml, key).replace('<p:Status>', `${'<x/>'.repeat(3000)}$&`),
    /too many elements/,
  ],
  [
    'a long namespace, which each use would repeat',
    (xml) => sign(xml, key).replace('<a:Subject>', `<x xmlns:n="${'u'.repeat(1025)}"><n:y/></x>$&`),
    /attribute that is too long/,
  ],
  [
    'hundreds of kinds of element',
    (xml) =>
      sign(xml, key).replace('<p:Status>', `${Array.from({ length: 200 }, (_, n) => `<x${n}/>`).join('')}$&`),
    /too many kinds/,
  ],
  ['broken XML', (xml) => sign(xml, key).replace('</p:Status>', '</p:Other>'), /not well-formed/],
])('a response with %s is refused', async (_, spoil, reason) => {
  const { unsigned, finish } = await begin();
  expect(await finish(spoil(unsigned))).toEqual({
    error: 'SERVICE_UNAVAILABLE',
    error_description: expect.stringMatching(reason),
  });
});

test('a response is checked against one certificate, and a stranger’s against none', async () => {
  const { unsigned } = await begin();
  const { certificates } = readMetadata(metadataOf([key, nextKey]));
  const chosen = (signer: typeof key) =>
    chooseCertificate(parseResponse(btoa(sign(unsigned, signer))), certificates);
  expect(chosen(nextKey)).toBe(certificates[1]);
  expect(() => chosen(strangeKey)).toThrow('is not signed by a certificate');
});

test('a comment inside the name or the address cuts neither short', async () => {
  const boss = await begin({ subject: 'boss' });
  const { me } = await userOf(await boss.finish(sign(boss.unsigned, key)));
  const other = await begin({ subject: 'boss.not' });
  const outcome = await other.finish(sign(other.unsigned, key).replace('boss.not', 'boss<!---->.not'));
  expect((await userOf(outcome)).me.id).not.toBe(me.id);

  const outsider = await begin({ email: `${me.email}.other.example` });
  const spoilt = sign(outsider.unsigned, key).replace('.other.example', '<!---->$&');
  expect(await outsider.finish(spoilt)).toMatchObject({ error: 'FORBIDDEN' });
});

test('a transient NameID makes one identity, and not one at each sign-in', async () => {
  const [email, ids] = [company.address(), [] as string[]];
  for (const subject of ['first', 'second']) {
    const { unsigned, finish } = await begin({ email, subject });
    ids.push((await userOf(await finish(sign(unsigned.replace('persistent', 'transient'), key)))).me.id);
  }
  expect(await server.stores.sql('SELECT subject FROM identities WHERE userId = ?', [ids[1]])).toEqual([
    { subject: email },
  ]);
});

describe('an assertion', () => {
  test('works once, on whichever replicas it arrives at once', async () => {
    const { unsigned, state, browser } = await begin();
    const signed = sign(unsigned, key);
    const cookie = [...browser.jar(server.url)].map((pair) => pair.join('=')).join('; ');
    const returns = await Promise.all(
      [server, replica].map(async ({ url }) => {
        const posted = await post(signed, state, callbackUrl.replace(server.url, url));
        return posted.headers.get('location')!.replace(server.url, url);
      }),
    );
    const answers = await Promise.all(
      returns.map((url) => fetch(url, { headers: { cookie }, redirect: 'manual' })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([302, 400]);
    expect((await post(signed, state)).status).toBe(400);
    expect((await (await begin()).finish(signed)).error_description).toMatch(/another request/);
  });

  test('works only in the browser that began, and another spoils nothing', async () => {
    const [{ unsigned, state, finish, email }, thief] = [await begin(), await begin()];
    const signed = sign(unsigned, key);
    const stolen = (await post(signed, state)).headers.get('location')!;
    expect((await thief.browser.request(stolen)).status).toBe(400);
    expect(parametersOf(await thief.browser.next(stolen.replace(state, thief.state))).error).toBe(
      'INVALID_TOKEN',
    );
    expect((await userOf(await finish(signed))).me.email).toBe(email);
  });

  test('cannot be written in the URL', async () => {
    const { browser, state, email } = await begin();
    const query = new URLSearchParams({ state, code: 'x', subject: 'x', email });
    expect(parametersOf(await browser.next(`${callbackUrl}?${query}`)).error).toBe('INVALID_TOKEN');
  });

  test('that nobody asked for begins a sign-in of ours', async () => {
    const unasked = sign((await begin()).unsigned.replace(/ InResponseTo="[^"]*"/g, ''), key);
    const target = async (relayState: string) => (await post(unasked, relayState)).headers.get('location');
    const signIn = `${server.url}/auth/sign-in?sso=${company.teamId}`;
    expect([await target('https://example.org/'), await target('https://app.example.com/a')]).toEqual([
      signIn,
      `${signIn}&redirectTo=https%3A%2F%2Fapp.example.com%2Fa`,
    ]);
  });

  test('of over 256 kB is not read', async () => {
    const { unsigned, state } = await begin();
    const response = await post(sign(unsigned, key) + ' '.repeat(200_000), state);
    expect((await response.json()).errors[0].extensions.code).toBe('LIMIT_EXCEEDED');
  });
});

describe('metadata', () => {
  const good = metadataOf([key]);
  const set = async (samlMetadata: string) => {
    const { teamId } = await server.signUp({ teamName: 'Other' });
    return (await admin.send(SET_CONNECTION, { teamId, input: { samlMetadata } })).errors?.[0].message;
  };

  test.each([
    `\uFEFF\r\n${good.replaceAll('\n', '\r\n')}`,
    `This XML file does not appear to have any style information.\n${good}`,
    good.replace(
      '<IDPSSO',
      `<Extensions>${'<Claim a="b">some long description</Claim>'.repeat(2000)}</Extensions>$&`,
    ),
    good.replace(
      /<EntityDescriptor.*/s,
      '<EntitiesDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata">$&</EntitiesDescriptor>',
    ),
  ])('is taken as people paste it: %#', async (xml) => {
    expect(await set(xml)).toBeUndefined();
  });

  test.each([
    ['https://idp.example/metadata', /is an address/],
    ['nonsense', /not well-formed/],
    [good.slice(0, -30), /not well-formed/],
    [`<!DOCTYPE x SYSTEM "x.dtd">${good}`, /has a DTD/],
    [good.replaceAll('IDPSSO', 'SPSSO'), /no identity provider/],
    [good.replace('use="signing"', 'use="encryption"'), /no signing certificate/],
    [good.replace('MII', 'AAA'), /certificate that cannot be read/],
    [good.replace('HTTP-Redirect', 'HTTP-POST'), /HTTP-Redirect/],
    [good.replace('https://idp.example/sso', 'javascript:alert(1)//'), /not at an https URL/],
  ])('is refused with its cause: %#', async (xml, message) => {
    expect(await set(xml)).toMatch(message);
  });
});
