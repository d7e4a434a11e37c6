import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type IncomingMessage, type ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql, parse, type GraphQLSchema } from 'graphql';
import { useServer } from 'graphql-ws/use/ws';
import { WebSocketServer } from 'ws';
import { onCleanup } from './cleanup.js';
import { parseExactly, stringifyExactly } from './exact-json.js';
import { freePort } from './loopback.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- resolvers of SDL given as text have no types
type Resolvers = Record<string, any>;

export interface SeenRequest {
  query: string;
  variables?: Record<string, unknown>;
  headers: IncomingHttpHeaders;
}

export type TestService = Awaited<ReturnType<typeof startService>>;

/** The gateway's own questions, as opposed to callers' operations. */
const HOUSEKEEPING = /_service|__schema|^\{ __typename \}$/;

export const link = (...imports: string[]) =>
  `extend schema @link(url: "https://specs.apollo.dev/federation/v2.7", import: ${JSON.stringify(imports)})\n`;

/** A subgraph by Apollo's library. `_service` gives the SDL as written, and the guards need no definitions. */
export function subgraph(sdl: string, resolvers: Resolvers = {}) {
  const unguarded = sdl.replace(
    /(?<!directive |")@(auth|hasRole|ownedBy|mustOwn|fromCaller|public|visibleTo|authenticated|requiresScopes)\b(\([^)]*\))?/g,
    '',
  );
  const schema = buildSubgraphSchema({ typeDefs: parse(unguarded), resolvers });
  schema.getQueryType()!.getFields()._service.resolve = () => ({ sdl });
  return schema;
}

export function plain(typeDefs: string, resolvers: Resolvers = {}) {
  return makeExecutableSchema({ typeDefs, resolvers, assumeValidSDL: true });
}

/** A GraphQL server on loopback, over HTTP and graphql-ws, which records what it is asked. */
export async function startService(name: string, schema: GraphQLSchema) {
  const server = createServer(async (request, response) => {
    const { query, variables, operationName } = parseExactly(await text(request));
    if (!HOUSEKEEPING.test(query)) {
      service.requests.push({ query, variables, headers: request.headers });
      if (service.intercept) return service.intercept(response);
    }
    if (service.refuses?.test(query))
      return response.writeHead(400).end('{"errors":[{"message":"Unknown."}]}');
    const contextValue = {
      headers: request.headers,
      response,
      variables,
      ...(await service.context?.(request)),
    };
    const result = await graphql({
      schema: service.schema,
      source: query,
      variableValues: variables,
      operationName,
      contextValue,
    });
    if (!HOUSEKEEPING.test(query)) service.tamper?.(result);
    else if (result.data?.__schema) service.tamperWithSchema?.(result.data);
    for (const [name, value] of Object.entries(service.headers)) response.setHeader(name, value);
    response.setHeader('content-type', 'application/json').end(stringifyExactly(result));
  });
  const sockets = new WebSocketServer({ server });
  useServer(
    {
      schema: () => service.schema,
      context: ({ extra }) => service.context?.(extra.request),
      onSubscribe({ extra, connectionParams }, _id, { query, variables }) {
        service.requests.push({ query, variables: variables ?? undefined, headers: extra.request.headers });
        service.connectionParams = connectionParams;
      },
    },
    sockets,
  );
  server.on('connection', () => service.connections++);
  const port = await freePort();

  const service = {
    name,
    url: `http://127.0.0.1:${port}/graphql`,
    schema,
    requests: [] as SeenRequest[],
    connections: 0,
    /** Set on each answer. */
    headers: {} as Record<string, string>,
    connectionParams: undefined as Record<string, unknown> | undefined,
    /** Answers callers' operations in place of the schema. */
    intercept: null as ((response: ServerResponse) => unknown) | null,
    /** Changes the result of a caller's operation before it is sent. */
    tamper: null as ((result: Resolvers) => unknown) | null,
    /** The same for the data of an introspection. */
    tamperWithSchema: null as ((data: Resolvers) => unknown) | null,
    /** Queries that it fails to validate, as an older server would. */
    refuses: null as RegExp | null,
    /** Adds to the context of each operation. */
    context: null as ((request: IncomingMessage) => Promise<object>) | null,
    openSockets: () => sockets.clients.size,
    /** The text of every operation since the last call. */
    takeQueries: () =>
      service.requests
        .splice(0)
        .map(({ query }) => query)
        .join('\n'),
    async stop() {
      for (const socket of sockets.clients) socket.terminate();
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
    start: () => once(server.listen(port, '127.0.0.1'), 'listening'),
  };
  onCleanup(() => service.stop());
  await service.start();
  return service;
}
