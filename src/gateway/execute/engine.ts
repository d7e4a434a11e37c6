import {
  buildASTSchema,
  Kind,
  parse,
  print,
  visit,
  type DocumentNode,
  type ExecutionResult,
  type GraphQLError,
  type GraphQLSchema,
  type TypeNode,
} from 'graphql';
import { messageOf, SetupError } from '../../errors.js';
import { subgraphsOf } from '../compose/supergraph.js';
import { clashDetector } from './clashing-requires.js';
import { withFragmentsInline } from './inline-fragments.js';
import { misplanDetector } from './misplanned.js';
import { withoutRank, withRankedNames } from './order-subgraphs.js';
import { nullRestorer, type RestoreNulls } from './required-nulls.js';
import { withoutTwinMark, withTwinSubgraphs } from './twin-subgraphs.js';
import type { Variables } from './shape.js';
import { clashingRequires, unplannable } from './unplannable.js';

export type Path = readonly (string | number)[];
export type Data = Record<string, unknown>;

/** An error, and where it belongs in what was fetched. */
export interface Fault {
  readonly error: GraphQLError;
  readonly path: Path;
}

export interface Fetched {
  readonly data: Data | null;
  readonly faults: readonly Fault[];
}

/** One step of a plan. The document is the same object each time that the plan runs. */
export interface Fetch {
  readonly service: string;
  readonly document: DocumentNode;
  readonly variables: Variables;
}

export type Fetcher = (fetch: Fetch) => Promise<Fetched>;

/** Plans an operation, which is remembered for as long as its document lives, and joins what `fetcher` brings. */
export type Engine = (document: DocumentNode, variables: Variables, fetcher: Fetcher) => Promise<Fetched>;

type Runtime = typeof import('@graphql-hive/router-runtime');
type HandlerOptions = Parameters<Runtime['unifiedGraphHandler']>[0];

/** Follows the planner's plan. Failing that, it plans with twin subgraphs, and failing that, it stitches. */
export async function startEngine(composed: DocumentNode): Promise<Engine> {
  const supergraph = withRankedNames(composed);
  const schema = lenientSchema(supergraph);
  const restoreNulls = nullRestorer(schema);
  const clashOf = clashDetector(schema);
  const isMisplanned = misplanDetector(schema);

  const usual = await plannedEngine(supergraph, schema, restoreNulls);
  const twinned = lazy(() => plannedEngine(withTwinSubgraphs(supergraph, schema), schema, restoreNulls));
  const stitched = lazy(async () => {
    const { stitchedEngine } = await import('./stitched-engine.js');
    return stitchedEngine(supergraph, schema, restoreNulls);
  });
  // Stitching can send the wrong value even for a field whose rival is not selected.
  const lastResort: Engine = (document, ...rest) =>
    clashOf && clashOf(document) !== 'none'
      ? Promise.reject(clashingRequires())
      : stitched(document, ...rest);
  const planned = orElse(usual, orElse(twinned, lastResort));

  return (document, variables, fetcher) => {
    if (clashOf?.(document) === 'together') return Promise.reject(clashingRequires());
    return (isMisplanned?.(document) ? lastResort : planned)(document, variables, fetcher);
  };
}

/** Planning comes before any fetch, so nothing is sent twice. The planner remembers a failure as it does a plan. */
function orElse(first: Engine, second: Engine): Engine {
  return (document, variables, fetcher) =>
    first(document, variables, fetcher).catch((error) => {
      if (!messageOf(error).startsWith('Failed to plan')) throw error;
      return second(document, variables, fetcher);
    });
}

/** An engine that is started when an operation first needs it. */
function lazy(start: () => Promise<Engine>): Engine {
  let started: Promise<Engine> | undefined;
  return async (document, variables, fetcher) => {
    started ??= start().catch((error) => Promise.reject(unplannable(error)));
    return (await started)(document, variables, fetcher);
  };
}

