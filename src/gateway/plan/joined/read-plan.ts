import type {
  BatchFetchNode,
  EntityBatchAlias,
  FetchNode,
  FlattenNode,
  PlanNode,
} from '@graphql-hive/router-query-planner';
import { getOperationAST, Kind, parse, type DocumentNode, type GraphQLSchema } from 'graphql';
import type { Selection } from '../../prepare/shape.js';
import type { Batch, Route, Step } from '../plan.js';
import { withoutRank } from './order-subgraphs.js';
import { Places } from './places.js';
import { readAsked } from './read-asked.js';
import { readRequirement } from './read-requirement.js';
import type { Restorer } from './restore-written.js';
import { readRewrites, readRoute } from './routes.js';
import type { SealedSelections } from './sealed-selections.js';
import type { ClashSplitter } from './split-clashes.js';
import { withoutTwinMark } from './twin-subgraphs.js';

/** Turns the planner's nodes into steps, with all that can be worked out before there is any data. */
export class PlanReader {
  /** The length of the requests that it has written. */
  size = 0;
  private readonly places: Places;

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly restorer: Restorer,
    private readonly sealed: SealedSelections,
    private readonly splitter: ClashSplitter | undefined,
    root: Selection,
  ) {
    this.places = new Places(root);
  }

  readPlan(node: PlanNode): Step {
    const step = this.read(node);
    this.places.settle();
    return step;
  }

  private read(node: PlanNode): Step {
    switch (node.kind) {
      case 'Sequence':
        return { kind: 'sequence', steps: node.nodes.map((each) => this.read(each)) };
      case 'Parallel':
        return { kind: 'parallel', steps: node.nodes.map((each) => this.read(each)) };
      case 'Subscription':
        return this.fetch(node.primary, []);
      case 'Fetch':
        return this.fetch(node, []);
      case 'BatchFetch':
        return this.fetch(node, node.entityBatch.aliases);
      case 'Flatten':
        return this.flatten(node);
      case 'Condition':
      case 'Defer':
        // A shape has obeyed `@skip` and `@include`, and the API has no `@defer`.
        throw new Error(`The plan has a ${node.kind} node, though the operation has no directive`);
    }
  }

  private flatten({ path, node }: FlattenNode): Step {
    if (node.kind !== 'Fetch' || !node.requires?.length) throw new Error('The plan joins what is no entity');
    const { requires, inputRewrites, outputRewrites } = node;
    const names = { alias: '_entities', representationsVariableName: 'representations' };
    return this.fetch(node, [{ ...names, paths: [path], requires, inputRewrites, outputRewrites }]);
  }

  private fetch(node: FetchNode | BatchFetchNode, planned: readonly EntityBatchAlias[]): Step {
    const { schema } = this;
    const service = withoutRank(withoutTwinMark(node.serviceName));
    const fetch = { document: parse(node.operation, { noLocation: true }), batches: planned };
    const { document: split, batches: aliases } = this.splitter?.split(fetch) ?? fetch;
    const isRoot = !('entityBatch' in node) && aliases.length === 0;
    const routes = new Map(
      aliases.map(({ alias, paths }) => [alias, paths.map((path) => readRoute(schema, path))]),
    );
    const document = this.withoutKnownTypenames(this.sealed.unseal(split), isRoot ? undefined : routes);
    const selectionSet = getOperationAST(document)?.selectionSet;
    if (!selectionSet) throw new Error('The plan has a fetch with no operation');
    const { request, names } = this.restorer.restore(service, document);
    this.size += request.query.length;

    if (isRoot) {
      const rewrites = readRewrites(schema, node.outputRewrites);
      const asked = readAsked(schema, document, selectionSet, rewrites);
      this.places.noteAsked([], asked);
      return { kind: 'root', request, asked, rewrites };
    }
    const fields = selectionSet.selections.filter((each) => each.kind === Kind.FIELD);
    const batches = aliases.map((batch): Batch => {
      const entities = fields.find(({ alias, name }) => (alias ?? name).value === batch.alias)?.selectionSet;
      const variable = names.get(batch.representationsVariableName);
      if (!entities || !variable) throw new Error('The plan has a batch that its operation lacks');
      const rewrites = readRewrites(schema, batch.outputRewrites);
      const asked = readAsked(schema, document, entities, rewrites);
      const places = (routes.get(batch.alias) ?? []).map((route) => this.places.placeAt(route));
      for (const { route } of places) this.places.noteAsked(route, asked);
      return {
        key: batch.alias,
        variable,
        places,
        requirement: readRequirement(
          schema,
          service,
          batch.requires,
          readRewrites(schema, batch.inputRewrites),
        ),
        asked,
        rewrites,
      };
    });
    return { kind: 'entities', request, batches };
  }

  /** `batches` holds the routes of each `_entities` field, unless the request begins at the root. */
  private withoutKnownTypenames(
    document: DocumentNode,
    batches?: ReadonlyMap<string, Route[]>,
  ): DocumentNode {
    const { places } = this;
    const definitions = document.definitions.map((node) => {
      if (node.kind !== Kind.OPERATION_DEFINITION) return node;
      if (!batches) return { ...node, selectionSet: places.withoutKnownTypenames(node.selectionSet, [[]]) };
      const selections = node.selectionSet.selections.map((field) => {
        if (field.kind !== Kind.FIELD || !field.selectionSet) return field;
        const routes = batches.get((field.alias ?? field.name).value);
        return routes
          ? { ...field, selectionSet: places.withoutKnownTypenames(field.selectionSet, routes) }
          : field;
      });
      return { ...node, selectionSet: { ...node.selectionSet, selections } };
    });
    return { ...document, definitions };
  }
}
