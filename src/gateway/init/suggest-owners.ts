import { getNamedType, isObjectType, type GraphQLObjectType } from 'graphql';
import { fieldsAlong, isList, isRootType } from '../../access/schema-paths.js';
import type { Blueprint } from '../compose/blueprint.js';
import { OWN_SUBGRAPH } from '../config.js';
import { holdingsOf } from '../plan/holdings.js';
import { canHoldId, flat } from '../review/names.js';

export interface OwnerSuggestion {
  readonly service: string;
  readonly type: string;
  readonly guard: string;
  /** It reads the `id` of one of Relay's nodes. */
  readonly readsGlobalId: boolean;
}

/** The likeliest first. */
const OWNERS = {
  user: ['owner', 'user', 'author', 'creator', 'createdby', 'customer'],
  team: ['team', 'organization', 'organisation', 'org', 'tenant', 'workspace'],
};
/** These hold a user without being theirs. */
const WRAPPER = /(Payload|Edge|Connection|Response|Result)$/;

/** An `@ownedBy` for each type of a service that has a field such as `ownerId` or `author`. */
export function suggestOwners(graph: Blueprint): OwnerSuggestion[] {
  const { api } = graph;
  const types = Object.values(api.getTypeMap())
    .filter(isObjectType)
    .filter((type) => !isRootType(api, type) && !WRAPPER.test(type.name) && !graph.rows.isOwned(type));
  return types.flatMap((type) => {
    const ways = Object.entries(OWNERS).flatMap(([owner, words]) => {
      const path = pathToOwner(graph, type, words);
      return path ? { owner, path } : [];
    });
    const first = ways[0]?.path[0] ?? '';
    const service = holdingsOf(graph).find((each) => each.resolves(type.name, first))?.service;
    if (!service || service === OWN_SUBGRAPH) return [];
    return {
      service,
      type: type.name,
      guard: `@ownedBy(${ways.map(({ owner, path }) => `${owner}: "${path.join('.')}"`).join(', ')})`,
      readsGlobalId: ways.some(({ path: [field = '', below] }) => {
        const owner = getNamedType(type.getFields()[field]?.type);
        return (
          below && isObjectType(owner) && owner.getInterfaces().some(({ name }) => /Node\d*$/.test(name))
        );
      }),
    };
  });
}

function pathToOwner({ api }: Blueprint, type: GraphQLObjectType, words: string[]): string[] | undefined {
  const fields = Object.values(type.getFields()).filter((field) => !isList(field));
  const called = (name: string): typeof fields => fields.filter((field) => flat(field.name) === name);
  const paths = words.flatMap((word) => [
    ...[...called(`${word}id`), ...called(word)].filter(canHoldId).map(({ name }) => [name]),
    ...called(word).map(({ name }) => [name, 'id']),
  ]);
  return paths.find((path) => fieldsAlong(api, type, path));
}
