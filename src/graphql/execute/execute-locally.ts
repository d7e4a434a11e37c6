import {
  execute,
  getVariableValues,
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  type GraphQLSchema,
} from 'graphql';
import { collectQuery, type CollectedQuery } from './collect-query.js';
import { QueryRun } from './query-run.js';

const collected = new WeakMap<DocumentNode, { schema: GraphQLSchema; query: CollectedQuery | undefined }>();

/**
 * `execute` of graphql-js, for a valid document that is likely to come again. graphql-js collects the fields anew each
 * time, in weak maps that also slow the garbage collector. Here that is done once, wherever it can be.
 */
export function executeLocally(args: ExecutionArgs): ExecutionResult | Promise<ExecutionResult> {
  const { schema, document, operationName, variableValues } = args;
  let known = collected.get(document);
  if (known?.schema !== schema)
    collected.set(document, (known = { schema, query: collectQuery(schema, document) }));
  const { query } = known;
  if (!query || (typeof operationName === 'string' && operationName !== query.operation.name?.value))
    return execute(args);
  const definitions = query.operation.variableDefinitions;
  const coerced = definitions?.length
    ? getVariableValues(schema, definitions, variableValues ?? {}, { maxErrors: 1 }).coerced
    : {};
  return coerced ? new QueryRun(query, args, coerced).result() : execute(args);
}
