import { getMetadataStorage } from 'type-graphql';
import { messageOf } from '../errors.js';
import { isLater, LATER_NAMES } from './later-names.js';

type Storage = ReturnType<typeof getMetadataStorage>;
type Field = Storage['queries'][number] | Storage['fieldResolvers'][number];

/**
 * A library user's type or field may have had one of our later names first. `build` then runs while type-graphql knows
 * nothing of our fields that need that name. Our resolvers must have been built once before, which fills in their metadata.
 */
export function givingWay<Built>(
  ours: readonly object[],
  theirs: readonly object[],
  build: () => Built,
): Built {
  const ourFields = fieldsOf(ours);
  const taken = new Set(fieldsOf(theirs).map(({ coordinate }) => coordinate));
  for (;;) {
    const leftOut = ourFields.filter(
      ({ coordinate, types }) =>
        [coordinate, ...types].some(isLater) && [coordinate, ...types].some((name) => taken.has(name)),
    );
    try {
      return without(new Set(leftOut.map(({ field }) => field)), build);
    } catch (error) {
      // Only a build tells which types their resolvers reach. Of two fields with one name, it silently keeps one.
      const type = /multiple types named "(\w+)"/.exec(messageOf(error))?.[1];
      if (!type || !LATER_NAMES.has(type) || taken.has(type)) throw error;
      taken.add(type);
    }
  }
}

/** `types` are those of its result and its arguments. */
function fieldsOf(resolvers: readonly object[]): { field: Field; coordinate: string; types: string[] }[] {
  const { queries, mutations, fieldResolvers, resolverClasses, objectTypes, inputTypes } =
    getMetadataStorage();
  const nameOf = (type: unknown): string =>
    [...objectTypes, ...inputTypes].find(({ target }) => target === type)?.name ?? '';
  const parentOf = (field: Field): string =>
    nameOf(resolverClasses.find(({ target }) => target === field.target)?.getObjectType());
  const describe = (fields: Field[], root?: string): ReturnType<typeof fieldsOf> =>
    fields
      .filter(({ target }) => resolvers.some((resolver) => resolver instanceof target))
      .map((field) => ({
        field,
        coordinate: `${root ?? parentOf(field)}.${field.schemaName}`,
        types: [
          'getReturnType' in field ? field.getReturnType() : field.getType?.(),
          ...(field.params ?? []).flatMap((param) => (param.kind === 'arg' ? [param.getType()] : [])),
        ].map(nameOf),
      }));
  return [...describe(queries, 'Query'), ...describe(mutations, 'Mutation'), ...describe(fieldResolvers)];
}

function without<Built>(leftOut: ReadonlySet<Field>, build: () => Built): Built {
  const storage = getMetadataStorage();
  const { queries, mutations, fieldResolvers } = storage;
  const isKept = (field: Field): boolean => !leftOut.has(field);
  storage.queries = queries.filter(isKept);
  storage.mutations = mutations.filter(isKept);
  storage.fieldResolvers = fieldResolvers.filter(isKept);
  try {
    return build();
  } finally {
    Object.assign(storage, { queries, mutations, fieldResolvers });
  }
}
