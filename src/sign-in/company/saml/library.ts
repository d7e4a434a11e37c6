import { SAML, ValidateInResponseTo } from '@node-saml/node-saml';
import type { SamlParty } from '../../../teams/sso-connection.entity.js';
import { CLOCK_SKEW_MS } from './check-response.js';

/** One request to an identity provider. */
export interface SamlRequest {
  party: SamlParty;
  entityId: string;
  callbackUrl: string;
  requestId: string;
}

export const libraryFor = (
  { party, entityId, callbackUrl, requestId }: SamlRequest,
  idpCert: string | string[] = party.certificates,
): SAML =>
  new SAML({
    issuer: entityId,
    audience: entityId,
    callbackUrl,
    entryPoint: party.signInUrl,
    idpIssuer: party.issuer,
    idpCert,
    generateUniqueId: () => requestId,
    acceptedClockSkewMs: CLOCK_SKEW_MS,
    // With both off, it wants one of the two signed.
    wantAssertionsSigned: false,
    wantAuthnResponseSigned: false,
    // check-response.ts does it.
    validateInResponseTo: ValidateInResponseTo.never,
    // Or it would demand a password, and an address as the NameID.
    disableRequestedAuthnContext: true,
    identifierFormat: null,
  });
