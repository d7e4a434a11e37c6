import type { FastifyInstance } from 'fastify';

import { serveSchema, type ServedGraph } from '../graphql/served-graph.js';
import { allowOrigins, corsHeaders, routeCsrf } from '../http/server/browser-access.js';
import { CookiePolicy } from '../http/request/cookie-policy.js';
import { createApp, failureOf, securityHeadersFor } from '../http/server/create-app.js';
import { GraphqlRoute } from '../http/graphql/graphql-route.js';
import { OpenConnections } from '../http/graphql/open-connections.js';
import { routeHealth, type ReadinessCheck } from '../http/server/health-routes.js';
import { routeJwks } from '../http/server/jwks-route.js';
import { drain } from '../http/server/listen.js';
import { mountable, type Handler } from '../http/server/mount.js';
import { openShortCut, type Surroundings } from '../http/server/short-cut.js';
import { routeTokenCheck } from '../http/server/token-check-route.js';
import { PageShell } from '../http/pages/page-shell.js';
import { routePlayground } from '../http/pages/playground.js';
import { bearerToken, type TransportDependencies } from '../http/request/request-transport.js';
import { SocketServer } from '../http/graphql/socket-server.js';
import { CallerWatcher } from '../sessions/caller-watcher.js';
import { documentsByGraph } from './documents.js';
import { openGateway } from './gateway.js';
import type { LocalGraphs } from './local-graphs.js';
import { createMetrics, type Metrics } from './metrics.js';
import { routeHostedPages, signpostFor } from './pages.js';
import type { Services } from './services.js';
import { storageReadiness } from './storage-readiness.js';
import { startTracing } from './tracing.js';

export interface Server {
  app: FastifyInstance;
  handler: Handler;
  sockets: SocketServer;
  transport: TransportDependencies;
}

/** Every route, ready to listen or to be mounted. */
export async function buildServer(services: Services, local: LocalGraphs): Promise<Server> {
  const { settings, extensions, address, vault, keys, logger, teardown } = services;
  const watcher = new CallerWatcher(services);
  teardown.add(() => watcher.stop());
  const cookiePolicy = new CookiePolicy(settings, address, vault, keys);
  const metrics = await createMetrics(services);
  const tracing = await startTracing(services);
  const traced = (graph: ServedGraph): ServedGraph => tracing?.traceGraph(graph) ?? graph;
  const ownApi = traced(serveSchema(local.own));
  const transport = {
    ...services,
    authenticator: tracing?.traceSessions(services.authenticator) ?? services.authenticator,
    documentsOf: documentsByGraph(settings, ownApi),
    onRefusal: metrics.onRefusal,
    watcher,
    connections: new OpenConnections(),
    cookiePolicy,
    extractToken: extensions.extractToken ?? bearerToken,
    // A service or a library user's resolver may want values of any size. Our own fields do not.
    hasOthersFields: Boolean(settings.gatewayConfig) || Boolean(extensions.resolvers?.length),
  };

  const gateway = settings.gatewayConfig
    ? await openGateway(
        settings.gatewayConfig,
        local.wholeSubgraph(),
        services,
        metrics.onServiceCall,
        tracing,
      )
    : null;
  local.inspector.gateway = gateway?.graph;
  const graphs = {
    '/graphql': traced(gateway?.graph ?? serveSchema(local.whole)),
    '/auth/graphql': ownApi,
  };
  const readiness: ReadinessCheck[] = [
    () => storageReadiness(services),
    ...(gateway ? [gateway.readiness] : []),
  ];

  const shell = new PageShell(settings, address, services.languages);
  const app = createApp(logger, settings, signpostFor(services, shell));
  const handler = mountable(app);
  tracing?.traceRoutes(app);
  metrics.route(app);
  await allowOrigins(app, settings.frontendOrigins);
  const routes = new Map<string, GraphqlRoute>();
  for (const [path, graph] of Object.entries(graphs)) {
    const route = await GraphqlRoute.start(graph, transport);
    teardown.add(() => route.stop());
    route.route(app, path);
    routes.set(path, route);
  }
  routeCsrf(app, cookiePolicy);
  local.route(app, shell);
  routeHostedPages(app, services, shell);
  routeJwks(app, services.accessTokens);
  routeTokenCheck(app, services);
  routeHealth(app, readiness);
  if (settings.playground) routePlayground(app);
  teardown.add(() => drain(app));
  await app.ready();
  // Spans, and the log's line for each request, come from Fastify's hooks.
  if (!tracing && !['debug', 'trace'].includes(settings.logLevel))
    openShortCut(app.server, routes, surroundingsOf(services, metrics));

  const sockets = new SocketServer(graphs, transport);
  teardown.add(() => sockets.close());
  app.server.on('upgrade', (request, stream, head) => {
    if (!sockets.upgrade(request, stream, head)) stream.destroy();
  });
  return { app, handler, sockets, transport };
}

function surroundingsOf({ settings, logger }: Services, { onRequest }: Metrics): Surroundings {
  const { publicUrl, frontendOrigins: origins } = settings;
  const headersOf = (origin?: string): string[] => [
    ...Object.entries(securityHeadersFor(publicUrl)).flat(),
    ...corsHeaders(origins, origin),
  ];
  const [usual, byOrigin] = [
    headersOf(),
    new Map<unknown, string[]>(origins.map((each) => [each, headersOf(each)])),
  ];
  return {
    headersFor: (origin) => byOrigin.get(origin) ?? usual,
    failure: (error, requestId) => failureOf(logger, error, requestId),
    observe: onRequest,
  };
}
