import {
  getOperationAST,
  getVariableValues,
  GraphQLError,
  Kind,
  parse,
  visit,
  type DocumentNode,
  type ExecutionArgs,
  type OperationDefinitionNode,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { QUERY_CACHE_SIZE, queryCache } from '../../graphql/query-cache.js';
import type { Blueprint } from '../compose/blueprint.js';
import type { Variables } from '../engine/engine.js';
import type { Verdicts } from './judge.js';
import { printOperation } from './print-operation.js';
import type { Fragments, Shape } from './shape.js';
import { shapesOf } from './shapes-of.js';

/** An operation that is ready to be judged. */
export interface Prepared {
  readonly shapes: readonly Shape[];
  readonly definition: OperationDefinitionNode;
  readonly fragments: Fragments;
  readonly variables: Variables;
}

interface DocumentFacts {
  readonly id: number;
  readonly fragments: Fragments;
  /** The variables that `@skip` and `@include` read. */
  readonly conditions: readonly string[];
}

/** Each takes about 250 bytes. */
const MAX_CACHED_FIELDS = 40_000;

/** Remembers the work on operations that does not depend on who is calling. No value of a caller is kept. */
export class Operations {
  private readonly documents = new WeakMap<DocumentNode, DocumentFacts>();
  private readonly shapeIds = new WeakMap<Shape, number>();
  private lastId = 0;
  private readonly shapes = new LRUCache<string, Shape[]>({
    ...QUERY_CACHE_SIZE,
    maxSize: MAX_CACHED_FIELDS,
  });
  private readonly texts = new LRUCache<string, string>({
    ...QUERY_CACHE_SIZE,
    sizeCalculation: (text, key) => text.length + key.length,
  });
  /** The engine keeps a plan for as long as its document lives, so this bounds the plans too. */
  private readonly planned = queryCache<DocumentNode>();

  constructor(private readonly graph: Blueprint) {}

  /** Picks the operation out of a valid document and coerces its variables, as `execute` of graphql-js does. */
  prepare({
    document,
    operationName,
    variableValues,
  }: ExecutionArgs): Prepared | { errors: readonly GraphQLError[] } {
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
    const { coerced: variables, errors } = getVariableValues(
      api,
      definition.variableDefinitions ?? [],
      variableValues ?? {},
      { maxErrors: 50 },
    );
    if (errors) return { errors };

    const { id, fragments, conditions } = this.factsOf(document);
    const key = `${id} ${definition.name?.value ?? ''} ${conditions.map((name) => switchOf(variables[name])).join('')}`;
    let shapes = this.shapes.get(key);
    if (!shapes) {
      try {
        shapes = shapesOf(this.graph, rootType, definition, fragments, variables);
      } catch (error) {
        if (error instanceof GraphQLError) return { errors: [error] };
        throw error;
      }
      // A shape keeps its document alive, of which it may use only a small part.
      const held = Math.ceil((document.loc?.end ?? 0) / 10) + 1;
      this.shapes.set(key, shapes, { size: shapes.reduce((sum, { size }) => sum + size, held) });
    }
    return { shapes, definition, fragments, variables };
  }

  /** What is left of a shape to fetch, or null if nothing is. */
  documentFor(shape: Shape, verdicts: Verdicts): DocumentNode | null {
    if (!this.shapeIds.has(shape)) this.shapeIds.set(shape, ++this.lastId);
    let key = `${this.shapeIds.get(shape)} `;
    for (const verdict of verdicts) key += verdict ? 'x' : '.';
    let text = this.texts.get(key);
    if (text === undefined) this.texts.set(key, (text = printOperation(shape, verdicts) ?? ''));
    if (!text) return null;
    let document = this.planned.get(text);
    if (!document) this.planned.set(text, (document = parse(text, { noLocation: true })));
    return document;
  }

  private factsOf(document: DocumentNode): DocumentFacts {
    let facts = this.documents.get(document);
    if (facts) return facts;
    const fragments = Object.create(null) as Fragments;
    const conditions = new Set<string>();
    visit(document, {
      FragmentDefinition: (node) => void (fragments[node.name.value] = node),
      Directive({ name, arguments: args }) {
        const value = args?.[0]?.value;
        const isCondition = name.value === 'skip' || name.value === 'include';
        if (isCondition && value?.kind === Kind.VARIABLE) conditions.add(value.name.value);
      },
    });
    facts = { id: ++this.lastId, fragments, conditions: [...conditions] };
    this.documents.set(document, facts);
    return facts;
  }
}

function switchOf(value: unknown): string {
  return value === true ? '1' : value === false ? '0' : '-';
}
