import type { ServerResponse } from 'node:http';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { getOperationAST, OperationTypeNode, type ExecutionArgs, type ExecutionResult } from 'graphql';
import { Visit, type GatehouseContext } from '../../access/visit.js';
import { GatehouseError } from '../../errors.js';
import type { Documents } from '../../graphql/documents/documents.js';
import { stringifyResult } from '../../graphql/json-text.js';
import { asFieldError, presentErrors } from '../../graphql/present-errors.js';
import type { ServedGraph } from '../../graphql/served-graph.js';
import { withTokenError } from '../../graphql/token-error.js';
import { readPreferences } from '../../config/preferences.js';
import { FOREIGN_ORIGIN } from '../request/request-cookies.js';
import type { RequestTransport } from '../request/request-transport.js';
import { EventWriter } from './event-writer.js';
import { SocketOperations, type SocketDependencies } from './socket-operations.js';
import { readStreamedOperation } from './streamed-operation.js';

export const EVENT_STREAM = 'text/event-stream';
const JSON_TYPES = ['application/json', 'application/graphql-response+json', 'application/*', '*/*'];

type Outcome = AsyncIterable<ExecutionResult> | ExecutionResult;

/** Serves a graph by GraphQL over SSE, in its mode of distinct connections. Operations run as they do on a socket. */
export class EventStreams {
  private readonly operations: SocketOperations;
  private readonly documents: Documents;
  private readonly subscribers = new Set<ServerResponse>();
  private isClosed = false;

  constructor(
    graph: ServedGraph,
    private readonly deps: SocketDependencies,
  ) {
    this.operations = new SocketOperations(graph, deps);
    this.documents = deps.documentsOf(graph);
  }

  /** False if the request is better answered in JSON, which is left to the caller. */
  async answer(request: FastifyRequest, reply: FastifyReply, transport: RequestTransport): Promise<boolean> {
    const accepted = readPreferences(request.headers.accept);
    if (!accepted.get(EVENT_STREAM) || request.method === 'HEAD') return false;
    // Some clients, such as urql, accept a stream beside JSON for every operation.
    const takesJson = JSON_TYPES.some((type) => accepted.get(type));
    if (takesJson && !mentionsSubscription(request, this.documents)) return false;

    const { payload, message } = readStreamedOperation(request);
    const args = await this.operations.prepare(transport, payload, message);
    const kind = Array.isArray(args) ? null : getOperationAST(args.document, args.operationName)?.operation;
    if (takesJson && kind !== OperationTypeNode.SUBSCRIPTION) return false;
    if (transport.cookies.holdToken && this.isFromAnotherSite(request))
      throw GatehouseError.from(FOREIGN_ORIGIN);
    if (kind === OperationTypeNode.MUTATION && request.method === 'GET') {
      reply.header('allow', 'POST');
      throw Object.assign(new Error('A mutation must be sent by POST.'), { statusCode: 405 });
    }

    if (Array.isArray(args)) {
      await this.send({ errors: args }, reply, await Visit.begin(transport));
    } else {
      const outcome =
        kind === OperationTypeNode.SUBSCRIPTION
          ? this.subscribe(args, reply.raw)
          : this.operations.execute(args);
      await this.send(await outcome, reply, (args.contextValue as GatehouseContext).gatehouse);
    }
    return true;
  }

  /** A stream that breaks off with no `complete` makes its client reconnect, and so reach another replica. */
  close(): void {
    this.isClosed = true;
    for (const response of this.subscribers) response.destroy();
  }

  /** An EventSource names its origin only to another origin. Without one, a page could not read the stream. */
  private isFromAnotherSite({ headers }: FastifyRequest): boolean {
    if (headers.origin !== undefined) return !this.deps.address.trusts(headers.origin);
    return headers['sec-fetch-site'] === 'cross-site' || headers['sec-fetch-site'] === 'same-site';
  }

  private async subscribe(args: ExecutionArgs, response: ServerResponse): Promise<Outcome> {
    if (this.isClosed) response.destroy();
    if (response.destroyed) return {};
    const { client, caller } = (args.contextValue as GatehouseContext).gatehouse;
    const { connections } = this.deps;
    const refusal =
      connections.admitAddress(response, client) ?? connections.admitCaller(response, client, caller);
    if (refusal) return { errors: [refusal] };
    this.subscribers.add(response);
    response.once('close', () => this.subscribers.delete(response));
    return this.operations.subscribe(args);
  }

  private async send(outcome: Outcome, reply: FastifyReply, visit: Visit): Promise<void> {
    const writer = new EventWriter(reply);
    const write = ({ data, errors, extensions }: ExecutionResult): Promise<void> =>
      writer.next(
        stringifyResult({
          errors: errors && presentErrors(errors, visit.transport.requestId, this.deps),
          data,
          extensions: withTokenError(visit, extensions),
        }),
      );
    try {
      if (Symbol.asyncIterator in outcome) await relay(outcome[Symbol.asyncIterator](), reply.raw, write);
      else await write(outcome);
    } catch (error) {
      await write({ errors: [asFieldError(error)] });
    }
    writer.complete();
  }
}

async function relay(
  events: AsyncIterator<ExecutionResult>,
  response: ServerResponse,
  write: (event: ExecutionResult) => Promise<void>,
): Promise<void> {
  // The subscriber has gone, so there is nobody to tell if this fails.
  const leave = (): void => void events.return?.().catch(() => undefined);
  if (response.destroyed) return leave();
  response.once('close', leave);
  for (let event = await events.next(); !event.done && !response.destroyed; event = await events.next())
    await write(event.value);
}

function mentionsSubscription({ method, url, body }: FastifyRequest, documents: Documents): boolean {
  try {
    const query =
      method === 'GET'
        ? new URLSearchParams(documents.resolveSearch(url.replace(/^[^?]*/, ''))).get('query')
        : (documents.resolve(body) as { query?: unknown } | null | undefined)?.query;
    return typeof query === 'string' && query.includes('subscription');
  } catch (error) {
    // The refusal is given in JSON.
    if (error instanceof GatehouseError) return false;
    throw error;
  }
}
