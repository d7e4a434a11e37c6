import type { GraphQLSchema } from 'graphql';

/** The limits on an operation that the gateway's file can set. */
export interface GraphLimits {
  /** How many fields the answer could hold. */
  readonly cost: number;
  readonly depth: number;
  readonly aliases: number;
}

/** For a schema whose every field is resolved in this process. */
export const LOCAL_LIMITS: GraphLimits = { cost: 250_000, depth: 20, aliases: 200 };

/**
 * Pages of 100, 100 and 10 within each other, with close to twenty fields on each object. The gateway does no
 * work for a field that a service does not send, and `maxResponseSize` bounds those that it does.
 */
export const GATEWAY_LIMITS: GraphLimits = { ...LOCAL_LIMITS, cost: 2_000_000 };

const limitsBySchema = new WeakMap<GraphQLSchema, GraphLimits>();

/** They go with the schema, so that they hold by whichever transport an operation comes. */
export function setLimits(schema: GraphQLSchema, limits: GraphLimits): void {
  limitsBySchema.set(schema, limits);
}

export function limitsOf(schema: GraphQLSchema): GraphLimits {
  return limitsBySchema.get(schema) ?? LOCAL_LIMITS;
}
