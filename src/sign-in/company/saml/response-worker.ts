import { messageOf } from '../../../errors.js';
import { checkAssertion, checkEnvelope, parseResponse } from './check-response.js';
import { chooseCertificate, NOT_SIGNED_BY_THEM } from './choose-certificate.js';
import { libraryFor, type SamlRequest } from './library.js';
import { readPerson } from './read-person.js';
import { XmlFault } from './xml.js';

/** The library's own messages quote what was sent. */
const LIBRARY_FAULTS: [RegExp, string][] = [
  [/signature/i, NOT_SIGNED_BY_THEM],
  [/audience/i, 'has another Audience than our entity id'],
  [/issuer/i, 'has another Issuer than the metadata'],
  [/expired|not yet valid|subject confirmation/i, 'has expired or is not valid yet. Check the clocks'],
];

export interface ResponseTask {
  request: SamlRequest;
  SAMLResponse: string;
}

export type Verdict = { person: Record<string, string> } | { fault: string };

/** Runs in a worker thread, since the signature of a large response takes up to a second to check. */
export default async function judgeResponse({ request, SAMLResponse }: ResponseTask): Promise<Verdict> {
  try {
    const response = parseResponse(SAMLResponse);
    checkEnvelope(response, request);
    const library = libraryFor(request, chooseCertificate(response, request.party.certificates));
    const { profile } = await library.validatePostResponseAsync({ SAMLResponse });
    return { person: readPerson(checkAssertion(profile?.getAssertionXml?.() ?? '', request)) };
  } catch (error) {
    if (error instanceof XmlFault) return { fault: error.message };
    return {
      fault: LIBRARY_FAULTS.find(([pattern]) => pattern.test(messageOf(error)))?.[1] ?? 'is not valid',
    };
  }
}
