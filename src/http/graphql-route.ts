import { HeaderMap, type ApolloServer } from '@apollo/server';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { FormattedExecutionResult } from 'graphql';
import { Visit, type GatehouseContext, type Transport } from '../access/visit.js';
import { GatehouseError } from '../errors.js';
import { sendPlayground, wantsPlayground } from './playground.js';
import { FOREIGN_ORIGIN } from './request-cookies.js';
import { RequestTransport, type TransportDependencies } from './request-transport.js';

/** Faults in the operation, as opposed to faults in the HTTP request that carried it. */
const OPERATION_FAULTS = new Set<unknown>([
  'GRAPHQL_PARSE_FAILED',
  'GRAPHQL_VALIDATION_FAILED',
  'OPERATION_RESOLUTION_FAILURE',
  'BAD_USER_INPUT',
  'LIMIT_EXCEEDED',
]);

interface Answer {
  status: number;
  headers: HeaderMap;
  body: string;
}

export function routeGraphql(
  app: FastifyInstance,
  path: string,
  apollo: ApolloServer<GatehouseContext>,
  deps: TransportDependencies & { settings: { playground: boolean } },
): void {
  app.route({
    url: path,
    method: ['GET', 'POST'],
    handler: async (request, reply): Promise<FastifyReply> => {
      if (deps.settings.playground && wantsPlayground(request)) return sendPlayground(request, reply);
      const transport = new RequestTransport(
        deps,
        request.raw,
        request.id,
        (cookie) => void reply.header('set-cookie', cookie),
      );
      const { origin } = request.headers;
      if (origin && transport.cookies.wanted && !deps.address.trusts(origin))
        throw GatehouseError.from(FOREIGN_ORIGIN);
      const { status, headers, body } = await execute(apollo, request, request.body, transport);
      for (const [name, value] of headers) reply.header(name, value);
      return reply.code(status).header('cache-control', 'no-store').send(body);
    },
  });
}

async function execute(
  apollo: ApolloServer<GatehouseContext>,
  request: FastifyRequest,
  operation: unknown,
  transport: Transport,
): Promise<Answer> {
  const context = { gatehouse: await Visit.begin(transport) };
  const headers = new HeaderMap();
  if (request.headers.accept) headers.set('accept', request.headers.accept);
  const query = request.url.indexOf('?');
  const response = await apollo.executeHTTPGraphQLRequest({
    httpGraphQLRequest: {
      method: request.method,
      headers,
      search: query < 0 ? '' : request.url.slice(query),
      body: operation,
    },
    context: () => Promise.resolve(context),
  });
  if (response.body.kind !== 'complete') throw new Error('graphql 16 does not deliver results in parts');
  const answer = { status: response.status ?? 200, headers: response.headers, body: response.body.string };
  return answer.status === 400 && owesOk(answer) ? { ...answer, status: 200 } : answer;
}

/** The GraphQL over HTTP specification: as application/json, every well-formed request is answered with 200. */
function owesOk({ headers, body }: Answer): boolean {
  if (!headers.get('content-type')?.startsWith('application/json')) return false;
  const { errors = [] } = JSON.parse(body) as FormattedExecutionResult;
  return errors.every((error) => OPERATION_FAULTS.has(error.extensions?.code));
}
