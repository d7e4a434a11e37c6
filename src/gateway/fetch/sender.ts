import {
  GraphQLError,
  OperationTypeNode,
  subscribe,
  type ExecutionArgs,
  type ExecutionResult,
  type GraphQLSchema,
} from 'graphql';
import type { Principal } from '../../access/principal.js';
import type { GatehouseContext, Visit } from '../../access/visit.js';
import type { Logger } from '../../config/logger.js';
import { GatehouseError } from '../../errors.js';
import { executeLocally } from '../../graphql/execute/execute-locally.js';
import type { Service } from '../config.js';
import type { TranslatedRequest } from '../names/translate-request.js';
import type { RepliesContext } from '../pass-on/replies.js';
import type { Request } from '../plan/plan.js';
import { Credentials, type Forwarder } from '../services/credentials.js';
import { headersFor, isOwnCookie } from '../services/headers.js';
import { openStream } from '../services/open-stream.js';
import { ServiceFailure, type ServiceClient } from '../services/service-client.js';
import { asGraphQLError, type Fetched, type Send } from './fetched.js';
import { filesFor } from './files-for.js';
import type { ForwardedVariables } from './forwarded-variables.js';
import { fromResult } from './service-errors.js';

export interface FetchDependencies {
  readonly client: ServiceClient;
  /** Gatehouse's own subgraph, which enforces its own rules. */
  readonly ownSchema: GraphQLSchema;
  readonly forwarder: Forwarder;
  readonly logger: Logger;
}

/** The events of the first request of a subscription's plan. */
export interface EventSource {
  /** Null at the end. Throws a coded error if the service fails. */
  next(): Promise<Fetched | null>;
  close(): Promise<void>;
}

/** Takes the requests of plans to their services, or to the subgraph in this process. */
export class Sender {
  private readonly services: ReadonlyMap<string, Service>;

  constructor(
    private readonly deps: FetchDependencies,
    services: readonly Service[],
  ) {
    this.services = new Map(services.map((service) => [service.name, service]));
  }

  /** For one query, event or turn of a mutation. It speaks for the caller as they are at its first request to a service. */
  sendFor(context: RepliesContext, variables: ForwardedVariables): Send {
    const visit = context.gatehouse;
    let credentials: Credentials | undefined;
    let hasMutated = false;
    return async (request, joined, copy) => {
      const { operation, document, query, operationName, translation }: TranslatedRequest = request;
      if (context.replies) context.replies.sent++;
      try {
        // The planner would run a shareable mutation in each subgraph that has some of the selected fields.
        if (operation === OperationTypeNode.MUTATION) {
          if (hasMutated) throw runsOnlyOnce(request.service);
          hasMutated = true;
        }
        const { uploads } = visit.transport;
        const files = uploads && filesFor(uploads, request, variables.forService(request, joined));
        if (document)
          return fromOwnResult(
            await executeLocally(this.ownArgs(document, variables.forOwnSubgraph(request, joined), context)),
          );
        const service = this.serviceOf(request);
        credentials ??= new Credentials(this.deps.forwarder, visit);
        const refusal = credentials.refusalAt(service);
        if (refusal) return refusal;
        const token = credentials.tokenFor(service);
        const call = {
          query,
          operationName,
          variables: variables.forService(request, translation?.renameVariables?.(joined) ?? joined),
          headers: headersFor(
            service,
            visit.transport,
            credentials.caller,
            token instanceof Promise ? await token : token,
          ),
          isRepeatable: operation === OperationTypeNode.QUERY,
          selectsFractions: request.selectsFractions,
          copy: translation?.renameTypes ? undefined : copy,
        };
        const { client } = this.deps;
        const answer = await (files
          ? client.callWithFiles(service, call, files)
          : client.call(service, call));
        const { result, copied, status, cookies } = answer;
        context.replies?.add(service, answer);
        for (const cookie of cookies) if (!isOwnCookie(cookie)) visit.transport.setCookie(cookie);
        if (copied !== undefined) return { data: null, faults: [], copied };
        translation?.renameTypes?.(result.data);
        const fetched = fromResult(result);
        if (status >= 500 && !fetched.data) {
          for (const { error, path } of fetched.faults)
            if (path.length === 0) error.extensions.code ??= 'SERVICE_UNAVAILABLE';
          this.warn(
            visit,
            service,
            `it answered HTTP ${status}: ${fetched.faults[0]?.error.message.slice(0, 200)}`,
          );
        }
        return fetched;
      } catch (error) {
        return { data: null, faults: [{ error: this.explain(error, visit), path: [] }] };
      }
    };
  }

