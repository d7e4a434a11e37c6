import { SAML, ValidateInResponseTo } from '@node-saml/node-saml';
import { messageOf } from '../../../errors.js';
import { digest } from '../../../storage/vault.js';
import type { SamlParty } from '../../../teams/sso-connection.entity.js';
import { ProviderFault } from '../../providers/provider-calls.js';
import type { RoutedProvider, Trip } from '../../providers/provider.js';
import { checkAssertion, checkEnvelope, CLOCK_SKEW_MS, parseResponse } from './check-response.js';
import { chooseCertificate, NOT_SIGNED_BY_THEM } from './choose-certificate.js';
import { readPerson } from './read-person.js';
import { XmlFault } from './xml.js';

/** The library's own messages quote what was sent. */
const LIBRARY_FAULTS: [RegExp, string][] = [
  [/signature/i, NOT_SIGNED_BY_THEM],
  [/audience/i, 'has another Audience than our entity id'],
  [/issuer/i, 'has another Issuer than the metadata'],
  [/expired|not yet valid|subject confirmation/i, 'has expired or is not valid yet. Check the clocks'],
];

/** It follows from the state, which is spent once in SQL. So an assertion works once, on any replica. */
const requestIdOf = ({ state }: Trip): string => `_${digest(state)}`;

/** The Web Browser SSO profile: a request by redirect, and the answer by POST. */
export function samlProvider(party: SamlParty, entityId: string): Omit<RoutedProvider, 'id' | 'path'> {
  const libraryFor = (trip: Trip, idpCert: string | string[] = party.certificates): SAML =>
    new SAML({
      issuer: entityId,
      audience: entityId,
      callbackUrl: trip.callbackUrl,
      entryPoint: party.signInUrl,
      idpIssuer: party.issuer,
      idpCert,
      generateUniqueId: () => requestIdOf(trip),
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

  return {
    authorizationUrl: (attempt) => libraryFor(attempt).getAuthorizeUrlAsync(attempt.state, undefined, {}),

    async receive(form, trip): Promise<Record<string, string>> {
      const SAMLResponse = form.get('SAMLResponse') ?? '';
      const expected = { callbackUrl: trip.callbackUrl, requestId: requestIdOf(trip) };
      try {
        const response = parseResponse(SAMLResponse);
        checkEnvelope(response, expected);
        const library = libraryFor(trip, chooseCertificate(response, party.certificates));
        const { profile } = await library.validatePostResponseAsync({ SAMLResponse });
        const person = readPerson(checkAssertion(profile?.getAssertionXml?.() ?? '', expected));
        return { code: expected.requestId, ...person };
      } catch (error) {
        const known = LIBRARY_FAULTS.find(([pattern]) => pattern.test(messageOf(error)))?.[1];
        throw new ProviderFault(
          `its response ${error instanceof XmlFault ? error.message : (known ?? 'is not valid')}`,
        );
      }
    },

    identify: (received) =>
      Promise.resolve({
        ...Object.fromEntries(received),
        subject: received.get('subject') ?? '',
        emailVerified: true,
      }),

    isUnasked(form): boolean {
      try {
        return !parseResponse(form.get('SAMLResponse') ?? '').getAttribute('InResponseTo');
      } catch {
        return false;
      }
    },
  };
}
