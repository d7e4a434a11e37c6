import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { ApolloGateway, IntrospectAndCompose, RemoteGraphQLDataSource } from '@apollo/gateway';
import { ApolloServer, type ApolloServerOptions } from '@apollo/server';
import { ApolloServerPluginInlineTraceDisabled } from '@apollo/server/plugin/disabled';
import { startStandaloneServer } from '@apollo/server/standalone';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { createGatewayRuntime } from '@graphql-hive/gateway-runtime';
import httpTransport from '@graphql-mesh/transport-http';
import { buildHTTPExecutor } from '@graphql-tools/executor-http';
import { stitchSchemas } from '@graphql-tools/stitch';
import { describe, expect, test } from '@jest/globals';
import { composeServices } from '@theguild/federation-composition';
import { buildClientSchema, getIntrospectionQuery, parse } from 'graphql';
import { Logout } from '../generated/operations.js';
import { onCleanup } from '../support/cleanup.js';
import { Client } from '../support/client.js';
import { signUp } from '../support/person.js';
import { startServer } from '../support/server.js';

type Context = { authorization?: string };

async function listen(options: ApolloServerOptions<Context>) {
  const apollo = new ApolloServer<Context>({
    ...options,
    stopOnTerminationSignals: false,
    plugins: [ApolloServerPluginInlineTraceDisabled()],
  });
  const { url } = await startStandaloneServer(apollo, {
    listen: { host: '127.0.0.1', port: 0 },
    context: async ({ req }) => ({ authorization: req.headers.authorization }),
  });
  onCleanup(() => apollo.stop());
  return url;
}

const server = await startServer();
const author = await server.signUp({ name: 'Ada' });
const postsSdl = `
  extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])
  type User @key(fields: "id") { id: ID! }
  type Post { title: String!  author: User }
  type Query { posts: [Post!]! }`;
const resolvers = { Query: { posts: () => [{ title: 'Notes', author: { id: author.id } }] } };
const subgraphs = [
  { name: 'gatehouse', url: `${server.url}/auth/graphql` },
  {
    name: 'posts',
    url: await listen({ schema: buildSubgraphSchema({ typeDefs: parse(postsSdl), resolvers }) }),
  },
];

async function supergraph() {
  const withSdl = subgraphs.map(async (each) => ({
    ...each,
    typeDefs: parse((await new Client(each.url).run('{ _service { sdl } }'))._service.sdl),
  }));
  const { supergraphSdl, errors } = composeServices(await Promise.all(withSdl));
  if (!supergraphSdl) throw new Error(errors?.join('\n'));
  return supergraphSdl;
}

function apolloGateway() {
  const buildService = ({ url }: { url?: string }) =>
    new RemoteGraphQLDataSource<Context>({
      url,
      willSendRequest: ({ request, context }) =>
        void (
          'authorization' in context &&
          context.authorization &&
          request.http?.headers.set('authorization', context.authorization)
        ),
    });
  return listen({
    gateway: new ApolloGateway({ supergraphSdl: new IntrospectAndCompose({ subgraphs }), buildService }),
  });
}

async function hiveGateway() {
  const runtime = createGatewayRuntime({
    supergraph: await supergraph(),
    logging: false,
    transports: { http: httpTransport },
    propagateHeaders: {
      fromClientToSubgraphs: ({ request }) => ({ authorization: request.headers.get('authorization') }),
    },
  });
  const http = createServer(runtime).listen(0, '127.0.0.1');
  onCleanup(() => (http.close().closeAllConnections(), runtime.dispose()));
  await once(http, 'listening');
  return `http://127.0.0.1:${(http.address() as AddressInfo).port}/graphql`;
}

async function stitched() {
  const subschemas = subgraphs.map(async ({ url }) => ({
    schema: buildClientSchema(await new Client(url).run(getIntrospectionQuery())),
    executor: buildHTTPExecutor({
      endpoint: url,
      headers: (request) => ({ authorization: request?.context?.authorization ?? '' }),
    }),
    merge: {
      User: {
        selectionSet: '{ id }',
        fieldName: '_entities',
        key: ({ id }: { id: string }) => ({ __typename: 'User', id }),
        argsFromKeys: (representations: readonly unknown[]) => ({ representations }),
      },
    },
  }));
  return listen({ schema: stitchSchemas({ subschemas: await Promise.all(subschemas) }) });
}

test('the supergraph keeps the guards', async () => {
  expect(await supergraph()).toMatch(/users\([^{]*\): UserPage[^\n]*@hasRole\(role: "ADMIN"\)/);
});

describe.each([
  ['Apollo Gateway', apolloGateway],
  ['Hive Gateway', hiveGateway],
  ['@graphql-tools/stitch', stitched],
])('behind %s', (_, start) => {
  test('a user signs up, is joined to another service with their fields guarded, and signs out', async () => {
    const guest = new Client(await start());
    const reader = await signUp(guest);
    const query = '{ posts { title author { name email } } }';

    expect(await guest.withToken(author.token).run(query)).toEqual({
      posts: [{ title: 'Notes', author: { name: 'Ada', email: author.email } }],
    });
    const { data, errors } = await reader.send(query);
    expect([data.posts[0].author, errors?.[0].extensions.code]).toEqual([
      { name: 'Ada', email: null },
      'FORBIDDEN',
    ]);

    await reader.run(Logout);
    expect(await reader.code('{ me { id } }')).toBe('SESSION_EXPIRED');
  });
});
