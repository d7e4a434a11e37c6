import { Kind, parse, type FieldNode, type OperationDefinitionNode } from 'graphql';
import type { Blueprint } from '../compose/blueprint.js';
import type { Hop } from '../compose/entity-hops.js';
import { readAsked } from './joined/read-asked.js';
import { readRequirement } from './joined/read-requirement.js';
import type { EntityStep } from './plan.js';
import { writeRequest } from './write-request.js';

/** The key that an object has only if the service of that step knows of it. */
export function existsKey(step: number): string {
  return `_0exists${step}`;
}

/** The steps of a look-up, for data that holds the keys under `objects`. */
export function planHops(graph: Blueprint, hops: readonly Hop[]): EntityStep[] {
  return hops.map(({ service, route, type, key, paths }, index) => {
    const fields = paths.map((path) => path.reduceRight((below, name) => `${name}{__typename ${below}}`));
    const document = parse(
      `query($keys:[_Any!]!){_entities(representations:$keys){...on ${type}{__typename ${existsKey(index)}:__typename ${fields.join(' ')}}}}`,
      { noLocation: true },
    );
    const definition = document.definitions[0] as OperationDefinitionNode;
    const { selectionSet = { kind: Kind.SELECTION_SET, selections: [] } } = definition.selectionSet
      .selections[0] as FieldNode;
    const source = {
      definition: { ...definition, variableDefinitions: [] },
      fragments: {},
      filled: new Map(),
    };
    const selections = key.map((name) => ({ kind: 'Field', name }) as const);
    const batch = {
      key: '_entities',
      variable: 'keys',
      places: [{ route: ['objects', ...route], type: undefined, isShared: false }],
      requirement: readRequirement(
        graph.full,
        service,
        [{ kind: 'InlineFragment', typeCondition: type, selections }],
        [],
      ),
      asked: readAsked(graph.full, document, selectionSet, []),
      rewrites: [],
    };
    return {
      kind: 'entities',
      request: writeRequest(graph, service, source, definition, []),
      batches: [batch],
    };
  });
}
