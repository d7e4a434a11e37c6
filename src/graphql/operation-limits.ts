import { GraphQLError, Kind, parse, type DocumentNode, type GraphQLSchema } from 'graphql';
import { GatehouseError, limitExceeded } from '../errors.js';
import { limitsOf, LOCAL_LIMITS } from './graph-limits.js';
import { checkLiterals, checkName } from './input-limits.js';
import { costOf, type Cost } from './operation-cost.js';
import { checkShape, fragmentsOf } from './operation-shape.js';
import { queryCache } from './query-cache.js';
import { checkVariables, hasRoomForBulk, variableTypesOf, type VariableTypes } from './variable-limits.js';

export const MAX_QUERY_LENGTH = 200_000;
/** graphql-js counts the lines anew for the location of every error. */
const MAX_LINES = 5000;
export const MAX_TOKENS = 10_000;
/** Each error costs a stack trace and a search for names to suggest, and a batch multiplies them. */
export const VALIDATION_OPTIONS = { maxErrors: 20 };

/** The parts of a request, as the client sent them. One of the wrong type is for the transport to refuse. */
export interface OperationRequest {
  readonly query?: unknown;
  readonly operationName?: unknown;
  readonly variables?: unknown;
}

interface MeasuredOperation {
  readonly name: string | undefined;
  readonly cost: Cost;
  readonly variableTypes: VariableTypes;
}

/** Refuses an operation that is too large or too costly, before any work is spent on validating it. */
export class OperationLimits {
  private readonly approved = queryCache<MeasuredOperation[]>();
  private schema: GraphQLSchema | undefined;
  private limits = LOCAL_LIMITS;

  /**
   * Throws LIMIT_EXCEEDED, or BAD_USER_INPUT for a large variable that does not fit its type.
   * A syntax error is left for the parser that runs afterwards.
   */
  check(schema: GraphQLSchema, { query, operationName, variables }: OperationRequest): void {
    if (typeof query !== 'string') return;
    if (typeof operationName === 'string') checkName(operationName);
    const operations = this.measure(schema, query);
    for (const { cost } of operations) {
      const fields = typeof cost === 'number' ? cost : cost((variables ?? {}) as Record<string, unknown>);
      if (fields > this.limits.cost)
        throw limitExceeded(
          `The answer could hold ${fields} fields, and the limit is ${this.limits.cost}. Ask for smaller pages.`,
        );
    }
    const chosen = operations.find(({ name }) => name === (operationName ?? name));
    checkVariables(variables, chosen?.variableTypes);
  }

  /** Whether a variable of this query has room for more objects and keys than `jsonRefusal` otherwise allows. */
  takesBulk(schema: GraphQLSchema, query: string): boolean {
    try {
      const types = this.measure(schema, query).flatMap(({ variableTypes }) => [...variableTypes.values()]);
      return types.some((type) => hasRoomForBulk(type));
    } catch (error) {
      if (error instanceof GatehouseError) return false;
      throw error;
    }
  }

  private measure(schema: GraphQLSchema, query: string): MeasuredOperation[] {
    if (query.length > MAX_QUERY_LENGTH)
      throw limitExceeded(
        `A query may be at most ${MAX_QUERY_LENGTH} characters long. Pass long values as variables.`,
      );
    if (schema !== this.schema) {
      this.approved.clear();
      this.schema = schema;
      this.limits = limitsOf(schema);
    }
    return this.approved.get(query) ?? this.analyse(schema, query);
  }

  private analyse(schema: GraphQLSchema, query: string): MeasuredOperation[] {
    if (query.split(/\r\n?|\n/, MAX_LINES + 1).length > MAX_LINES)
      throw limitExceeded(`A query may be at most ${MAX_LINES} lines long.`);
    const document = parseWithinLimits(query);
    if (!document) return [];
    checkShape(document, this.limits);
    checkLiterals(document);
    const fragments = fragmentsOf(document);
    const operations = document.definitions
      .filter((node) => node.kind === Kind.OPERATION_DEFINITION)
      .map((operation) => ({
        name: operation.name?.value,
        cost: costOf(schema, fragments, operation),
        variableTypes: variableTypesOf(schema, operation),
      }));
    this.approved.set(query, operations);
    return operations;
  }
}

function parseWithinLimits(query: string): DocumentNode | null {
  try {
    return parse(query, { maxTokens: MAX_TOKENS, noLocation: true });
  } catch (error) {
    // The parser is recursive, so anything but a syntax error is its stack running out.
    if (!(error instanceof GraphQLError)) throw limitExceeded('The query is nested too deeply.');
    if (error.message.startsWith('Syntax Error: Document contains more '))
      throw limitExceeded(`A query may hold at most ${MAX_TOKENS} tokens.`);
    return null;
  }
}
