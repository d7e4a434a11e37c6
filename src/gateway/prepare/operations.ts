import {
  getOperationAST,
  GraphQLError,
  Kind,
  OperationTypeNode,
  visit,
  type DocumentNode,
  type ExecutionArgs,
  type GraphQLObjectType,
  type OperationDefinitionNode,
} from 'graphql';
import { collectFields } from 'graphql/execution/collectFields.js';
import { LRUCache } from 'lru-cache';
import { inOnePiece } from '../../graphql/one-piece.js';
import { QUERY_CACHE_SIZE } from '../../graphql/query-cache.js';
import type { Blueprint } from '../compose/blueprint.js';
import { buildShape } from './build-shape.js';
import { fillDocument } from './fill-document.js';
import {
  isForServices,
  MAX_FIELDS,
  tooManyFields,
  type Fragments,
  type Shape,
  type Source,
  type Variables,
} from './shape.js';
import { readVariables, type CallerVariables } from './variables.js';

interface Shapes {
  readonly whole: Shape;
  /** One for each root field of a mutation. */
  readonly turns: readonly Shape[];
}

/** An operation that is ready to be judged. */
export interface Prepared extends Shapes {
  readonly variables: CallerVariables;
}

interface DocumentFacts {
  readonly id: number;
  readonly document: DocumentNode;
  readonly filled: Source['filled'];
  readonly fragments: Fragments;
  /** The variables that `@skip` and `@include` read. */
  readonly conditions: readonly string[];
}

/** Each takes about 300 bytes. */
export const MAX_CACHED_FIELDS = 50_000;

/** A shape keeps its document alive, of which it may use only a small part. */
export function weightOf({ size, source }: Shape): number {
  return size + Math.ceil((source.definition.loc?.source.body.length ?? 0) / 10) + 1;
}

/** Remembers the work on operations that does not depend on who is calling. No variable of a caller is kept. */
export class Operations {
  private readonly documents = new WeakMap<DocumentNode, DocumentFacts>();
  private lastId = 0;
  private readonly shapes = new LRUCache<string | OperationDefinitionNode, Shapes>({
    max: QUERY_CACHE_SIZE.max,
    maxSize: MAX_CACHED_FIELDS,
    sizeCalculation: ({ whole, turns }) => weightOf(whole) + (turns.length > 1 ? whole.size : 0),
  });

  constructor(private readonly graph: Blueprint) {}

  /** Picks the operation out of a valid document and coerces its variables, as `execute` of graphql-js does. */
  prepare(args: ExecutionArgs): Prepared | { errors: readonly GraphQLError[] } {
    const { operationName } = args;
    const { id, document, filled, fragments, conditions } = this.factsOf(args.document);
    const definition = getOperationAST(document, operationName);
    if (!definition) {
      const message = operationName
        ? `Unknown operation named "${operationName}".`
        : 'Must provide operation name if query contains multiple operations.';
      return { errors: [new GraphQLError(message)] };
    }
    const { api } = this.graph;
    const rootType = api.getRootType(definition.operation);
    if (!rootType)
      return {
        errors: [new GraphQLError(`The graph has no ${definition.operation}s.`, { nodes: definition })],
      };
    const source = { definition, fragments, filled };
    const variables = readVariables(api, source, args);
    if ('errors' in variables) return variables;

    let switches = '';
    for (const name of conditions) switches += switchOf(variables.coerced[name]);
    const key = switches ? `${id} ${definition.name?.value ?? ''} ${switches}` : definition;
    let shapes = this.shapes.get(key);
    if (!shapes) {
      try {
        shapes = this.build(source, rootType, variables.coerced);
      } catch (error) {
        if (error instanceof GraphQLError) return { errors: [error] };
        throw error;
      }
      this.shapes.set(key, shapes);
    }
    return { whole: shapes.whole, turns: shapes.turns, variables };
  }

  private build(source: Source, rootType: GraphQLObjectType, variables: Variables): Shapes {
    const { definition, fragments } = source;
    const roots = collectFields(this.graph.api, fragments, variables, rootType, definition.selectionSet);
    const whole = buildShape(this.graph, source, rootType, roots, variables);
    if (definition.operation !== OperationTypeNode.MUTATION || roots.size < 2)
      return { whole, turns: [whole] };
    let size = 0;
    const turns = [...roots].map((root) => {
      const turn = buildShape(this.graph, source, rootType, new Map([root]), variables);
      if ((size += turn.size) > MAX_FIELDS) throw tooManyFields();
      return turn;
    });
    return { whole, turns };
  }

  private factsOf(written: DocumentNode): DocumentFacts {
    let facts = this.documents.get(written);
    if (facts) return facts;
    const { document, filled } = fillDocument(this.graph, inOnePiece(written));
    const fragments = Object.create(null) as Fragments;
    const conditions = new Set<string>();
    visit(document, {
      FragmentDefinition: (node) => void (fragments[node.name.value] = node),
      Directive(node) {
        const value = node.arguments?.[0]?.value;
        if (!isForServices(node) && value?.kind === Kind.VARIABLE) conditions.add(value.name.value);
      },
    });
    facts = { id: ++this.lastId, document, filled, fragments, conditions: [...conditions] };
    this.documents.set(written, facts);
    return facts;
  }
}

function switchOf(value: unknown): string {
  return value === true ? '1' : value === false ? '0' : '-';
}
