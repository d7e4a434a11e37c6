import {
  execute,
  getOperationAST,
  GraphQLError,
  OperationTypeNode,
  print,
  stripIgnoredCharacters,
  subscribe,
  type DocumentNode,
  type ExecutionResult,
  type GraphQLSchema,
} from 'graphql';
import type { GatehouseContext, Visit } from '../../access/visit.js';
import type { Logger } from '../../config/logger.js';
import { GatehouseError } from '../../errors.js';
import { OWN_SUBGRAPH, type Service } from '../config.js';
import { headersFor, isOwnCookie } from '../services/headers.js';
import { openStream } from '../services/open-stream.js';
import { ServiceFailure, type ServiceClient } from '../services/service-client.js';
import type { Data, Fetch, Fetched, Fetcher } from '../engine/engine.js';
import { failed, fromResult, placed } from '../engine/faults.js';

export interface FetchDependencies {
  readonly client: ServiceClient;
  /** Gatehouse's own subgraph, which enforces its own rules. */
  readonly ownSchema: GraphQLSchema;
  readonly forwarder: { tokenFor(visit: Visit): Promise<string | null> };
  readonly logger: Logger;
}

/** The events of the first step of a subscription's plan. */
export interface EventSource {
  /** Null at the end. Throws a coded error if the service fails. */
  next(): Promise<Fetched | null>;
  close(): Promise<void>;
}

const printed = new WeakMap<DocumentNode, string>();

function textOf(document: DocumentNode): string {
  let text = printed.get(document);
  if (text === undefined) printed.set(document, (text = stripIgnoredCharacters(print(document))));
  return text;
}

/** Carries out the steps of plans, in this process or at a service. */
export class Fetchers {
  private readonly services: ReadonlyMap<string, Service>;

  constructor(
    private readonly deps: FetchDependencies,
    services: readonly Service[],
  ) {
    this.services = new Map(services.map((service) => [service.name, service]));
  }

  /**
   * A fetcher for one query, event or root mutation. It speaks for the visit's caller as they are at its first
   * request to a service, and never throws.
   */
  fetcherFor(context: GatehouseContext): Fetcher {
    const visit = context.gatehouse;
    let token: Promise<string | null> | undefined;
    let hasMutated = false;
    return async (fetch) => {
      const { document, variables } = fetch;
      const operation = getOperationAST(document)?.operation;
      try {
        // The planner would run a shareable mutation in each subgraph that has some of the selected fields.
        if (operation === OperationTypeNode.MUTATION) {
          if (hasMutated) throw runsOnlyOnce(fetch.service);
          hasMutated = true;
        }
        if (fetch.service === OWN_SUBGRAPH) {
          const args = {
            schema: this.deps.ownSchema,
            document,
            variableValues: variables,
            contextValue: context,
          };
          return fromOwnResult(fetch, await execute(args));
        }
        const service = this.serviceOf(fetch);
        token ??= this.deps.forwarder.tokenFor(visit);
        const { result, cookies } = await this.deps.client.call(service, {
          query: textOf(document),
          variables,
          headers: headersFor(service, visit.transport, await token),
          isRepeatable: operation === OperationTypeNode.QUERY,
        });
        for (const cookie of cookies) if (!isOwnCookie(cookie)) visit.transport.setCookie(cookie);
        return fromResult(fetch, result);
      } catch (error) {
        return failed(fetch, this.explain(error, visit));
      }
    };
  }

  /** Starts a subscription, or says why it did not start. */
  async open(fetch: Fetch, context: GatehouseContext): Promise<EventSource | Fetched> {
    const { document, variables } = fetch;
    const visit = context.gatehouse;
    if (fetch.service === OWN_SUBGRAPH) {
      const args = {
        schema: this.deps.ownSchema,
        document,
        variableValues: variables,
        contextValue: context,
      };
      const events = await subscribe(args);
      if (!(Symbol.asyncIterator in events)) return fromOwnResult(fetch, events);
      return {
        next: () => events.next().then((event) => (event.done ? null : fromOwnResult(fetch, event.value))),
        close: async () => void (await events.return()),
      };
    }
    const service = this.serviceOf(fetch);
    const headers = headersFor(service, visit.transport, await this.deps.forwarder.tokenFor(visit));
    const stream = openStream(service, { query: textOf(document), variables, headers });
    return {
      next: () =>
        stream.next().then(
          (event) => event && fromResult(fetch, event),
          (error) => {
            throw this.explain(error, visit);
          },
        ),
      close: () => Promise.resolve(stream.close()),
    };
  }

  private serviceOf({ service: name }: Fetch): Service {
    const service = this.services.get(name);
    if (!service) throw new Error(`The plan names an unknown service, "${name}"`);
    return service;
  }

  private explain(error: unknown, visit: Visit): GraphQLError {
    if (!(error instanceof ServiceFailure)) return asGraphQLError(error);
    const { requestId } = visit.transport;
    this.deps.logger.warn(
      { requestId, service: error.service.name, reason: error.message },
      'A service failed',
    );
    return error.forCaller();
  }
}

function runsOnlyOnce(service: string): GatehouseError {
  return new GatehouseError(
    'CONFLICT',
    `The mutation was sent to another service, so the fields that only "${service}" gives are missing.`,
  );
}

/** Anything unexpected stays the original error, and so is masked. */
export function asGraphQLError(error: unknown): GraphQLError {
  if (error instanceof GraphQLError) return error;
  const originalError = error instanceof Error ? error : new Error(String(error));
  return new GraphQLError(originalError.message, { originalError });
}

function fromOwnResult(fetch: Fetch, { data, errors = [] }: ExecutionResult): Fetched {
  const faults = errors.map((error) => ({
    // Before any field has run, only an argument can be at fault: the gateway does not parse custom scalars.
    error: error.path ? error : new GraphQLError(error.message, { extensions: { code: 'BAD_USER_INPUT' } }),
    path: error.path ?? [],
  }));
  // The engine merges what it is given as if it were JSON, which a scalar's Date is not.
  return placed(fetch, JSON.parse(JSON.stringify(data ?? null)) as Data | null, faults);
}
