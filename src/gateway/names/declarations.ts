import {
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  type DocumentNode,
  type EnumValueDefinitionNode,
  type FieldDefinitionNode,
  type InputValueDefinitionNode,
  type NamedTypeNode,
  type TypeNode,
} from 'graphql';

export type Member = FieldDefinitionNode | InputValueDefinitionNode | EnumValueDefinitionNode;

/** A type's definition and extensions in one document, taken together. */
export interface Declaration {
  readonly kind: string;
  readonly members: Map<string, Member>;
  readonly interfaces: string[];
  /** Of a union. */
  readonly options: string[];
}

export type Declarations = ReadonlyMap<string, Declaration>;

export function declarationsOf({ definitions }: DocumentNode): Declarations {
  const types = new Map<string, Declaration>();
  const namesOf = (nodes: readonly NamedTypeNode[] = []): string[] => nodes.map(({ name }) => name.value);
  for (const node of definitions) {
    if (!isTypeDefinitionNode(node) && !isTypeExtensionNode(node)) continue;
    const kind = node.kind.replace(/Type(Definition|Extension)$/, '');
    const type: Declaration = types.get(node.name.value) ?? {
      kind,
      members: new Map(),
      interfaces: [],
      options: [],
    };
    types.set(node.name.value, type);
    const members = ('fields' in node && node.fields) || ('values' in node && node.values) || [];
    for (const member of members) type.members.set(member.name.value, member);
    if ('interfaces' in node) type.interfaces.push(...namesOf(node.interfaces));
    if ('types' in node) type.options.push(...namesOf(node.types));
  }
  return types;
}

export function namedTypeOf(node: TypeNode): string {
  return node.kind === Kind.NAMED_TYPE ? node.name.value : namedTypeOf(node.type);
}

/** The name of the type that a field returns, if the document has that field. */
export function returnedBy(types: Declarations, type: string, field: string): string | undefined {
  const member = types.get(type)?.members.get(field);
  return member && 'type' in member ? namedTypeOf(member.type) : undefined;
}

export function argumentsOf(member: Member | undefined): readonly InputValueDefinitionNode[] {
  return (member?.kind === Kind.FIELD_DEFINITION && member.arguments) || [];
}

export function isRequiredInput(node: Member): boolean {
  return (
    node.kind === Kind.INPUT_VALUE_DEFINITION && node.type.kind === Kind.NON_NULL_TYPE && !node.defaultValue
  );
}

/** The parts of `Type`, `Type.field` or `Type.field(argument:)`. */
export function partsOf(coordinate: string): [type: string, member?: string, argument?: string] {
  return coordinate.split(/\W+/).filter(Boolean) as [string, string?, string?];
}

export function coordinateOf(type: string, member?: string, argument?: string): string {
  return `${type}${member ? `.${member}` : ''}${argument ? `(${argument}:)` : ''}`;
}
