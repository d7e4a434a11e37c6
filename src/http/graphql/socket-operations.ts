import { randomUUID } from 'node:crypto';
import {
  GraphQLError,
  NoSchemaIntrospectionCustomRule,
  parse,
  specifiedRules,
  validate,
  type ExecutionArgs,
  type ExecutionResult,
} from 'graphql';
import type { SubscribeMessage, SubscribePayload } from 'graphql-ws';
import { Visit, type GatehouseContext } from '../../access/visit.js';

import type { Settings } from '../../config/settings.js';
import { badInput, GatehouseError } from '../../errors.js';
import type { DocumentSource } from '../../graphql/documents/documents.js';
import { exactReading } from '../../graphql/exact-numbers.js';
import { keepRulesTrue } from '../../graphql/keep-rules-true.js';
import { markFinal } from '../../graphql/one-piece.js';
import { OperationLimits, VALIDATION_OPTIONS } from '../../graphql/operation-limits.js';
import { asFieldError, withCode, type ErrorObservers } from '../../graphql/present-errors.js';
import { selectedRules } from '../../graphql/selected-rules.js';
import type { OperationContext, ServedGraph } from '../../graphql/served-graph.js';
import { FOREIGN_ORIGIN } from '../request/request-cookies.js';
import {
  bearerToken,
  RequestTransport,
  type RequestHead,
  type TransportDependencies,
} from '../request/request-transport.js';
import { headersIn, paramNamed } from './connection-params.js';
import type { OpenConnections } from './open-connections.js';

export type SocketDependencies = TransportDependencies &
  DocumentSource &
  ErrorObservers & {
    settings: Pick<Settings, 'introspection'>;
    hasOthersFields: boolean;
    connections: OpenConnections;
  };

/** Runs the operations that arrive on sockets or ask for an event stream, with the same checks as over HTTP. */
export class SocketOperations {
  private readonly limits = new OperationLimits();

  constructor(
    private readonly graph: ServedGraph,
    private readonly deps: SocketDependencies,
  ) {}

  /** Browsers cannot set headers on a socket, so `connectionParams` stands in for them. */
  transportFor(request: RequestHead, params: Readonly<Record<string, unknown>> = {}): RequestTransport {
    const bearer =
      bearerToken({ headers: { authorization: paramNamed(params, 'authorization') } }) ??
      this.deps.extractToken(request);
    const head = {
      headers: { ...request.headers, 'x-csrf-token': paramNamed(params, 'x-csrf-token') },
      socket: request.socket,
    };
    const transport = new RequestTransport(this.deps, head, randomUUID(), null, bearer ?? null);
    // Any site can open a socket here, and the browser sends the cookies along.
    if (transport.cookies.holdToken && !this.deps.address.trusts(request.headers.origin))
      throw GatehouseError.from(FOREIGN_ORIGIN);
    // A real header wins, since a proxy may have set it.
    transport.headers = { ...headersIn(params, this.graph.forwardHeaders ?? []), ...request.headers };
    return transport;
  }

  takesBulk(query: string): boolean {
    return this.deps.hasOthersFields && this.limits.takesBulk(this.graph.schema(), query);
  }

  async prepare(
    transport: RequestTransport,
    payload: SubscribePayload,
    message: string,
  ): Promise<ExecutionArgs | GraphQLError[]> {
    const schema = this.graph.schema();
    try {
      const { query, operationName, variables } = this.deps.documentsOf(this.graph).resolve(payload);
      if (typeof query !== 'string') throw badInput('query', 'The request holds no query.');
      this.limits.check(schema, { query, operationName, variables });
      const document = parse(query);
      const errors = validate(
        schema,
        document,
        this.deps.settings.introspection
          ? specifiedRules
          : [...specifiedRules, NoSchemaIntrospectionCustomRule],
        VALIDATION_OPTIONS,
      );
      if (errors.length > 0) return errors.map((error) => withCode(error, 'GRAPHQL_VALIDATION_FAILED'));
      const contextValue: OperationContext = {
        gatehouse: await Visit.begin(transport),
        exactVariables: () =>
          (exactReading(message)() as SubscribeMessage | undefined)?.payload.variables ?? undefined,
      };
      return { schema, document, operationName, variableValues: variables, contextValue };
    } catch (error) {
      return [error instanceof GraphQLError ? withCode(error, 'GRAPHQL_PARSE_FAILED') : asFieldError(error)];
    }
  }

  async execute(args: ExecutionArgs): Promise<ExecutionResult> {
    try {
      return markFinal(args.document, await this.graph.execute(args));
    } catch (error) {
      return failed(error);
    }
  }

  async subscribe(args: ExecutionArgs): Promise<AsyncIterable<ExecutionResult> | ExecutionResult> {
    try {
      const selected = selectedRules(args, this.graph.rules());
      const events = await this.graph.subscribe(args);
      if (!(Symbol.asyncIterator in events)) return events;
      return keepRulesTrue(events, (args.contextValue as GatehouseContext).gatehouse, selected);
    } catch (error) {
      return failed(error);
    }
  }
}

function failed(error: unknown): ExecutionResult {
  return { errors: [asFieldError(error)] };
}
