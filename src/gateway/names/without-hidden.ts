import {
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  type DefinitionNode,
  type DocumentNode,
  type NamedTypeNode,
} from 'graphql';
import { ROOT_TYPES } from '../compose/read-subgraph.js';
import {
  argumentsOf,
  coordinateOf,
  declarationsOf,
  isRequiredInput,
  namedTypeOf,
  partsOf,
  type Declarations,
  type Member,
} from './declarations.js';

/** The schema that callers see, less these coordinates and whatever cannot stand without them. */
export function withoutHidden(api: DocumentNode, coordinates: readonly string[]): DocumentNode {
  if (coordinates.length === 0) return api;
  const declared = declarationsOf(api);
  const hidden = new Set(coordinates);
  // What is hidden on an interface would otherwise still be there on its types.
  for (const [above, field, argument] of coordinates.map(partsOf)) {
    for (const [name, { interfaces }] of field ? declared : [])
      if (interfaces.includes(above)) hidden.add(coordinateOf(name, field, argument));
  }
  for (let size = 0; size < hidden.size;) {
    size = hidden.size;
    hideDependants(declared, hidden);
  }

  const isShown = ({ name }: NamedTypeNode): boolean => !hidden.has(name.value);
  const keep = (node: DefinitionNode): DefinitionNode | [] => {
    if (node.kind === Kind.SCHEMA_DEFINITION)
      return { ...node, operationTypes: node.operationTypes.filter(({ type }) => isShown(type)) };
    if (node.kind === Kind.DIRECTIVE_DEFINITION)
      return node.arguments?.some(({ type }) => hidden.has(namedTypeOf(type))) ? [] : node;
    if (!isTypeDefinitionNode(node) && !isTypeExtensionNode(node)) return node;
    const type = node.name.value;
    if (hidden.has(type)) return [];
    const shown = <Node extends Member>(members: readonly Node[] = [], field?: string): Node[] =>
      members.filter(
        ({ name }) => !hidden.has(field ? coordinateOf(type, field, name.value) : `${type}.${name.value}`),
      );
    if ('interfaces' in node) {
      const isWhole = ({ name: { value: above } }: NamedTypeNode): boolean =>
        [...(declared.get(above)?.members.keys() ?? [])].every(
          (field) => hidden.has(`${above}.${field}`) || !hidden.has(`${type}.${field}`),
        );
      return {
        ...node,
        interfaces: node.interfaces?.filter(isShown).filter(isWhole),
        fields: shown(node.fields).map((field) => ({
          ...field,
          arguments: shown(field.arguments, field.name.value),
        })),
      };
    }
    if ('types' in node) return { ...node, types: node.types?.filter(isShown) };
    if ('values' in node) return { ...node, values: shown(node.values) };
    return 'fields' in node ? ({ ...node, fields: shown<Member>(node.fields) } as DefinitionNode) : node;
  };
  return { ...api, definitions: api.definitions.flatMap(keep) };
}

function hideDependants(declared: Declarations, hidden: Set<string>): void {
  const hasHiddenType = (node: Member): boolean => 'type' in node && hidden.has(namedTypeOf(node.type));
  for (const [type, { members, interfaces, options }] of declared) {
    if (hidden.has(type)) continue;
    // A root type gives up the interface instead.
    const above = ROOT_TYPES.has(type) ? [] : interfaces;
    for (const [field, member] of members) {
      const hide = (argument?: string): void => {
        for (const each of [type, ...above]) hidden.add(coordinateOf(each, field, argument));
      };
      if (hasHiddenType(member) || hidden.has(`${type}.${field}`)) {
        hide();
        if (isRequiredInput(member)) hidden.add(type);
      }
      for (const argument of argumentsOf(member)) {
        const { value: name } = argument.name;
        if (hasHiddenType(argument) || hidden.has(coordinateOf(type, field, name)))
          hide(isRequiredInput(argument) ? undefined : name);
      }
    }
    const contents = [...options, ...[...members.keys()].map((field) => `${type}.${field}`)];
    if (contents.length > 0 && contents.every((each) => hidden.has(each))) hidden.add(type);
  }
}
