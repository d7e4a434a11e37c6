import type { ApolloServerPlugin } from '@apollo/server';
import { Kind, OperationTypeNode, type DocumentNode, type ExecutionArgs, type GraphQLSchema } from 'graphql';
import type { GatehouseContext } from '../access/visit.js';
import { needsFinalMark } from './one-piece.js';
import { queryCache } from './query-cache.js';

interface KnownQuery {
  schema: GraphQLSchema;
  document: DocumentNode;
  name: string | undefined;
}

/**
 * The queries that Apollo Server has parsed and found valid. When one comes again it can be executed
 * straight away, which saves Apollo's request pipeline. Only the document is kept, never an answer.
 */
export class KnownQueries {
  private readonly known = queryCache<KnownQuery>();

  readonly plugin: ApolloServerPlugin<GatehouseContext> = {
    requestDidStart: () =>
      Promise.resolve({
        didResolveOperation: ({ source, schema, document, operation }): Promise<void> => {
          const isAlone = document.definitions.every(
            (node) => node === operation || node.kind === Kind.FRAGMENT_DEFINITION,
          );
          if (isAlone && operation?.operation === OperationTypeNode.QUERY && !needsFinalMark(document))
            this.known.set(source, { schema, document, name: operation.name?.value });
          return Promise.resolve();
        },
      }),
  };

  /** What to execute for the body of a request, if its query is known and nothing about it needs Apollo. */
  find(schema: GraphQLSchema, body: unknown, contextValue: GatehouseContext): ExecutionArgs | undefined {
    const { query, operationName, variables, extensions } = (body ?? {}) as Record<string, unknown>;
    const known = typeof query === 'string' ? this.known.get(query) : undefined;
    if (known?.schema !== schema || (operationName ?? known.name) !== known.name) return undefined;
    if (!isMap(variables) || !isMap(extensions) || extensions?.persistedQuery) return undefined;
    return { schema, document: known.document, variableValues: variables, contextValue };
  }
}

function isMap(value: unknown): value is Record<string, unknown> | null | undefined {
  return value === undefined || (typeof value === 'object' && !Array.isArray(value));
}
