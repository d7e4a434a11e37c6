import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { InMemoryLRUCache } from '@apollo/utils.keyvaluecache';
import { GraphQLError, OperationTypeNode, type DocumentNode } from 'graphql';
import type { GatehouseContext } from '../access/visit.js';
import type { Logger } from '../config/logger.js';
import type { Settings } from '../config/settings.js';
import { stringifyResult } from './json-text.js';
import { maskError, reportErrors } from './mask-errors.js';
import { finalMarking } from './one-piece.js';
import { VALIDATION_OPTIONS } from './operation-limits.js';
import type { ErrorObservers } from './present-errors.js';
import { QUERY_CACHE_SIZE } from './query-cache.js';
import type { Graph } from './served-graph.js';
import { tokenErrorReporting } from './token-error.js';

export async function startApolloServer(
  graph: Graph,
  { settings, logger, onRefusal }: ErrorObservers & { settings: Pick<Settings, 'introspection'> },
  plugin: ApolloServerPlugin<GatehouseContext>,
): Promise<ApolloServer<GatehouseContext>> {
  const server = new ApolloServer<GatehouseContext>({
    ...graph,
    introspection: settings.introspection,
    validationOptions: VALIDATION_OPTIONS,
    nodeEnv: 'production',
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    persistedQueries: false,
    // The route takes only JSON bodies, which a form on another site cannot send.
    csrfPrevention: false,
    formatError: (formatted, error) => {
      const masked = maskError(formatted, error);
      onRefusal(masked.extensions?.code);
      return masked;
    },
    // Apollo's own bound of 30 MB of JSON allows several times that in memory.
    documentStore: new InMemoryLRUCache<DocumentNode>({
      ...QUERY_CACHE_SIZE,
      sizeCalculation: (document) => (document.loc?.end ?? 0) + 1,
    }),
    stringifyResult,
    logger: {
      debug: (message) => logger.debug({}, String(message)),
      info: (message) => logger.info({}, String(message)),
      warn: (message) => logger.warn({}, String(message)),
      error: (message) => logger.error({}, String(message)),
    },
    plugins: [
      errorReporting(logger),
      tokenErrorReporting,
      noSubscriptions,
      finalMarking,
      plugin,
      ...(graph.plugins ?? []),
      // The first two cost time on every field; the rest would talk to Apollo's cloud.
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await server.start();
  return server;
}

export function errorReporting(logger: Logger): ApolloServerPlugin<GatehouseContext> {
  return {
    requestDidStart: () =>
      Promise.resolve({
        didEncounterErrors({ errors, contextValue }): Promise<void> {
          reportErrors(errors, contextValue.gatehouse.transport.requestId, logger);
          return Promise.resolve();
        },
      }),
  };
}

/** Apollo Server would run one as if it were a query. */
const noSubscriptions: ApolloServerPlugin<GatehouseContext> = {
  requestDidStart: () =>
    Promise.resolve({
      didResolveOperation({ operation }): Promise<void> {
        if (operation?.operation !== OperationTypeNode.SUBSCRIPTION) return Promise.resolve();
        const extensions = { code: 'BAD_USER_INPUT', field: 'query', http: { status: 400 } };
        throw new GraphQLError(
          'A subscription needs "Accept: text/event-stream", or a WebSocket with the graphql-ws protocol.',
          { extensions },
        );
      },
    }),
};
