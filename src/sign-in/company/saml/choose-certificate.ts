import { publicDecrypt, X509Certificate } from 'node:crypto';
import { descendants, textOf, XmlFault, type XmlElement } from './xml.js';

export const NOT_SIGNED_BY_THEM = 'is not signed by a certificate in the metadata';

/**
 * The one certificate worth checking a response against. The library digests all of it anew for each that it is given,
 * and before it looks at the signature, so a stranger's would be dear. This allows nothing: it does not see what was signed.
 */
export function chooseCertificate(response: XmlElement, certificates: readonly string[]): string {
  // The response's own, and its assertion's.
  const signatures = descendants(response, 'signature', 'SignatureValue').slice(0, 2).map(textOf);
  const chosen = certificates.find((each) => signatures.some((signature) => hasMade(each, signature)));
  if (!chosen) throw new XmlFault(NOT_SIGNED_BY_THEM);
  return chosen;
}

/** The padding of a PKCS #1 v1.5 signature comes out right under its own key alone. */
function hasMade(certificate: string, signature: string): boolean {
  try {
    const { publicKey } = new X509Certificate(Buffer.from(certificate, 'base64'));
    return publicDecrypt(publicKey, Buffer.from(signature, 'base64')).length > 0;
  } catch {
    return false;
  }
}
