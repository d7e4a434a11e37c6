import { getNamedType, isCompositeType, isInterfaceType, isObjectType, type GraphQLSchema } from 'graphql';
import type { Renames } from './renames.js';

/** Puts a list of representations into a service's own names. Numbers that parsing would change are marked already. */
export function representationRenamer(schema: GraphQLSchema, renames: Renames): (json: string) => string {
  const rename = (value: unknown, expected: string): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => rename(item, expected));
    const { __typename: given } = value as { __typename?: unknown };
    const name = typeof given === 'string' ? given : expected;
    const type = schema.getType(name);
    const fields = isObjectType(type) || isInterfaceType(type) ? type.getFields() : {};
    const entries = Object.entries(value).map(([key, member]: [string, unknown]) => {
      if (key === '__typename') return [key, renames.typeInService(name)];
      const below = typeof member === 'object' ? getNamedType(fields[key]?.type) : undefined;
      return [
        renames.fieldInService(name, key),
        isCompositeType(below) ? rename(member, below.name) : member,
      ];
    });
    return Object.fromEntries(entries);
  };
  return (json) => JSON.stringify(rename(JSON.parse(json), ''));
}
