import { buildASTSchema, Kind, visit, type DocumentNode, type GraphQLSchema, type TypeNode } from 'graphql';
import { messageOf } from '../../errors.js';
import { clashDetector } from './clashing-requires.js';
import type { Engine } from './engine.js';
import { misplanDetector } from './misplanned.js';
import { withRankedNames } from './order-subgraphs.js';
import { plannedEngine } from './planned-engine.js';
import { nullRestorer } from './required-nulls.js';
import { withTwinSubgraphs } from './twin-subgraphs.js';
import { clashingRequires, unplannable } from './unplannable.js';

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