  /** Starts a subscription, or says why it did not start. */
  async open(
    request: Request,
    context: GatehouseContext,
    variables: ForwardedVariables,
  ): Promise<EventSource | Fetched> {
    const { document, query, operationName, translation }: TranslatedRequest = request;
    const visit = context.gatehouse;
    if (visit.transport.uploads) filesFor(visit.transport.uploads, request, variables.forService(request));
    if (document) {
      const events = await subscribe(this.ownArgs(document, variables.forOwnSubgraph(request), context));
      if (!(Symbol.asyncIterator in events)) return fromOwnResult(events);
      return {
        next: () => events.next().then((event) => (event.done ? null : fromOwnResult(event.value))),
        close: async () => void (await events.return()),
      };
    }
    const service = this.serviceOf(request);
    const credentials = new Credentials(this.deps.forwarder, visit);
    const refusal = credentials.refusalAt(service);
    if (refusal) return refusal;
    const headers = headersFor(
      service,
      visit.transport,
      credentials.caller,
      await credentials.tokenFor(service),
    );
    const stream = openStream(service, {
      query,
      operationName,
      variables: variables.forService(request),
      headers,
    });
    return {
      next: () =>
        stream.next().then(
          (event) => {
            translation?.renameTypes?.(event?.data);
            return event && fromResult(event);
          },
          (error) => {
            throw this.explain(error, visit);
          },
        ),
      close: () => Promise.resolve(stream.close()),
    };
  }

  /** Whether the stream that `request` opened was told an address that is no longer the caller's. */
  lostAddress({ service }: Request, then: Principal, now: Principal): boolean {
    return this.services.get(service)?.identity?.lostAddress(then, now) ?? false;
  }

  private ownArgs(
    document: ExecutionArgs['document'],
    variableValues: ExecutionArgs['variableValues'],
    contextValue: GatehouseContext,
  ): ExecutionArgs {
    return { schema: this.deps.ownSchema, document, variableValues, contextValue };
  }

  private serviceOf({ service: name }: Request): Service {
    const service = this.services.get(name);
    if (!service) throw new Error(`The plan names an unknown service, "${name}"`);
    return service;
  }

  private explain(error: unknown, visit: Visit): GraphQLError {
    if (!(error instanceof ServiceFailure)) return asGraphQLError(error);
    this.warn(visit, error.service, error.message);
    return error.forCaller();
  }

  private warn({ transport: { requestId } }: Visit, { name }: Service, reason: string): void {
    this.deps.logger.warn({ requestId, service: name, reason }, 'A service failed');
  }
}

function runsOnlyOnce(service: string): GatehouseError {
  return new GatehouseError(
    'CONFLICT',
    `The mutation was sent to another service, so the fields that only "${service}" gives are missing.`,
  );
}

function fromOwnResult({ data = null, errors = [] }: ExecutionResult): Fetched {
  const faults = errors.map((error) => ({
    // Before any field has run, only an argument can be at fault: the gateway does not parse custom scalars.
    error: error.path ? error : new GraphQLError(error.message, { extensions: { code: 'BAD_USER_INPUT' } }),
    path: error.path ?? [],
  }));
  return { data, faults };
}
