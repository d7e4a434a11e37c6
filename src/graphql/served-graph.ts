import type { ApolloServerOptionsWithGateway, ApolloServerPlugin } from '@apollo/server';
import { subscribe, type ExecutionArgs, type ExecutionResult, type GraphQLSchema } from 'graphql';
import type { RuleBook } from '../access/rule.js';
import type { GatehouseContext } from '../access/visit.js';
import { executeLocally } from './execute/execute-locally.js';
import { acceptIncremental } from './one-piece.js';

/** The context of an operation that came as JSON. */
export interface OperationContext extends GatehouseContext {
  /** Its variables with their numbers marked, if parsing has rounded any. See exact-numbers.ts. */
  readonly exactVariables?: () => Readonly<Record<string, unknown>> | undefined;
}

/** What Apollo Server runs operations on. */
export type Graph = (
  { schema: GraphQLSchema } | Pick<ApolloServerOptionsWithGateway<GatehouseContext>, 'gateway'>
) & { plugins?: ApolloServerPlugin<GatehouseContext>[] };

/** A graph that enforces its own rules: a schema in this process, or a gateway. */
export interface ServedGraph {
  /** What Apollo Server is given. */
  readonly apollo: Graph;
  /** The client's headers that any service gets. */
  readonly forwardHeaders?: readonly string[];
  /** For the files of one request. Without it, the graph takes none. */
  readonly maxUploadSize?: number;
  /** Whether a client may get any of a service's headers or extensions. */
  readonly passesOn?: boolean;
  /** The schema that clients see now. */
  schema(): GraphQLSchema;
  rules(): RuleBook;
  /** For operations that are already validated: known queries, and all on a socket. `contextValue` is a `GatehouseContext`. */
  execute(args: ExecutionArgs): ExecutionResult | Promise<ExecutionResult>;
  subscribe(args: ExecutionArgs): Promise<AsyncIterable<ExecutionResult> | ExecutionResult>;
}

/** A schema in which the rules are enforced, with those rules. */
export interface GuardedSchema {
  readonly schema: GraphQLSchema;
  readonly rules: RuleBook;
}

export function serveSchema({ schema: guarded, rules }: GuardedSchema): ServedGraph {
  const schema = acceptIncremental(guarded);
  return {
    apollo: { schema },
    schema: () => schema,
    rules: () => rules,
    execute: executeLocally,
    subscribe,
  };
}
