import { X509Certificate } from 'node:crypto';
import { isProviderUrl } from '../../../config/provider-settings.js';
import { badInput } from '../../../errors.js';
import { escapeHtml } from '../../../escape-html.js';
import type { SamlParty } from '../../../teams/sso-connection.entity.js';
import {
  childrenAt,
  descendants,
  isNamed,
  NAMESPACES,
  parseXml,
  textOf,
  XmlFault,
  type XmlElement,
} from './xml.js';

const BINDING = 'urn:oasis:names:tc:SAML:2.0:bindings:HTTP-';
const MAX_MARKS = 10_000;
const MAX_CERTIFICATES = 5;
const MAX_CERTIFICATE_LENGTH = 8000;
const MAX_URL_LENGTH = 1024;

/** What a connection keeps of an identity provider's metadata. */
export function readMetadata(xml: string): SamlParty {
  try {
    if (/^\s*https?:/i.test(xml)) throw new XmlFault('is an address. Open it, and paste the XML');
    // A browser shows XML under a sentence of its own, which is often copied along.
    return partyIn(parseXml(xml.slice(Math.max(0, xml.indexOf('<'))), MAX_MARKS));
  } catch (error) {
    throw error instanceof XmlFault ? badInput('samlMetadata', `samlMetadata ${error.message}.`) : error;
  }
}

function partyIn(root: XmlElement): SamlParty {
  const entities = isNamed(root, 'metadata', 'EntityDescriptor')
    ? [root]
    : descendants(root, 'metadata', 'EntityDescriptor');
  const providers = entities.flatMap((entity) =>
    childrenAt(entity, 'metadata', 'IDPSSODescriptor').map((role) => ({ entity, role })),
  );
  const [provider, another] = providers;
  if (!provider) throw new XmlFault('describes no identity provider: it has no IDPSSODescriptor');
  if (another) throw new XmlFault('describes several identity providers. Paste that of one');
  const issuer = provider.entity.getAttribute('entityID')?.trim();
  if (!issuer || issuer.length > MAX_URL_LENGTH) throw new XmlFault('has no usable entityID');

  const signInUrl = childrenAt(provider.role, 'metadata', 'SingleSignOnService')
    .find((service) => service.getAttribute('Binding') === `${BINDING}Redirect`)
    ?.getAttribute('Location')
    ?.trim();
  if (!signInUrl) throw new XmlFault('has no SingleSignOnService with the HTTP-Redirect binding');
  if (signInUrl.length > MAX_URL_LENGTH || !isProviderUrl(signInUrl))
    throw new XmlFault('has a SingleSignOnService that is not at an https URL');
  return { kind: 'SAML', issuer, signInUrl, certificates: certificatesIn(provider.role) };
}

function certificatesIn(role: XmlElement): string[] {
  const written = childrenAt(role, 'metadata', 'KeyDescriptor')
    .filter((key) => key.getAttribute('use') !== 'encryption')
    .flatMap((key) => descendants(key, 'signature', 'X509Certificate'))
    .map((certificate) => textOf(certificate).replace(/-----[A-Z ]+-----|\s/g, ''));
  const certificates = [...new Set(written)];
  if (certificates.length === 0) throw new XmlFault('has no signing certificate');
  if (certificates.length > MAX_CERTIFICATES)
    throw new XmlFault(`has more than ${MAX_CERTIFICATES} signing certificates`);
  if (!certificates.every(isCertificate)) throw new XmlFault('has a certificate that cannot be read');
  return certificates;
}

function isCertificate(base64: string): boolean {
  try {
    return (
      base64.length <= MAX_CERTIFICATE_LENGTH &&
      Boolean(new X509Certificate(Buffer.from(base64, 'base64')).publicKey)
    );
  } catch {
    return false;
  }
}

/** What an identity provider can be given in place of our two addresses. */
export function ownMetadata(entityId: string, callbackUrl: string): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<EntityDescriptor xmlns="${NAMESPACES.metadata}" entityID="${escapeHtml(entityId)}">
  <SPSSODescriptor protocolSupportEnumeration="${NAMESPACES.protocol}" AuthnRequestsSigned="false" WantAssertionsSigned="true">
    <AssertionConsumerService index="0" isDefault="true" Binding="${BINDING}POST" Location="${escapeHtml(callbackUrl)}"/>
  </SPSSODescriptor>
</EntityDescriptor>
`;
}
