import { getVariableValues, type ExecutionArgs, type GraphQLError, type GraphQLSchema } from 'graphql';
import { digitsOf } from '../../graphql/exact-numbers.js';
import { isContainer } from '../../graphql/input-limits.js';
import type { OperationContext } from '../../graphql/served-graph.js';
import type { Source, Variables } from './shape.js';

/** The caller's variables, in the form that each of their readers needs. */
export interface CallerVariables {
  /** As they were parsed, for code in this process. */
  readonly given: Variables;
  /** The same with every number exact, for services. */
  readonly exact: Variables;
  /** With their defaults, for rules. */
  readonly coerced: Variables;
}

export function readVariables(
  api: GraphQLSchema,
  { definition }: Source,
  { variableValues, contextValue }: ExecutionArgs,
): CallerVariables | { errors: readonly GraphQLError[] } {
  const given = variableValues ?? {};
  const definitions = definition.variableDefinitions ?? [];
  if (definitions.length === 0) return { given, exact: given, coerced: {} };
  const { coerced, errors } = getVariableValues(api, definitions, given, { maxErrors: 50 });
  if (errors) return { errors };
  const exact = (contextValue as OperationContext).exactVariables?.();
  return exact
    ? { given, exact, coerced: unrounded(coerced, exact) as Variables }
    : { given, exact: given, coerced };
}

/** A rule must judge the id that the service will get, and not one that it rounds to. */
function unrounded(coerced: unknown, exact: unknown): unknown {
  if (!isContainer(coerced)) return digitsOf(exact) ?? coerced;
  if (Array.isArray(coerced)) {
    return coerced.map((item, index) => unrounded(item, Array.isArray(exact) ? exact[index] : exact));
  }
  const twin = (isContainer(exact) ? exact : {}) as Variables;
  const entries = Object.entries(coerced).map(([key, value]) => [key, unrounded(value, twin[key])]);
  return Object.setPrototypeOf(Object.fromEntries(entries), null);
}
