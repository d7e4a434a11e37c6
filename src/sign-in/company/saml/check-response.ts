import { childrenAt, descendants, isNamed, parseXml, textOf, XmlFault, type XmlElement } from './xml.js';

// The library checks the signature, the issuer, the audience and the conditions' times. These are the checks that it
// leaves out, or only logs: SAML 2.0 Profiles, section 4.1.4.3.

/** Room for some 500 groups. */
const MAX_MARKS = 3000;
/** A namespace is declared once, but written out again at each use when the signature is checked. */
const MAX_ATTRIBUTE_LENGTH = 1024;
export const CLOCK_SKEW_MS = 120_000;
const STATUS = 'urn:oasis:names:tc:SAML:2.0:status:';
const BEARER = 'urn:oasis:names:tc:SAML:2.0:cm:bearer';

export interface Expected {
  callbackUrl: string;
  requestId: string;
}

export function parseResponse(base64: string): XmlElement {
  const response = parseXml(Buffer.from(base64, 'base64').toString(), MAX_MARKS);
  if (!isNamed(response, 'protocol', 'Response')) throw new XmlFault('is no SAML response');
  for (const { attributes } of [response, ...Array.from(response.getElementsByTagNameNS('*', '*'))]) {
    if (Array.from(attributes).some(({ value }) => value.length > MAX_ATTRIBUTE_LENGTH))
      throw new XmlFault('has an XML attribute that is too long');
  }
  return response;
}

/** The envelope may be unsigned, so it can refuse a sign-in but never allow one. */
export function checkEnvelope(response: XmlElement, { callbackUrl, requestId }: Expected): void {
  const codes = descendants(response, 'protocol', 'StatusCode').map(
    (code) => code.getAttribute('Value') ?? '',
  );
  if (codes[0] !== `${STATUS}Success`) {
    const names = codes.slice(0, 2).map((code) => /\w{1,40}$/.exec(code.slice(-40))?.[0]);
    throw new XmlFault(`has the status ${names.join(', ') || 'of a failure'}`);
  }
  if (response.getAttribute('Destination') !== callbackUrl)
    throw new XmlFault(`has another Destination than ${callbackUrl}`);
  if (response.getAttribute('InResponseTo') !== requestId) throw new XmlFault('answers another request');
  if (descendants(response, 'assertion', 'EncryptedAssertion').length > 0)
    throw new XmlFault('has an encrypted assertion. Turn encryption off');
  const methods = descendants(response, 'signature', 'SignatureMethod');
  if (methods.length === 0) throw new XmlFault('is not signed');
  const digests = descendants(response, 'signature', 'DigestMethod');
  if ([...methods, ...digests].some((method) => /sha1$/i.test(method.getAttribute('Algorithm') ?? '')))
    throw new XmlFault('is signed with SHA-1. Choose SHA-256');
  if (!methods.every((method) => /#rsa-sha(256|512)$/.test(method.getAttribute('Algorithm') ?? '')))
    throw new XmlFault('is signed with an algorithm that is not supported. Choose RSA-SHA256');
}

/** `signedXml` is the assertion as its signature covered it. One confirmation must meet all three checks. */
export function checkAssertion(signedXml: string, { callbackUrl, requestId }: Expected): XmlElement {
  const assertion = parseXml(signedXml, Infinity);
  let fitting = childrenAt(assertion, 'assertion', 'Subject', 'SubjectConfirmation')
    .filter((confirmation) => confirmation.getAttribute('Method') === BEARER)
    .flatMap((confirmation) => childrenAt(confirmation, 'assertion', 'SubjectConfirmationData'));
  const narrow = (name: string, holds: (value: string) => boolean, fault: string): void => {
    fitting = fitting.filter((data) => holds(data.getAttribute(name) ?? ''));
    if (fitting.length === 0) throw new XmlFault(fault);
  };
  narrow(
    'Recipient',
    (value) => value === callbackUrl,
    `has no bearer confirmation whose Recipient is ${callbackUrl}`,
  );
  narrow('InResponseTo', (value) => value === requestId, 'has an assertion that answers another request');
  narrow(
    'NotOnOrAfter',
    (value) => Date.parse(value) > Date.now() - CLOCK_SKEW_MS,
    'has expired. Check the clocks',
  );
  if (!textOf(childrenAt(assertion, 'assertion', 'Subject', 'NameID')[0]))
    throw new XmlFault('has no NameID');
  return assertion;
}
