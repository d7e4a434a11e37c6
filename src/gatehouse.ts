import type { GraphQLSchema } from 'graphql';
import { compileRules } from './access/compile-rules.js';
import { enforceRules } from './access/enforce-rules.js';
import { readGuards } from './access/read-guards.js';
import type { Logger } from './config/logger.js';
import { parseSettings, type Settings, type SettingsInput } from './config/settings.js';
import { startApolloServer } from './graphql/apollo-server.js';
import { buildSchema } from './graphql/build-schema.js';
import { createApp } from './http/create-app.js';
import { routeGraphql } from './http/graphql-route.js';
import { routeHealth } from './http/health-routes.js';
import { routeJwks } from './http/jwks-route.js';
import { drain, listen } from './http/listen.js';
import { routePlayground } from './http/playground.js';
import type { Extensions } from './wiring/extensions.js';
import { openFoundation } from './wiring/foundation.js';
import { createResolvers } from './wiring/resolvers.js';
import { createServices } from './wiring/services.js';
import { storageReadiness } from './wiring/storage-readiness.js';
import { Teardown } from './wiring/teardown.js';

export type GatehouseOptions = SettingsInput & Extensions;

export interface Gatehouse {
  /** Gatehouse's API, with its rules enforced. */
  readonly schema: GraphQLSchema;
  readonly logger: Logger;
  /** Listens on `host` and `port`, and returns the public URL. */
  listen(): Promise<string>;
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
export async function createGatehouse({
  logger,
  passwordHasher,
  ...settings
}: GatehouseOptions = {}): Promise<Gatehouse> {
  return assemble(parseSettings(settings), { logger, passwordHasher });
}

export function assemble(settings: Settings, extensions: Extensions = {}): Promise<Gatehouse> {
  const teardown = new Teardown();
  return teardown.guard(async () => {
    const services = createServices(await openFoundation(settings, extensions, teardown));
    const { logger, policy, address } = services;

    const written = buildSchema(createResolvers(services));
    const rules = compileRules(written, readGuards(written), policy, 'error');
    const schema = enforceRules(written, rules, services.directory.findTie);
    const apollo = await startApolloServer({ schema }, settings, logger);
    teardown.add(() => apollo.stop());

    const app = createApp(logger, settings);
    teardown.add(() => drain(app));
    routeGraphql(app, '/graphql', apollo, services);
    routeGraphql(app, '/auth/graphql', apollo, services);
    routeJwks(app, services.accessTokens);
    routeHealth(app, [() => storageReadiness(services)]);
    if (settings.playground) routePlayground(app);
    await app.ready();

    return {
      schema,
      logger,
      async listen(): Promise<string> {
        address.listeningOn(await listen(app, settings));
        return address.url;
      },
      close: () => teardown.run(),
    };
  });
}
