import {
  getNamedType,
  GraphQLFloat,
  isEnumType,
  isSpecifiedScalarType,
  TypeInfo,
  visit,
  visitWithTypeInfo,
  type DocumentNode,
  type GraphQLSchema,
} from 'graphql';

/** Whether the answer's data may hold a number whose spelling matters, such as 1.10: a Float, or a custom scalar's. */
export function selectsFractions(schema: GraphQLSchema, document: DocumentNode): boolean {
  const typeInfo = new TypeInfo(schema);
  let found = false;
  visit(
    document,
    visitWithTypeInfo(typeInfo, {
      Field({ name, selectionSet }) {
        if (selectionSet || name.value === '__typename') return;
        const type = getNamedType(typeInfo.getType());
        found ||=
          !type || type.name === GraphQLFloat.name || !(isEnumType(type) || isSpecifiedScalarType(type));
      },
    }),
  );
  return found;
}
