import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SignedXml } from 'xml-crypto';
import { temporaryFolder } from './stores.js';

export const IDP = 'https://idp.example/entity';
const SAML = 'urn:oasis:names:tc:SAML:2.0';

export function createSigningKey() {
  const folder = temporaryFolder();
  const [certFile, keyFile] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const request = ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-subj', '/CN=idp', '-days', '2'];
  execFileSync('openssl', [...request, '-out', certFile, '-keyout', keyFile], { stdio: 'pipe' });
  return { certFile, keyFile, cert: readFileSync(certFile, 'utf8'), key: readFileSync(keyFile, 'utf8') };
}
type Key = ReturnType<typeof createSigningKey>;

export function metadataOf(keys: Key[], entityId = IDP) {
  const descriptors = keys.map(
    ({ cert }) => `<KeyDescriptor use="signing"><KeyInfo xmlns="http://www.w3.org/2000/09/xmldsig#"><X509Data>
      <X509Certificate>${cert.replace(/-----.*-----/g, '')}</X509Certificate></X509Data></KeyInfo></KeyDescriptor>`,
  );
  return `<?xml version="1.0"?><EntityDescriptor xmlns="${SAML}:metadata" entityID="${entityId}">
    <IDPSSODescriptor protocolSupportEnumeration="${SAML}:protocol">${descriptors.join('')}
    <SingleSignOnService Binding="${SAML}:bindings:HTTP-Redirect" Location="https://idp.example/sso?app=1"/>
    </IDPSSODescriptor></EntityDescriptor>`;
}

export interface Facts {
  requestId: string;
  callbackUrl: string;
  audience: string;
  email: string;
  subject: string;
}

export const inMinutes = (minutes: number) => new Date(Date.now() + minutes * 60_000).toISOString();

/** An unsigned response, for a test to spoil before or after it is signed. */
export function responseOf({ requestId, callbackUrl, audience, email, subject }: Facts) {
  const attribute = (name: string, value: string) =>
    `<a:Attribute Name="${name}"><a:AttributeValue>${value}</a:AttributeValue></a:Attribute>`;
  return [
    `<p:Response xmlns:p="${SAML}:protocol" xmlns:a="${SAML}:assertion" ID="_response" Version="2.0" IssueInstant="${inMinutes(0)}" Destination="${callbackUrl}" InResponseTo="${requestId}">`,
    `<a:Issuer>${IDP}</a:Issuer><p:Status><p:StatusCode Value="${SAML}:status:Success"/></p:Status>`,
    `<a:Assertion ID="_assertion" Version="2.0" IssueInstant="${inMinutes(0)}"><a:Issuer>${IDP}</a:Issuer>`,
    `<a:Subject><a:NameID Format="${SAML}:nameid-format:persistent">${subject}</a:NameID>`,
    `<a:SubjectConfirmation Method="${SAML}:cm:bearer"><a:SubjectConfirmationData InResponseTo="${requestId}" Recipient="${callbackUrl}" NotOnOrAfter="${inMinutes(5)}"/></a:SubjectConfirmation></a:Subject>`,
    `<a:Conditions NotBefore="${inMinutes(-1)}" NotOnOrAfter="${inMinutes(5)}"><a:AudienceRestriction><a:Audience>${audience}</a:Audience></a:AudienceRestriction></a:Conditions>`,
    `<a:AttributeStatement>${attribute('email', email)}${attribute('firstName', 'Ada')}${attribute('lastName', 'King')}${attribute('role', 'ADMIN')}</a:AttributeStatement>`,
    '</a:Assertion></p:Response>',
  ].join('');
}

export function sign(
  xml: string,
  { key }: Key,
  element: 'Assertion' | 'Response' = 'Assertion',
  {
    signatureAlgorithm = 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256',
    digestAlgorithm = 'http://www.w3.org/2001/04/xmlenc#sha256',
  } = {},
) {
  const canonical = 'http://www.w3.org/2001/10/xml-exc-c14n#';
  const signer = new SignedXml({
    privateKey: key,
    canonicalizationAlgorithm: canonical,
    signatureAlgorithm,
  });
  const xpath = `//*[local-name()='${element}']`;
  signer.addReference({
    xpath,
    digestAlgorithm,
    transforms: ['http://www.w3.org/2000/09/xmldsig#enveloped-signature', canonical],
  });
  signer.computeSignature(xml, {
    location: { reference: `${xpath}/*[local-name()='Issuer']`, action: 'after' },
  });
  return signer.getSignedXml();
}
