import type { FastifyInstance, FastifyRequest } from 'fastify';
import { GatehouseError } from '../../errors.js';
import type { RoutedProvider } from '../../sign-in/providers/provider.js';
import { routeCompanies } from './company-routes.js';
import { showFailure } from './oauth-notices.js';
import { queryOf, TripHandlers, type TripDependencies } from './trip-handlers.js';

type Request = FastifyRequest<{ Params: { provider: string } }>;

const MAX_FORM_BYTES = 256 * 1024;

/** The routes by which a browser goes to a provider, or to its company's, and comes back. */
export function routeOAuth(app: FastifyInstance, deps: TripDependencies): void {
  const trips = new TripHandlers(deps);
  void app.register((scope, _options, done) => {
    scope.addHook('onRequest', (_request, reply, next) => {
      reply.header('cache-control', 'no-store').header('referrer-policy', 'no-referrer');
      next();
    });
    scope.addContentTypeParser<string>(
      'application/x-www-form-urlencoded',
      { parseAs: 'string' },
      (_, text, parsed) =>
        text.length > MAX_FORM_BYTES
          ? parsed(
              new GatehouseError(
                'LIMIT_EXCEEDED',
                `A provider's answer may be at most ${MAX_FORM_BYTES} bytes long.`,
              ),
            )
          : parsed(null, new URLSearchParams(text)),
    );
    // A person gets a page. Anything else is left to the app's handler, which answers in JSON.
    scope.setErrorHandler((error, request, reply) => {
      if (!(error instanceof GatehouseError) || !request.headers.accept?.includes('text/html')) throw error;
      const status =
        { NOT_FOUND: 404, FORBIDDEN: 403, SERVICE_UNAVAILABLE: 503 }[error.code as string] ?? 400;
      return showFailure(deps.shell, reply.code(status), error, trips.signInPage(request));
    });
    routeProviders(scope, trips, deps);
    routeCompanies(scope, trips, deps);
    done();
  });
}

function routeProviders(scope: FastifyInstance, trips: TripHandlers, { providers }: TripDependencies): void {
  const providerOf = ({ params }: Request): RoutedProvider => {
    const provider = providers.get(params.provider);
    if (!provider) throw new GatehouseError('NOT_FOUND', 'This provider is not turned on here.');
    return provider;
  };
  // A HEAD, as link scanners send, must spend nothing.
  const options = { exposeHeadRoute: false };
  scope.get('/auth/oauth/:provider', options, async (request: Request, reply) => {
    const provider = providerOf(request);
    return queryOf(request).has('link') ? trips.link(reply, provider) : trips.start(reply, () => provider);
  });
  scope.post('/auth/oauth/:provider', async (request: Request, reply) =>
    trips.link(reply, providerOf(request)),
  );
  scope.get('/auth/oauth/:provider/callback', options, async (request: Request, reply) =>
    trips.callback(reply, providerOf(request)),
  );
  scope.post('/auth/oauth/:provider/callback', async (request: Request, reply) =>
    trips.receive(reply, providerOf(request)),
  );
}
