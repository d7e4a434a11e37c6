// No auth, no Express, and none of the plugins that cost time on every field. CLIENT=undici replaces its HTTP client.
import { readFileSync } from 'node:fs';
import { ApolloGateway, RemoteGraphQLDataSource } from '@apollo/gateway';
import { ApolloServer, HeaderMap } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
} from '@apollo/server/plugin/disabled';
import { fastFetch } from './fast-fetch.js';
import { listen, readBody, sendJson } from './listen.js';

const apollo = new ApolloServer({
  gateway: new ApolloGateway({
    supergraphSdl: readFileSync(process.env.SUPERGRAPH, 'utf8'),
    buildService: ({ url }) =>
      new RemoteGraphQLDataSource({ url, ...(process.env.CLIENT === 'undici' && { fetcher: fastFetch }) }),
  }),
  plugins: [ApolloServerPluginCacheControlDisabled(), ApolloServerPluginInlineTraceDisabled()],
  stringifyResult: JSON.stringify,
  stopOnTerminationSignals: false,
});
await apollo.start();

listen((request, response) =>
  readBody(request, async (body) => {
    const httpGraphQLRequest = {
      method: 'POST',
      headers: new HeaderMap(Object.entries(request.headers)),
      search: '',
      body: JSON.parse(body),
    };
    sendJson(
      response,
      (await apollo.executeHTTPGraphQLRequest({ httpGraphQLRequest, context: async () => ({}) })).body.string,
    );
  }),
);
