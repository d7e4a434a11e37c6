import type { FastifyInstance } from 'fastify';
import { Reauthentication } from '../account/reauthentication.js';
import { CookiePolicy } from '../http/request/cookie-policy.js';
import { routeOAuth } from '../http/oauth/oauth-routes.js';
import type { PageShell } from '../http/pages/page-shell.js';
import { CompanyArrivals } from '../sign-in/company/arrivals.js';
import { CompanyProviders } from '../sign-in/company/company-providers.js';
import { PasskeyReauthentication } from '../sign-in/passkeys/passkey-reauthentication.js';
import { PasskeySignIn } from '../sign-in/passkeys/passkey-sign-in.js';
import { Passkeys } from '../sign-in/passkeys/passkeys.js';
import { PasskeysResolver } from '../sign-in/passkeys/passkeys.resolver.js';
import { RelyingParty } from '../sign-in/passkeys/relying-party.js';
import { Identities } from '../sign-in/providers/identities.js';
import { LinkRequests } from '../sign-in/providers/link-requests.js';
import { PostedAnswers } from '../sign-in/providers/posted-answers.js';
import { ProviderAddress } from '../sign-in/providers/provider-address.js';
import { ProviderCalls } from '../sign-in/providers/provider-calls.js';
import { listProviders } from '../sign-in/providers/provider-list.js';
import { ProviderSignIn } from '../sign-in/providers/provider-sign-in.js';
import { ProvidersResolver } from '../sign-in/providers/providers.resolver.js';
import { RoundTrips } from '../sign-in/providers/round-trips.js';
import { WaysIn } from '../sign-in/ways-in.js';
import { createCompanyResolvers, type CompanyResolvers } from './company.js';
import type { Services } from './services.js';

/** Sign-in by provider, by a company's own and by passkey. */
export interface OtherWaysIn {
  resolvers: object[];
  company: CompanyResolvers;
  route(app: FastifyInstance, shell: PageShell): void;
}

export function createOtherWaysIn(services: Services): OtherWaysIn {
  const { settings, extensions, address, vault, logger } = services;
  const providers = listProviders(settings, extensions.providers);
  const providerIds = [...providers.keys()];
  const shared = {
    ...services,
    providers,
    companies: new CompanyProviders(services),
    providerAddress: new ProviderAddress(address, settings),
    relyingParty: new RelyingParty(address, settings),
    waysIn: new WaysIn(providerIds),
  };
  const identities = new Identities(shared);
  const links = new LinkRequests(shared);
  const signIn = new ProviderSignIn({ ...shared, identities, arrivals: new CompanyArrivals(services) });
  const calls = new ProviderCalls(settings.providerTimeout, logger, services.outbound.fetch);
  const posted = new PostedAnswers(services.database, vault);
  const trips = new RoundTrips({ ...shared, calls, signIn, identities, posted });
  const cookiePolicy = new CookiePolicy(settings, address, vault, services.keys);

  return {
    resolvers: [
      new ProvidersResolver(providerIds, signIn, identities, links),
      new PasskeysResolver(
        new Passkeys(shared),
        new PasskeySignIn(shared),
        new PasskeyReauthentication({ ...shared, reauthentication: new Reauthentication(services) }),
      ),
    ],
    company: createCompanyResolvers({ ...shared, links }),
    route: (app, shell) => routeOAuth(app, { ...shared, trips, links, cookiePolicy, shell }),
  };
}
