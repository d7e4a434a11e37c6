import { HeaderMap, type ApolloServer } from '@apollo/server';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { FormattedExecutionResult } from 'graphql';
import { LRUCache } from 'lru-cache';
import { Visit, type GatehouseContext, type Transport } from '../../access/visit.js';
import type { Settings } from '../../config/settings.js';
import { badInput, GatehouseError } from '../../errors.js';
import { startApolloServer } from '../../graphql/apollo-server.js';
import type { Documents } from '../../graphql/documents/documents.js';
import { exactReading } from '../../graphql/exact-numbers.js';
import { encodeResult } from '../../graphql/json-text.js';
import { KnownQueries } from '../../graphql/known-queries.js';
import { acceptingJson } from '../../graphql/one-piece.js';
import { OperationLimits, type OperationRequest } from '../../graphql/operation-limits.js';
import { presentErrors } from '../../graphql/present-errors.js';
import type { OperationContext, ServedGraph } from '../../graphql/served-graph.js';
import { withTokenError } from '../../graphql/token-error.js';
import { sendPlayground } from '../pages/playground.js';
import { prefersHtml } from '../pages/prefers-html.js';
import { FOREIGN_ORIGIN, type SetCookie } from '../request/request-cookies.js';
import { RequestTransport, type RequestHead } from '../request/request-transport.js';
import type { BodyConfig } from '../server/create-app.js';
import { acceptUploads, UnreadUpload } from '../uploads/accept-uploads.js';
import { EVENT_STREAM, EventStreams } from './event-streams.js';
import { apartFromHead, withPassedOn } from './passed-on-headers.js';
import type { SocketDependencies } from './socket-operations.js';

const MAX_BATCH = 20;
const GRAPHQL_RESPONSE = 'application/graphql-response+json';

/** Faults in the operation, as opposed to faults in the HTTP request that carried it. */
const OPERATION_FAULTS = new Set<unknown>([
  'GRAPHQL_PARSE_FAILED',
  'GRAPHQL_VALIDATION_FAILED',
  'OPERATION_RESOLUTION_FAILURE',
  'BAD_USER_INPUT',
]);

/** A request whose body has been read. */
export type ParsedRequest = Pick<FastifyRequest, 'method' | 'url' | 'headers' | 'body' | 'bodyText'>;

export interface Answer {
  status: number;
  headers: Iterable<[string, string]>;
  body: string | Buffer;
}

const NO_STORE: [string, string] = ['cache-control', 'no-store'];

/** An operation's part of a request, with its numbers marked. Undefined if none was rounded. */
type ExactOperation = () => unknown;

type Dependencies = SocketDependencies & { settings: Pick<Settings, 'playground'> };

/** GraphQL over HTTP at one path. */
export class GraphqlRoute {
  private readonly limits = new OperationLimits();
  private readonly documents: Documents;

  /** What Apollo Server has answered each Accept header with. */
  private readonly contentTypes = new LRUCache<string, string>({ max: 50 });

  private constructor(
    private readonly graph: ServedGraph,
    private readonly apollo: ApolloServer<GatehouseContext>,
    private readonly knownQueries: KnownQueries,
    private readonly deps: Dependencies,
  ) {
    this.documents = deps.documentsOf(graph);
  }

  static async start(graph: ServedGraph, deps: Dependencies): Promise<GraphqlRoute> {
    const knownQueries = new KnownQueries();
    return new GraphqlRoute(
      graph,
      await startApolloServer(graph.apollo, deps, knownQueries.plugin),
      knownQueries,
      deps,
    );
  }

  stop(): Promise<void> {
    return this.apollo.stop();
  }

  route(app: FastifyInstance, url: string): void {
    const config: BodyConfig = {
      takesBulk: (query) => this.deps.hasOthersFields && this.limits.takesBulk(this.graph.schema(), query),
    };
    if (this.graph.maxUploadSize) acceptUploads(app, url, this.graph.maxUploadSize);
    const streams = new EventStreams(this.graph, this.deps);
    app.addHook('preClose', (done) => done(void streams.close()));
    app.route({
      url,
      method: ['GET', 'POST'],
      config,
      handler: (request, reply) => this.handle(request, reply, streams),
    });
  }

  /** Throws if the request wants cookies for an origin that may have none. */
  transportFor(request: RequestHead, id: string, setCookie: SetCookie): RequestTransport {
    const transport = new RequestTransport(this.deps, request, id, setCookie);
    const { origin } = request.headers;
    if (origin && transport.cookies.wanted && !this.deps.address.trusts(origin))
      throw GatehouseError.from(FOREIGN_ORIGIN);
    return transport;
  }

  answer(request: ParsedRequest, transport: Transport): Promise<Answer> {
    const answer = Array.isArray(request.body)
      ? this.executeBatch(request, request.body, transport)
      : this.execute(request, request.body, transport, exactOperationOf(request));
    return this.graph.passesOn
      ? answer.then((made) => withPassedOn(made, request.method, transport, this.deps.extractToken))
      : answer;
  }

