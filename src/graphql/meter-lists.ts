import { MapperKind, mapSchema } from '@graphql-tools/utils';
import {
  defaultFieldResolver,
  getNamedType,
  getNullableType,
  isCompositeType,
  isListType,
  Kind,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  type SelectionSetNode,
} from 'graphql';
import type { RuleBook } from '../access/rule.js';
import type { GatehouseContext, Visit } from '../access/visit.js';

const widths = new WeakMap<SelectionSetNode, number>();

/**
 * The estimate of an operation's cost cannot know how long a list is, and users decide how many teams
 * they have. So Gatehouse's own lists are charged to the operation as they turn out.
 */
export function meterLists(schema: GraphQLSchema, own: RuleBook): GraphQLSchema {
  return mapSchema(schema, {
    [MapperKind.OBJECT_FIELD]: (field, name, typeName) => {
      if (
        !own.has(`${typeName}.${name}`) ||
        !isListType(getNullableType(field.type)) ||
        !isCompositeType(getNamedType(field.type))
      )
        return field;
      const resolve = field.resolve ?? defaultFieldResolver;
      return {
        ...field,
        async resolve(parent, args, context: GatehouseContext, info): Promise<unknown> {
          const list = (await resolve(parent, args, context, info)) as unknown[] | null;
          chargeForList(context.gatehouse, list?.length ?? 0, info);
          return list;
        },
      };
    },
  });
}

export function chargeForList(
  visit: Visit,
  length: number,
  { fieldNodes, fragments }: GraphQLResolveInfo,
): void {
  const widthOf = (set: SelectionSetNode | undefined): number => {
    if (!set) return 0;
    let width = widths.get(set);
    width ??= set.selections.reduce(
      (sum, node) =>
        sum +
        1 +
        widthOf((node.kind === Kind.FRAGMENT_SPREAD ? fragments[node.name.value] : node)?.selectionSet),
      0,
    );
    widths.set(set, width);
    return width;
  };
  visit.budget.spendFields(length * fieldNodes.reduce((sum, node) => sum + widthOf(node.selectionSet), 0));
}
