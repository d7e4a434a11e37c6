import { childrenAt, textOf, type XmlElement } from './xml.js';

const CLAIMS = 'http://schemas.xmlsoap.org/ws/2005/05/identity/claims/';

/** The usual names of each attribute, in lower case, the surest first. */
const NAMES = {
  email: [
    'email',
    'mail',
    'emailaddress',
    'user.email',
    `${CLAIMS}emailaddress`,
    'urn:oid:0.9.2342.19200300.100.1.3',
    'urn:oid:1.2.840.113549.1.9.1',
  ],
  name: [
    'displayname',
    'http://schemas.microsoft.com/identity/claims/displayname',
    'urn:oid:2.16.840.1.113730.3.1.241',
    'name',
    'cn',
    'urn:oid:2.5.4.3',
  ],
  given: ['givenname', 'firstname', 'first_name', `${CLAIMS}givenname`, 'urn:oid:2.5.4.42'],
  family: ['sn', 'surname', 'lastname', 'last_name', `${CLAIMS}surname`, 'urn:oid:2.5.4.4'],
};

/** Who an assertion is about. No other attribute is read, so none can grant a role. */
export function readPerson(assertion: XmlElement): Record<'subject' | 'email' | 'name', string> {
  const attributes = new Map(
    childrenAt(assertion, 'assertion', 'AttributeStatement', 'Attribute').map((attribute) => [
      attribute.getAttribute('Name')?.toLowerCase(),
      textOf(childrenAt(attribute, 'assertion', 'AttributeValue')[0]),
    ]),
  );
  const read = (kind: keyof typeof NAMES): string =>
    NAMES[kind].map((name) => attributes.get(name)).find(Boolean) ?? '';
  const [nameId] = childrenAt(assertion, 'assertion', 'Subject', 'NameID');
  const email = read('email') || textOf(nameId);
  return {
    // A transient id is new at each sign-in.
    subject: nameId?.getAttribute('Format')?.endsWith(':transient') ? email.toLowerCase() : textOf(nameId),
    email,
    name: read('name') || `${read('given')} ${read('family')}`,
  };
}
