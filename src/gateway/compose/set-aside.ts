import {
  isTypeDefinitionNode,
  Kind,
  type DefinitionNode,
  type DocumentNode,
  type TypeDefinitionNode,
} from 'graphql';
import { SetupError } from '../../errors.js';
import { composeSubgraphs, shareAnyType } from './compose-subgraphs.js';
import { directive } from './directive-nodes.js';
import { isOrdinary, typesUsedBy } from './ordinary-schema.js';
import { FEDERATION_FIELDS, ROOT_TYPES, type Subgraph } from './read-subgraph.js';
import { Supergraph, usesOf } from './supergraph.js';

/** The order in which the composer writes types. */
const KINDS: readonly Kind[] = [
  Kind.SCALAR_TYPE_DEFINITION,
  Kind.OBJECT_TYPE_DEFINITION,
  Kind.INTERFACE_TYPE_DEFINITION,
  Kind.UNION_TYPE_DEFINITION,
  Kind.ENUM_TYPE_DEFINITION,
  Kind.INPUT_OBJECT_TYPE_DEFINITION,
];

/** What a subgraph library adds for `_entities` and `_service`. */
const ENTITY_TYPES = new Map<string, Kind>([
  ['_Any', Kind.SCALAR_TYPE_DEFINITION],
  ['_Entity', Kind.UNION_TYPE_DEFINITION],
  ['_Service', Kind.OBJECT_TYPE_DEFINITION],
]);

/**
 * Most types of a plain service meet no other service, and the composer would take long to change nothing in them.
 * So it is shown a scalar in place of each, and they are put back in its result. Undefined if no type can be set
 * aside, or if anything is wrong: a full composition then says what.
 */
export function composeSettingAside(given: readonly Subgraph[]): Supergraph | undefined {
  if (shareAnyType(given)) return undefined;
  const subgraphs = given.map(withoutEntityFields);
  const aside = new Map(subgraphs.map((subgraph) => [subgraph.name, typesToSetAside(subgraph)]));
  if ([...aside.values()].every((types) => types.size === 0)) return undefined;
  try {
    return composeWithout(aside, subgraphs);
  } catch (error) {
    if (error instanceof SetupError) return undefined;
    throw error;
  }
}

function composeWithout(
  aside: ReadonlyMap<string, ReadonlyMap<string, TypeDefinitionNode>>,
  subgraphs: readonly Subgraph[],
): Supergraph {
  const composed = composeSubgraphs(subgraphs.map((each) => withStandIns(each, aside.get(each.name))));
  const places = new Map<string, number>();
  const written: TypeDefinitionNode[] = [];
  const joined: TypeDefinitionNode[] = [];
  for (const [graph, service] of graphsOf(composed)) {
    for (const name of subgraphs.find((each) => each.name === service)?.types.keys() ?? [])
      if (!places.has(name)) places.set(name, places.size);
    const withJoins = joinsFor(graph);
    for (const type of aside.get(service)?.values() ?? []) {
      written.push(type);
      joined.push(withJoins(type));
    }
  }
  return new Supergraph(
    putBack(composed, joined, places),
    subgraphs.map(({ dialect }) => dialect),
    { from: composed, finish: (api) => putBack(api, written, places) },
  );
}

/** A plain service can have them too, and the composer drops them unread. */
function withoutEntityFields(subgraph: Subgraph): Subgraph {
  const definitions = subgraph.typeDefs.definitions
    .filter((node) => ENTITY_TYPES.get(typeNameOf(node)) !== node.kind)
    .map((node) =>
      node.kind === Kind.OBJECT_TYPE_DEFINITION && node.name.value === 'Query'
        ? { ...node, fields: node.fields?.filter(({ name }) => !FEDERATION_FIELDS.has(name.value)) }
        : node,
    );
  return { ...subgraph, typeDefs: { ...subgraph.typeDefs, definitions } };
}

/** All but the root types, their interfaces, the scalars, which services may share, and types with a directive. */
function typesToSetAside({ isPlain, typeDefs }: Subgraph): Map<string, TypeDefinitionNode> {
  if (!isPlain || !isOrdinary(typeDefs)) return new Map();
  const types = typeDefs.definitions.filter(isTypeDefinitionNode);
  const ofRoots = types
    .filter(({ name }) => ROOT_TYPES.has(name.value))
    .flatMap((root) => [root, ...(('interfaces' in root && root.interfaces) || [])])
    .map(({ name }) => name.value);
  return new Map(
    types
      .filter(({ kind, directives }) => kind !== Kind.SCALAR_TYPE_DEFINITION && !directives?.length)
      .filter(({ name }) => !ofRoots.includes(name.value))
      .map((type) => [type.name.value, type]),
  );
}

function withStandIns(subgraph: Subgraph, aside: ReadonlyMap<string, unknown> | undefined): Subgraph {
  if (!aside?.size) return subgraph;
  const { typeDefs } = subgraph;
  const kept = typeDefs.definitions.filter((node) => !aside.has(typeNameOf(node)));
  const standIns = [...new Set(kept.flatMap(typesUsedBy))]
    .filter((name) => aside.has(name))
    .map((value) => ({ kind: Kind.SCALAR_TYPE_DEFINITION, name: { kind: Kind.NAME, value } }) as const);
  return { ...subgraph, typeDefs: { ...typeDefs, definitions: [...kept, ...standIns] } };
}

/** Each value of `join__Graph`, with the name of its service. */
function graphsOf({ definitions }: DocumentNode): [string, string][] {
  const graphs = definitions.find((node) => typeNameOf(node) === 'join__Graph');
  return ((graphs && 'values' in graphs && graphs.values) || []).flatMap((value) =>
    usesOf<{ name: string }>(value, 'join__graph').map(({ name }): [string, string] => [
      value.name.value,
      name,
    ]),
  );
}

/** Says of a type that this subgraph has all of it, as the composer would. */
function joinsFor(graph: string): (type: TypeDefinitionNode) => TypeDefinitionNode {
  const onType = directive('join__type', { graph });
  const onValue = directive('join__enumValue', { graph });
  return (type) => {
    const directives = [onType];
    for (const { name } of ('interfaces' in type && type.interfaces) || [])
      directives.push(directive('join__implements', { graph, interface: `"${name.value}"` }));
    for (const { name } of ('types' in type && type.types) || [])
      directives.push(directive('join__unionMember', { graph, member: `"${name.value}"` }));
    if (type.kind !== Kind.ENUM_TYPE_DEFINITION) return { ...type, directives };
    const values = type.values?.map((each) => ({
      ...each,
      directives: [onValue, ...(each.directives ?? [])],
    }));
    return { ...type, directives, values };
  };
}

function putBack(
  document: DocumentNode,
  types: readonly TypeDefinitionNode[],
  places: ReadonlyMap<string, number>,
): DocumentNode {
  const names = new Set(types.map(typeNameOf));
  const rankOf = (node: DefinitionNode): number => {
    const place = places.get(typeNameOf(node));
    return place === undefined ? -1 : KINDS.indexOf(node.kind) * places.size + place;
  };
  const definitions = [...document.definitions.filter((node) => !names.has(typeNameOf(node))), ...types]
    .map((node) => ({ node, rank: rankOf(node) }))
    .sort((one, other) => one.rank - other.rank)
    .map(({ node }) => node);
  return { ...document, definitions };
}

function typeNameOf(node: DefinitionNode): string {
  return isTypeDefinitionNode(node) ? node.name.value : '';
}
