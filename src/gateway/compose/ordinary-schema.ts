import {
  isTypeDefinitionNode,
  Kind,
  specifiedScalarTypes,
  valueFromAST,
  type ConstDirectiveNode,
  type ConstValueNode,
  type DefinitionNode,
  type DocumentNode,
  type EnumValueDefinitionNode,
  type FieldDefinitionNode,
  type InputValueDefinitionNode,
  type NamedTypeNode,
  type NameNode,
  type TypeDefinitionNode,
  type TypeNode,
} from 'graphql';

type Member = FieldDefinitionNode | InputValueDefinitionNode | EnumValueDefinitionNode;
type Types = ReadonlyMap<string, TypeDefinitionNode>;

const BUILT_IN = new Map(specifiedScalarTypes.map((type) => [type.name, type]));
const INPUT_KINDS = new Set<Kind | undefined>([
  Kind.SCALAR_TYPE_DEFINITION,
  Kind.ENUM_TYPE_DEFINITION,
  Kind.INPUT_OBJECT_TYPE_DEFINITION,
]);
/** The composer keeps types and directives in one table, so the names of its directives are taken too. */
const FEDERATION_TYPE =
  /^(_Any|_Entity|_Service|_?FieldSet|Purpose|link|key|requires|provides|external|extends|tag|inaccessible|override|deprecated|specifiedBy|oneOf)$/;
const FEDERATION_NAME = /^(_service$|_entities$|(join|link|federation|tag|inaccessible|cost)__)/;

/**
 * Whether a service's schema uses nothing of Federation, and has none of the faults that the composer finds and
 * `validateSchema` does not. In doubt it says no, which costs only time.
 */
export function isOrdinary({ definitions }: DocumentNode): boolean {
  const types = new Map(definitions.filter(isTypeDefinitionNode).map((node) => [node.name.value, node]));
  return definitions.every((node) => {
    if (node.kind === Kind.SCHEMA_DEFINITION) return !node.directives?.length;
    if (node.kind === Kind.DIRECTIVE_DEFINITION)
      return !types.has(node.name.value) && areOrdinary(node.arguments, types);
    if (!isTypeDefinitionNode(node)) return false;
    const name = node.name.value;
    const checkedByComposer = node.kind === Kind.SCALAR_TYPE_DEFINITION ? 'specifiedBy' : 'oneOf';
    return (
      types.get(name) === node &&
      !(
        BUILT_IN.has(name) ||
        name.startsWith('__') ||
        FEDERATION_TYPE.test(name) ||
        FEDERATION_NAME.test(name)
      ) &&
      (node.directives ?? []).every((use) => use.name.value === checkedByComposer) &&
      supertypesOrMembersOf(node).every((other) => types.has(other.name.value)) &&
      areOrdinary(membersOf(node), types)
    );
  });
}

/** The names of the types that a definition mentions. */
export function typesUsedBy(node: DefinitionNode): string[] {
  const names = supertypesOrMembersOf(node).map(({ name }) => name.value);
  const add = (member: Member): void => {
    if ('type' in member) names.push(nameOf(member.type));
    if ('arguments' in member) member.arguments?.forEach(add);
  };
  membersOf(node).forEach(add);
  return names;
}

function membersOf(node: DefinitionNode): readonly Member[] {
  if (node.kind === Kind.DIRECTIVE_DEFINITION) return node.arguments ?? [];
  return ('fields' in node && node.fields) || ('values' in node && node.values) || [];
}

function supertypesOrMembersOf(node: DefinitionNode): readonly NamedTypeNode[] {
  return ('interfaces' in node && node.interfaces) || ('types' in node && node.types) || [];
}

function areOrdinary(members: readonly Member[] | undefined = [], types: Types): boolean {
  return (
    areDistinct(members) &&
    members.every((member) => {
      if (FEDERATION_NAME.test(member.name.value) || !isAtMostDeprecated(member.directives)) return false;
      if (member.kind === Kind.ENUM_VALUE_DEFINITION) return true;
      const type = nameOf(member.type);
      if (!types.has(type) && !BUILT_IN.has(type)) return false;
      if (member.kind === Kind.FIELD_DEFINITION) return areOrdinary(member.arguments, types);
      if (!BUILT_IN.has(type) && !INPUT_KINDS.has(types.get(type)?.kind)) return false;
      return !member.defaultValue || fits(member.defaultValue, member.type, types);
    })
  );
}

function isAtMostDeprecated(uses: readonly ConstDirectiveNode[] = []): boolean {
  return uses.every(
    ({ name, arguments: given = [] }) =>
      uses.length === 1 &&
      name.value === 'deprecated' &&
      given.every(
        ({ name, value }) => given.length === 1 && name.value === 'reason' && value.kind === Kind.STRING,
      ),
  );
}

function fits(value: ConstValueNode, type: TypeNode, types: Types): boolean {
  if (value.kind === Kind.NULL) return type.kind !== Kind.NON_NULL_TYPE;
  if (type.kind === Kind.NON_NULL_TYPE) return fits(value, type.type, types);
  if (type.kind === Kind.LIST_TYPE)
    return (value.kind === Kind.LIST ? value.values : [value]).every((item) => fits(item, type.type, types));
  const named = types.get(type.name.value);
  switch (named?.kind) {
    case Kind.SCALAR_TYPE_DEFINITION:
      return repeatsNoKey(value);
    case Kind.ENUM_TYPE_DEFINITION:
      return value.kind === Kind.ENUM && !!named.values?.some(({ name }) => name.value === value.value);
    case Kind.INPUT_OBJECT_TYPE_DEFINITION:
      return (
        value.kind === Kind.OBJECT &&
        areDistinct(value.fields) &&
        value.fields.every((given) => {
          const field = named.fields?.find(({ name }) => name.value === given.name.value);
          return field && fits(given.value, field.type, types);
        })
      );
    default: {
      const builtIn = BUILT_IN.get(type.name.value);
      return !!builtIn && valueFromAST(value, builtIn) !== undefined;
    }
  }
}

function repeatsNoKey(value: ConstValueNode): boolean {
  if (value.kind === Kind.LIST) return value.values.every(repeatsNoKey);
  if (value.kind !== Kind.OBJECT) return true;
  return areDistinct(value.fields) && value.fields.every((field) => repeatsNoKey(field.value));
}

function areDistinct(nodes: readonly { name: NameNode }[]): boolean {
  return nodes.length < 2 || new Set(nodes.map(({ name }) => name.value)).size === nodes.length;
}

function nameOf(type: TypeNode): string {
  return type.kind === Kind.NAMED_TYPE ? type.name.value : nameOf(type.type);
}
