import { createRequire } from 'node:module';

// Not imported, since its types would bring all of a browser's into the server's.
const { DOMParser } = createRequire(import.meta.url)('@xmldom/xmldom') as {
  DOMParser: new (options: object) => {
    parseFromString(text: string, type: string): { documentElement: XmlElement | null };
  };
};

export const NAMESPACES = {
  metadata: 'urn:oasis:names:tc:SAML:2.0:metadata',
  protocol: 'urn:oasis:names:tc:SAML:2.0:protocol',
  assertion: 'urn:oasis:names:tc:SAML:2.0:assertion',
  signature: 'http://www.w3.org/2000/09/xmldsig#',
};

/** As much of the DOM as is used here. */
export interface XmlElement {
  readonly namespaceURI: string | null;
  readonly localName: string;
  readonly textContent: string | null;
  readonly childNodes: ArrayLike<XmlElement>;
  readonly attributes: ArrayLike<{ readonly value: string }>;
  getAttribute(name: string): string | null;
  getElementsByTagNameNS(namespace: string, name: string): ArrayLike<XmlElement>;
}

/** What is wrong with a document, as words that can follow "it". */
export class XmlFault extends Error {}

/** The parser searches the whole text once for each name of an element. SAML and WS-Federation have far fewer. */
const MAX_NAMES = 200;

/** The root element. `maxMarks` bounds the tags and attributes, since a signature's check costs more for each. */
export function parseXml(text: string, maxMarks: number): XmlElement {
  if (/<!(?!--|\[CDATA\[)/.test(text)) throw new XmlFault('has a DTD, which is not allowed');
  if ((text.match(/<|=\s*["']/g)?.length ?? 0) > maxMarks) throw new XmlFault('has too many elements');
  if (new Set(text.match(/<[^/!?<>][^\s/<>]*/g)).size > MAX_NAMES)
    throw new XmlFault('has too many kinds of element');
  const refuse = (): never => {
    throw new XmlFault('is not well-formed XML');
  };
  const parser = new DOMParser({ errorHandler: { warning: refuse, error: refuse, fatalError: refuse } });
  return parser.parseFromString(text.trim(), 'text/xml').documentElement ?? refuse();
}

type Namespace = keyof typeof NAMESPACES;

export const isNamed = (element: XmlElement, namespace: Namespace, name: string): boolean =>
  element.namespaceURI === NAMESPACES[namespace] && element.localName === name;

/** The elements at the end of a path of children. */
export function childrenAt(parent: XmlElement, namespace: Namespace, ...path: string[]): XmlElement[] {
  return path.reduce(
    (found, name) =>
      found.flatMap((each) => Array.from(each.childNodes).filter((child) => isNamed(child, namespace, name))),
    [parent],
  );
}

export const descendants = (parent: XmlElement, namespace: Namespace, name: string): XmlElement[] =>
  Array.from(parent.getElementsByTagNameNS(NAMESPACES[namespace], name));

/** All of its text, so that a comment within cannot cut a name short. */
export const textOf = (element: XmlElement | undefined): string => element?.textContent?.trim() ?? '';
