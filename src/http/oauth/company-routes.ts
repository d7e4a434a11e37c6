import type { FastifyInstance, FastifyRequest } from 'fastify';
import { withParameters } from '../../config/public-address.js';
import { pathOfTeam } from '../../sign-in/company/company-providers.js';
import type { RoutedProvider } from '../../sign-in/providers/provider.js';
import { formOf, queryOf, type TripDependencies, type TripHandlers } from './trip-handlers.js';

type Request = FastifyRequest<{ Params: { teamId: string } }>;

export function routeCompanies(scope: FastifyInstance, trips: TripHandlers, deps: TripDependencies): void {
  const { companies, providerAddress, settings } = deps;
  const providerOf = ({ params }: Request): Promise<RoutedProvider> => companies.forTeam(params.teamId);
  const baseOf = ({ headers, params }: Request): string =>
    providerAddress.base(headers.host) + pathOfTeam(params.teamId);
  // A HEAD, as link scanners send, must spend nothing.
  const options = { exposeHeadRoute: false };

  scope.get('/auth/sso', options, (request, reply) =>
    trips.start(reply, () => companies.forAddress(queryOf(request).get('email'))),
  );
  scope.get('/auth/sso/:teamId', options, async (request: Request, reply) => {
    if (queryOf(request).has('link')) return trips.link(reply, await providerOf(request));
    return trips.start(reply, () =>
      companies.assertOpen(request.params.teamId).then(() => providerOf(request)),
    );
  });
  scope.post('/auth/sso/:teamId', async (request: Request, reply) =>
    trips.link(reply, await providerOf(request)),
  );
  scope.get('/auth/sso/:teamId/callback', options, async (request: Request, reply) =>
    trips.callback(reply, await providerOf(request)),
  );
  scope.post('/auth/sso/:teamId/callback', async (request: Request, reply) => {
    const [provider, form] = [await providerOf(request), formOf(request)];
    return (await trips.isUnasked(provider, form))
      ? reply.redirect(ownBeginning(request, form.get('RelayState')), 303)
      : trips.receive(reply, provider);
  });
  scope.get('/auth/sso/:teamId/metadata', async (request: Request, reply) => {
    const { ownMetadata } = await import('../../sign-in/company/saml/metadata.js');
    const entityId = companies.entityId(request.params.teamId);
    return reply
      .type('application/samlmetadata+xml')
      .send(ownMetadata(entityId, `${baseOf(request)}/callback`));
  });

  /** An assertion that nobody asked for is bound to no browser, so it is dropped, and a sign-in begins here. */
  function ownBeginning(request: Request, relayState: string | null): string {
    const redirectTo = allowedTarget(request, relayState);
    if (settings.hostedPages)
      return withParameters(trips.signInPage(request), {
        sso: request.params.teamId,
        ...(redirectTo && { redirectTo }),
      });
    return withParameters(baseOf(request), {
      redirectTo: redirectTo ?? settings.appUrl ?? settings.frontendUrl ?? '',
    });
  }

  function allowedTarget({ headers }: Request, target: string | null): string | null {
    try {
      return target ? providerAddress.redirect(headers.host, target) : null;
    } catch {
      return null;
    }
  }
}
