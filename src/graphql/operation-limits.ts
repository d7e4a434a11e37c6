import { GraphQLError, Kind, parse, type DocumentNode, type GraphQLSchema } from 'graphql';
import { limitExceeded } from '../errors.js';
import { checkInputDepth } from './input-limits.js';
import { costOf, type Cost } from './operation-cost.js';
import { checkShape } from './operation-shape.js';
import { queryCache } from './query-cache.js';

const MAX_QUERY_LENGTH = 200_000;
/** graphql-js counts the lines anew for the location of every error. */
const MAX_LINES = 5000;
const MAX_TOKENS = 10_000;
const MAX_COST = 250_000;

/** Refuses an operation that is too large or too costly, before any work is spent on validating it. */
export class OperationLimits {
  private readonly approved = queryCache<Cost[]>();
  private schema: GraphQLSchema | undefined;

  /** Throws LIMIT_EXCEEDED. A syntax error is left for the parser that runs afterwards. */
  check(schema: GraphQLSchema, query: string, variables: unknown): void {
    if (query.length > MAX_QUERY_LENGTH)
      throw limitExceeded(
        `A query may be at most ${MAX_QUERY_LENGTH} characters long. Pass long values as variables.`,
      );
    checkInputDepth(variables);
    if (schema !== this.schema) this.approved.clear();
    this.schema = schema;

    for (const cost of this.approved.get(query) ?? this.analyse(schema, query)) {
      const fields = typeof cost === 'number' ? cost : cost((variables ?? {}) as Record<string, unknown>);
      if (fields > MAX_COST)
        throw limitExceeded(
          `The answer could hold ${fields} fields, and the limit is ${MAX_COST}. Ask for smaller pages.`,
        );
    }
  }

  private analyse(schema: GraphQLSchema, query: string): Cost[] {
    if (query.split(/\r\n?|\n/, MAX_LINES + 1).length > MAX_LINES)
      throw limitExceeded(`A query may be at most ${MAX_LINES} lines long.`);
    const document = parseWithinLimits(query);
    if (!document) return [];
    checkShape(document);
    const costs = document.definitions.flatMap((node) =>
      node.kind === Kind.OPERATION_DEFINITION ? costOf(schema, document, node) : [],
    );
    this.approved.set(query, costs);
    return costs;
  }
}

function parseWithinLimits(query: string): DocumentNode | null {
  try {
    return parse(query, { maxTokens: MAX_TOKENS, noLocation: true });
  } catch (error) {
    // The parser is recursive, so anything but a syntax error is its stack running out.
    if (!(error instanceof GraphQLError)) throw limitExceeded('The query is nested too deeply.');
    if (error.message.includes(`${MAX_TOKENS} tokens`))
      throw limitExceeded(`A query may hold at most ${MAX_TOKENS} tokens.`);
    return null;
  }
}
