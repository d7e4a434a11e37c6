import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import type { ApolloServerPlugin } from '@apollo/server';
import type { GraphQLSchema } from 'graphql';
import type { GatehouseContext } from './access/visit.js';
import type { Logger } from './config/logger.js';
import { parseSettings, type Settings, type SettingsInput } from './config/settings.js';
import { errorReporting } from './graphql/apollo-server.js';
import { maskError } from './graphql/mask-errors.js';
import { tokenErrorReporting } from './graphql/token-error.js';
import { variableLimits } from './graphql/variable-limits.js';
import { buildContext } from './http/graphql/build-context.js';
import { listen } from './http/server/listen.js';
import type { Handler } from './http/server/mount.js';
import type { RequestHead } from './http/request/request-transport.js';
import { startBackgroundWork } from './wiring/background.js';
import { declaredScopes } from './wiring/declared-scopes.js';
import { withoutExtensions, type Extensions } from './wiring/extensions.js';
import { openFoundation } from './wiring/foundation.js';
import { guardSchema, type GuardOptions } from './wiring/guard-schema.js';
import { buildLocalGraphs } from './wiring/local-graphs.js';
import { buildServer } from './wiring/server.js';
import { createServices } from './wiring/services.js';
import { Teardown } from './wiring/teardown.js';

export type GatehouseOptions = SettingsInput & Extensions;

export interface Gatehouse {
  /** Listens on `host` and `port`, and returns the public URL. */
  listen(): Promise<string>;
  /** Serves every route inside your own server. Other requests go to `next`. */
  readonly handler: Handler;
  /** For your own server's `upgrade` event. False if the request is not for Gatehouse. */
  readonly upgrade: (request: IncomingMessage, socket: Duplex, head: Buffer) => boolean;

  /** Gatehouse's API and your resolvers, with the rules enforced. */
  readonly schema: GraphQLSchema;
  /** That schema with error masking and logging, to spread into `new ApolloServer()`. */
  readonly apolloOptions: {
    schema: GraphQLSchema;
    formatError: typeof maskError;
    includeStacktraceInErrorResponses: false;
    plugins: ApolloServerPlugin<GatehouseContext>[];
  };
  /** The context that `schema` and guarded schemas need. Pass the response too, if clients use cookies. */
  context(
    request: RequestHead | Request,
    response?: Pick<ServerResponse, 'appendHeader'>,
  ): Promise<GatehouseContext>;
  /** `guardSchema` with this instance's roles and logger, and its scopes unless others are given. */
  guardSchema(
    schema: GraphQLSchema,
    options?: Pick<GuardOptions, 'scopes' | 'defaultAccess' | 'globalIds'>,
  ): GraphQLSchema;

  readonly logger: Logger;
  /** Lets the requests in flight finish, then closes every connection and thread. */
  close(): Promise<void>;
}

/**
 * Opens the database, runs its migrations and builds the server. It reads no environment variable.
 *
 * @example
 * const gatehouse = await createGatehouse({ port: 4000 });
 * console.log(await gatehouse.listen());
 */
export async function createGatehouse(options: GatehouseOptions = {}): Promise<Gatehouse> {
  return assemble(parseSettings(withoutExtensions(options)), options);
}

export function assemble(settings: Settings, extensions: Extensions = {}): Promise<Gatehouse> {
  const teardown = new Teardown();
  return teardown.guard(async () => {
    const scopes = await declaredScopes(settings, extensions);
    const services = createServices(await openFoundation(settings, { ...extensions, scopes }, teardown));
    const { logger, address } = services;
    const local = buildLocalGraphs(services);
    // Before the server, so that it stops after the last request has queued its mail.
    startBackgroundWork(services);
    const { app, handler, sockets, transport } = await buildServer(services, local);
    const { schema } = local.whole;

    return {
      async listen(): Promise<string> {
        address.listeningOn(await listen(app, settings));
        return address.url;
      },
      handler,
      upgrade: (request, socket, head) => sockets.upgrade(request, socket, head),
      schema,
      apolloOptions: {
        schema,
        formatError: maskError,
        includeStacktraceInErrorResponses: false,
        plugins: [errorReporting(logger), tokenErrorReporting, variableLimits],
      },
      context: (request, response) => buildContext(transport, request, response),
      guardSchema(other, options): GraphQLSchema {
        const { roles, teamRoles } = settings;
        const granted = options?.scopes ?? scopes;
        const guarded = guardSchema(other, { ...options, scopes: granted, roles, teamRoles, logger });
        services.scopes.declare({ ...services.policy, scopes: granted });
        return guarded;
      },
      logger,
      close: () => teardown.run(),
    };
  });
}
