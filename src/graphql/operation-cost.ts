import {
  getNamedType,
  getNullableType,
  isAbstractType,
  isInterfaceType,
  isListType,
  isObjectType,
  Kind,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionSetNode,
  type ValueNode,
} from 'graphql';

const PAGE_ARGUMENTS = new Set(['first', 'last', 'limit']);
/** A larger page is for its resolver to refuse, with a better message than ours. */
const LARGEST_PAGE = 1000;
const ASSUMED_LIST_LENGTH = 3;
const MAX_STEPS = 50_000;

type Variables = Readonly<Record<string, unknown>>;

/** How many fields the answer could hold. It is a function only where variables matter, as that keeps the document alive. */
export type Cost = number | ((variables: Variables) => number);

/** For an operation that has passed `checkShape`. What the schema does not know costs one, and fails validation later. */
export function costOf(
  schema: GraphQLSchema,
  fragments: ReadonlyMap<string, FragmentDefinitionNode>,
  operation: OperationDefinitionNode,
): Cost {
  const defaults = new Map(
    operation.variableDefinitions?.map(({ variable, defaultValue }) => [
      variable.name.value,
      numberIn(defaultValue),
    ]),
  );
  let usesVariables = false;

  const costWith = (variables: Variables): number => {
    let steps = 0;
    const expanding = new Set<string>();

    const pageSize = (field: GraphQLField<unknown, unknown>, node: FieldNode): number | undefined => {
      const sizes = field.args
        .filter(({ name }) => PAGE_ARGUMENTS.has(name))
        .map(({ name, defaultValue }) => {
          const written = node.arguments?.find((argument) => argument.name.value === name)?.value;
          if (written?.kind !== Kind.VARIABLE) return numberIn(written) ?? defaultValue;
          usesVariables = true;
          const variable = written.name.value;
          const given = Object.hasOwn(variables, variable) ? variables[variable] : undefined;
          return given ?? defaults.get(variable) ?? defaultValue;
        });
      const known = sizes.filter((size) => typeof size === 'number');
      return known.length > 0 ? Math.min(Math.max(1, ...known), LARGEST_PAGE) : undefined;
    };

    /** `page` is the size that the parent asked for, and applies to the list inside it: `users(first: 5) { nodes }`. */
    const measure = (
      set: SelectionSetNode,
      type: GraphQLNamedType | undefined,
      page?: number,
      spread = new Set<string>(),
    ): number => {
      let cost = 0;
      // An object has one type, so of the fragments on different object types only the dearest counts.
      let byObjectType: Map<GraphQLNamedType, number> | undefined;
      for (const node of set.selections) {
        // Fields that merge are measured apart, so this walk can be longer than the one that checked the shape.
        if (++steps > MAX_STEPS) return Infinity;
        if (node.kind === Kind.FIELD) {
          const field =
            isObjectType(type) || isInterfaceType(type) ? type.getFields()[node.name.value] : undefined;
          cost += 1;
          if (!field || !node.selectionSet) continue;
          const [size, inner] = [pageSize(field, node), getNamedType(field.type)];
          cost += isListType(getNullableType(field.type))
            ? (size ?? page ?? ASSUMED_LIST_LENGTH) * measure(node.selectionSet, inner)
            : measure(node.selectionSet, inner, size);
          continue;
        }
        const name = node.kind === Kind.FRAGMENT_SPREAD ? node.name.value : '';
        const fragment = node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(name) : node;
        if (!fragment || expanding.has(name) || spread.has(name)) continue;
        if (name) [expanding, spread].forEach((names) => names.add(name));
        const condition = fragment.typeCondition ? schema.getType(fragment.typeCondition.name.value) : type;
        if (isAbstractType(type) && isObjectType(condition)) {
          // With a set of its own: what is spread for one type has not been counted for another.
          const own = measure(fragment.selectionSet, condition, page);
          byObjectType ??= new Map();
          byObjectType.set(condition, (byObjectType.get(condition) ?? 0) + own);
        } else cost += measure(fragment.selectionSet, condition, page, spread);
        expanding.delete(name);
      }
      return byObjectType ? cost + Math.max(...byObjectType.values()) : cost;
    };

    return measure(operation.selectionSet, schema.getRootType(operation.operation) ?? undefined);
  };
  const cost = costWith({});
  return usesVariables ? costWith : cost;
}

function numberIn(node: ValueNode | undefined): number | undefined {
  return node?.kind === Kind.INT || node?.kind === Kind.FLOAT ? Number(node.value) : undefined;
}
