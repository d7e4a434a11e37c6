import {
  defaultFieldResolver,
  getNullableType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
  Kind,
  OperationTypeNode,
  TypeNameMetaFieldDef,
  visit,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLLeafType,
  type GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { collectFields, collectSubfields } from 'graphql/execution/collectFields.js';

/** It bounds what is kept for each document, since fragments can multiply a short text. */
const MAX_FIELDS = 100;

/** What a value must be. Just one of `leaf`, `item` and `fields` is set. */
export interface Expected {
  readonly isRequired: boolean;
  readonly leaf: GraphQLLeafType | undefined;
  readonly item: Expected | undefined;
  readonly fields: readonly CollectedField[] | undefined;
}

export interface CollectedField {
  /** Its number among the query's fields. */
  readonly index: number;
  readonly key: string;
  readonly parentType: GraphQLObjectType;
  readonly definition: GraphQLField<unknown, unknown>;
  readonly resolve: GraphQLFieldResolver<unknown, unknown>;
  readonly nodes: readonly FieldNode[];
  readonly expected: Expected;
}

export interface CollectedQuery {
  readonly operation: OperationDefinitionNode;
  readonly fragments: Record<string, FragmentDefinitionNode>;
  readonly fields: readonly CollectedField[];
}

/** The fields of a valid document's one query, if they are few, and the same whatever the variables and the data. */
export function collectQuery(schema: GraphQLSchema, document: DocumentNode): CollectedQuery | undefined {
  const [operation, other] = document.definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION);
  const root = schema.getQueryType();
  if (!root || other || operation?.operation !== OperationTypeNode.QUERY || hasConditions(document))
    return undefined;
  const fragments = Object.create(null) as CollectedQuery['fragments'];
  for (const node of document.definitions)
    if (node.kind === Kind.FRAGMENT_DEFINITION) fragments[node.name.value] = node;
  let count = 0;

  function fieldsOf(
    parentType: GraphQLObjectType,
    groups: ReadonlyMap<string, readonly FieldNode[]>,
  ): CollectedField[] | undefined {
    const fields: CollectedField[] = [];
    for (const [key, nodes] of groups) {
      const name = (nodes[0] as FieldNode).name.value;
      const definition = name === '__typename' ? TypeNameMetaFieldDef : parentType.getFields()[name];
      // Results are plain objects, which are faster to write than those with no prototype.
      if (!definition || key === '__proto__' || count === MAX_FIELDS) return undefined;
      const index = count++;
      const expected = expectedOf(definition.type, nodes);
      if (!expected) return undefined;
      const resolve = definition.resolve ?? defaultFieldResolver;
      fields.push({ index, key, parentType, definition, resolve, nodes, expected });
    }
    return fields;
  }

  function expectedOf(wrapped: GraphQLOutputType, nodes: readonly FieldNode[]): Expected | undefined {
    const type = getNullableType(wrapped);
    const leaf = isLeafType(type) ? type : undefined;
    const item = isListType(type) ? expectedOf(type.ofType, nodes) : undefined;
    const fields =
      isObjectType(type) && !type.isTypeOf
        ? fieldsOf(type, collectSubfields(schema, fragments, {}, type, nodes))
        : undefined;
    return (leaf ?? item ?? fields) && { isRequired: isNonNullType(wrapped), leaf, item, fields };
  }

  const fields = fieldsOf(root, collectFields(schema, fragments, {}, root, operation.selectionSet));
  return fields && { operation, fragments, fields };
}

function hasConditions(document: DocumentNode): boolean {
  let found = false;
  visit(document, {
    Directive: ({ name }) => void (found ||= name.value === 'skip' || name.value === 'include'),
  });
  return found;
}
