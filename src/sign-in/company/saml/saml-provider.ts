import { Piscina } from 'piscina';
import { packageFile } from '../../../config/package-file.js';
import { digest } from '../../../storage/vault.js';
import type { SamlParty } from '../../../teams/sso-connection.entity.js';
import { ProviderFault } from '../../providers/provider-calls.js';
import type { RoutedProvider, Trip } from '../../providers/provider.js';
import { parseResponse } from './check-response.js';
import { libraryFor, type SamlRequest } from './library.js';
import type { ResponseTask, Verdict } from './response-worker.js';

/** One for the process. It needs no closing, since an idle thread ends. */
const judges = new Piscina<ResponseTask, Verdict>({
  filename: packageFile('dist/sign-in/company/saml/response-worker.js'),
  minThreads: 0,
  maxThreads: 1,
  idleTimeout: 60_000,
  execArgv: [],
});
// A thread that cannot start. Its sign-ins then fail by their deadline.
judges.on('error', () => undefined);

const MAX_WAITING = 200;

/** The Web Browser SSO profile: a request by redirect, and the answer by POST. */
export function samlProvider(party: SamlParty, entityId: string): Omit<RoutedProvider, 'id' | 'path'> {
  const requestOf = ({ callbackUrl, state }: Trip): SamlRequest => ({
    party,
    entityId,
    callbackUrl,
    // It follows from the state, which is spent once in SQL. So an assertion works once, on any replica.
    requestId: `_${digest(state)}`,
  });

  return {
    authorizationUrl: (attempt) =>
      libraryFor(requestOf(attempt)).getAuthorizeUrlAsync(attempt.state, undefined, {}),

    async receive(form, trip): Promise<Record<string, string>> {
      if (judges.queueSize >= MAX_WAITING) throw new ProviderFault('too many people are signing in at once');
      const request = requestOf(trip);
      const verdict = await judges.run({ request, SAMLResponse: form.get('SAMLResponse') ?? '' });
      if ('fault' in verdict) throw new ProviderFault(`its response ${verdict.fault}`);
      return { code: request.requestId, ...verdict.person };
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