async function plannedEngine(
  supergraph: DocumentNode,
  schema: GraphQLSchema,
  restoreNulls: RestoreNulls,
): Promise<Engine> {
  const sdl = print(supergraph);
  const { unifiedGraphHandler } = await import('@graphql-hive/router-runtime');
  const onSubgraphExecute: HandlerOptions['onSubgraphExecute'] = async (subgraph, request) => {
    const service = withoutTwinMark(subgraph);
    const fetcher = request.rootValue as Fetcher;
    const document = withFragmentsInline(request.document);
    const variables = (request.variables ?? {}) as Variables;
    restoreNulls({ service, document, variables });
    const { data, faults } = await fetcher({ service: withoutRank(service), document, variables });
    // The engine rebuilds each error to move it to its entity's place, and keeps only the extensions.
    const errors = faults.map(({ error, path }) => ({ message: error.message, path, extensions: { error } }));
    return { data, errors: errors as unknown as GraphQLError[] };
  };

  let handler;
  try {
    const options = { unifiedGraph: schema, getUnifiedGraphSDL: () => sdl, onSubgraphExecute };
    handler = await unifiedGraphHandler(options);
    options.unifiedGraph = subgraphsOnly(supergraph);
    // The engine would finish its set-up during the first request, too late for a failure to be refused.
    const [first] = subgraphsOf(schema).values();
    if (first) handler.getSubgraphSchema(first.name);
  } catch (error) {
    throw new SetupError(explain(error));
  }
  const { executor } = handler;

  return async (document, variables, fetcher) => {
    const { data, errors = [] } = (await executor?.({
      document,
      variables,
      // Not as the context, which the engine puts in a WeakMap, at a cost to every garbage collection.
      rootValue: fetcher,
    })) as ExecutionResult;
    const faults = errors.map((each) => ({
      error: (each.extensions.error as GraphQLError | undefined) ?? each,
      path: each.path ?? [],
    }));
    return { data: data ?? null, faults };
  };
}

/**
 * The engine later reads its schema once more, and stitches all of it just to learn that no subgraph has
 * transforms. That is slow, and fails on an entity with a field such as `constructor`, so it is given no types.
 */
function subgraphsOnly({ definitions }: DocumentNode): GraphQLSchema {
  const graphs = definitions
    .filter((node) => node.kind === Kind.ENUM_TYPE_DEFINITION)
    .filter(({ name }) => name.value === 'join__Graph');
  const joins = graphs.flatMap(({ values = [] }) =>
    values.map(({ name }) => `@join__type(graph: ${name.value})`),
  );
  const query = parse(`type Query ${joins.join(' ')} { unused: Boolean }`);
  return buildASTSchema({ ...query, definitions: [...graphs, ...query.definitions] }, { assumeValid: true });
}

function explain(error: unknown): string {
  return /native binding/i.test(messageOf(error))
    ? `The gateway's query planner has no binary that loads on ${process.platform} ${process.arch}. It runs on macOS, and on Linux with glibc (not Alpine), on x64 and arm64. Use such a machine or container, or leave GATEWAY_CONFIG unset.`
    : `The query planner cannot use this graph: ${messageOf(error)}`;
}

/**
 * The schema by which the engine trims what it has joined. Its fields may all be null and return no enums,
 * because the engine would apply both without a word, and `complete` has to say what went wrong and where.
 */
function lenientSchema(supergraph: DocumentNode): GraphQLSchema {
  const enums = new Set(
    supergraph.definitions
      .filter((node) => node.kind === Kind.ENUM_TYPE_DEFINITION)
      .map(({ name }) => name.value),
  );
  const loosen = (type: TypeNode): TypeNode => {
    if (type.kind === Kind.NON_NULL_TYPE) return loosen(type.type);
    if (type.kind === Kind.LIST_TYPE) return { ...type, type: loosen(type.type) };
    return enums.has(type.name.value) ? { ...type, name: { ...type.name, value: 'String' } } : type;
  };
  const document = visit(supergraph, {
    FieldDefinition: { leave: (node) => ({ ...node, type: loosen(node.type) }) },
  });
  return buildASTSchema(document, { assumeValid: true });
}