  private async handle(
    request: FastifyRequest,
    reply: FastifyReply,
    streams: EventStreams,
  ): Promise<FastifyReply> {
    if (this.deps.settings.playground && prefersHtml(request)) return sendPlayground(request, reply);
    const transport = this.transportFor(
      request.raw,
      request.id,
      (cookie) => void reply.header('set-cookie', cookie),
    );
    if (request.body instanceof UnreadUpload) transport.uploads = await request.body.read(request, reply);
    if (request.headers.accept?.includes(EVENT_STREAM) && (await streams.answer(request, reply, transport)))
      return reply;

    const { status, headers, body } = await this.answer(request, transport);
    for (const [name, value] of headers) reply.header(name, value);
    return reply.code(status).send(apartFromHead(body));
  }

  /** One after another, each judged anew, as if they had come in requests of their own. */
  private async executeBatch(
    request: ParsedRequest,
    operations: unknown[],
    transport: Transport,
  ): Promise<Answer> {
    if (operations.length > MAX_BATCH)
      return this.refuse(
        request,
        transport,
        new GatehouseError('LIMIT_EXCEEDED', `A batch may hold at most ${MAX_BATCH} operations.`),
      );
    if (operations.length === 0) throw badInput('query', 'The batch holds no operation.');
    const bodies: string[] = [];
    const exactBatch = exactReading(request.bodyText);
    for (const [index, operation] of operations.entries()) {
      const exact = (): unknown => (exactBatch() as unknown[] | undefined)?.[index];
      bodies.push((await this.execute(request, operation, transport, exact)).body.toString());
      // Other requests get their turn in between.
      await new Promise(setImmediate);
    }
    return {
      status: 200,
      headers: [['content-type', 'application/json; charset=utf-8'], NO_STORE],
      body: `[${bodies.join()}]`,
    };
  }

  private async execute(
    request: ParsedRequest,
    operation: unknown,
    transport: Transport,
    exact: ExactOperation,
  ): Promise<Answer> {
    let search = request.method === 'GET' ? request.url.replace(/^[^?]*/, '') : '';
    try {
      if (search) search = this.documents.resolveSearch(search);
      else operation = this.documents.resolve(operation);
      this.limits.check(this.graph.schema(), search ? readSearch(search) : (operation ?? {}));
    } catch (error) {
      if (error instanceof GatehouseError) return this.refuse(request, transport, error);
      throw error;
    }

    const context: OperationContext = {
      gatehouse: new Visit(transport, await transport.identify()),
      exactVariables: () => (exact() as { variables?: Record<string, unknown> } | undefined)?.variables,
    };
    const { accept = '' } = request.headers;
    const known = this.knownQueries.find(this.graph.schema(), operation, context);
    const type = this.contentTypes.get(accept);
    if (known && type) {
      const result = this.graph.execute(known);
      const { data, errors, extensions } = result instanceof Promise ? await result : result;
      // With no data, the variables were wrong and nothing has run. Apollo Server says how.
      if (data !== undefined) {
        const body = encodeResult({
          errors: errors && presentErrors(errors, transport.requestId, this.deps),
          data,
          extensions: withTokenError(context.gatehouse, extensions),
        });
        return { status: 200, headers: [['content-type', type], NO_STORE], body };
      }
    }

    const headers = new HeaderMap(accept ? [['accept', acceptingJson(accept)]] : []);
    const response = await this.apollo.executeHTTPGraphQLRequest({
      httpGraphQLRequest: { method: request.method, headers, search, body: operation },
      context: () => Promise.resolve(context),
    });
    if (response.body.kind !== 'complete') throw new Error('graphql 16 does not deliver results in parts');
    const body = response.body.string;
    if (response.status === undefined) this.contentTypes.set(accept, response.headers.get('content-type'));
    const status = response.status === 400 && owesOk(response.headers, body) ? 200 : (response.status ?? 200);
    return { status, headers: response.headers.set(...NO_STORE), body };
  }

  private async refuse(request: ParsedRequest, transport: Transport, error: GatehouseError): Promise<Answer> {
    this.deps.onRefusal(error.code);
    // A hash that is not known yet is a usual step of that protocol, and no failure.
    const modern =
      request.headers.accept?.includes(GRAPHQL_RESPONSE) && error.code !== 'PERSISTED_QUERY_NOT_FOUND';
    const type = `${modern ? GRAPHQL_RESPONSE : 'application/json'}; charset=utf-8`;
    return {
      status: modern ? 400 : 200,
      headers: [['content-type', type], NO_STORE],
      body: JSON.stringify({ errors: [error], extensions: withTokenError(await Visit.begin(transport)) }),
    };
  }
}

function exactOperationOf({ method, url, bodyText }: ParsedRequest): ExactOperation {
  if (method !== 'GET') return exactReading(bodyText);
  return () => ({
    variables: exactReading(new URLSearchParams(url.replace(/^[^?]*/, '')).get('variables') ?? '')(),
  });
}

function readSearch(search: string): OperationRequest {
  const parameters = new URLSearchParams(search);
  try {
    return {
      query: parameters.get('query'),
      operationName: parameters.get('operationName'),
      variables: JSON.parse(parameters.get('variables') || '{}'),
    };
  } catch {
    // Apollo Server reports variables that are not JSON.
    return {};
  }
}

/** The GraphQL over HTTP specification: as application/json, every well-formed request is answered with 200. */
function owesOk(headers: HeaderMap, body: string): boolean {
  if (!headers.get('content-type')?.startsWith('application/json')) return false;
  const { errors = [] } = JSON.parse(body) as FormattedExecutionResult;
  return errors.every((error) => OPERATION_FAULTS.has(error.extensions?.code));
}
