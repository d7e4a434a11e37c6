import {
  getNamedType,
  isInterfaceType,
  isObjectType,
  Kind,
  parse,
  TypeInfo,
  visit,
  visitWithTypeInfo,
  type ConstArgumentNode,
  type DefinitionNode,
  type DocumentNode,
  type GraphQLNamedType,
  type GraphQLSchema,
} from 'graphql';
import type { Supergraph } from './supergraph.js';

/**
 * The supergraph without any `@provides` that covers one of these fields. Gatehouse judges its own fields as
 * it resolves them, so a service's copy of `User.email` must never be used in their place.
 */
export function dropProvides(
  { document, full }: Supergraph,
  isJudgedInside: (field: string) => boolean,
): DocumentNode {
  let owner = '';
  let returned: GraphQLNamedType | undefined;
  const enterType = ({ name }: { name: { value: string } }): void => void (owner = name.value);
  if (!document.definitions.some(providesAnything)) return document;
  return visit(document, {
    ObjectTypeDefinition: enterType,
    InterfaceTypeDefinition: enterType,
    FieldDefinition({ name, directives }) {
      if (!directives?.length) return false;
      const type = full.getType(owner);
      const fields = isObjectType(type) || isInterfaceType(type) ? type.getFields() : {};
      returned = getNamedType(fields[name.value]?.type);
      return undefined;
    },
    Argument({ name, value }) {
      if (name.value !== 'provides' || value.kind !== Kind.STRING || !returned) return undefined;
      return coordinatesIn(full, returned, value.value).some(isJudgedInside) ? null : undefined;
    },
  });
}

function providesAnything(node: DefinitionNode): boolean {
  const isProvides = ({ name }: ConstArgumentNode): boolean => name.value === 'provides';
  return (
    'fields' in node &&
    !!node.fields?.some(({ directives }) => directives?.some((use) => use.arguments?.some(isProvides)))
  );
}

export function coordinatesIn(schema: GraphQLSchema, type: GraphQLNamedType, fieldSet: string): string[] {
  const coordinates: string[] = [];
  const typeInfo = new TypeInfo(schema);
  visit(
    parse(`fragment Provided on ${type.name} { ${fieldSet} }`),
    visitWithTypeInfo(typeInfo, {
      Field({ name }) {
        const parent = typeInfo.getParentType();
        const parents = isInterfaceType(parent) ? schema.getPossibleTypes(parent) : [parent];
        coordinates.push(...parents.map((each) => `${each?.name ?? ''}.${name.value}`));
      },
    }),
  );
  return coordinates;
}
