import { GraphQLError } from 'graphql';
import type { JsonText } from '../../graphql/json-text.js';
import type { Request } from '../plan/plan.js';
import type { Copy } from '../services/service-client.js';

export type Path = readonly (string | number)[];
export type Data = Record<string, unknown>;

/** An error, and where it belongs in what was fetched. */
export interface Fault {
  readonly error: GraphQLError;
  readonly path: Path;
  /** A whole request or join failed, for a reason that says nothing of this one object. */
  readonly isGeneral?: boolean;
}

export interface Fetched {
  readonly data: Data | null;
  readonly faults: readonly Fault[];
  /** What `copy` made of the body, which was then not parsed. */
  readonly copied?: JsonText;
}

/** Sends one request of a plan, and never throws. `joined` holds the gateway's own variables, as JSON. */
export type Send = (request: Request, joined?: ReadonlyMap<string, string>, copy?: Copy) => Promise<Fetched>;

export const NOTHING: Fetched = { data: null, faults: [] };

/** An answer holds no more errors than this, and then one that says so. */
export const MAX_ERRORS = 2500;

/** Stands where two services gave values that cannot both be true, such as lists of different lengths. */
export const DISPUTED = Symbol('disputed');

export function isData(value: unknown): value is Data {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A key field may be called `constructor`, which every parsed object seems to have. */
export function isAbsent(value: unknown): boolean {
  return value === undefined || typeof value === 'function';
}

export function serviceError(service: string, complaint: string): GraphQLError {
  return new GraphQLError(`The service "${service}" ${complaint}.`);
}

/** Anything unexpected stays the original error, and so is masked. */
export function asGraphQLError(error: unknown): GraphQLError {
  if (error instanceof GraphQLError) return error;
  const originalError = error instanceof Error ? error : new Error(String(error));
  return new GraphQLError(originalError.message, { originalError });
}
