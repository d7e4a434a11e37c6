import {
  buildASTSchema,
  Kind,
  parse,
  print,
  type DocumentNode,
  type ExecutionResult,
  type GraphQLError,
  type GraphQLSchema,
} from 'graphql';
import { messageOf, SetupError } from '../../errors.js';
import { subgraphsOf } from '../compose/supergraph.js';
import type { Engine, Fetcher, Variables } from './engine.js';
import { withFragmentsInline } from './inline-fragments.js';
import { withoutRank } from './order-subgraphs.js';
import type { RestoreNulls } from './required-nulls.js';
import { withoutTwinMark } from './twin-subgraphs.js';

type Runtime = typeof import('@graphql-hive/router-runtime');
type HandlerOptions = Parameters<Runtime['unifiedGraphHandler']>[0];

/** Joins by the plans of Hive Router's planner. Throws a `SetupError` if that cannot load, or cannot use the graph. */
export async function plannedEngine(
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
