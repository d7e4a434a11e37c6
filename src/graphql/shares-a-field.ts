import { getMetadataStorage } from 'type-graphql';

/** Whether a resolver has a field that one of the others has too. type-graphql would keep one of them, and not say so. */
export function sharesAField(resolver: object, others: readonly object[]): boolean {
  const { queries, mutations, fieldResolvers, resolverClasses } = getMetadataStorage();
  const parentOf = (target: unknown): unknown =>
    resolverClasses.find((each) => each.target === target)?.getObjectType();
  return [queries, mutations, fieldResolvers].some((fields) => {
    const ours = fields.filter(({ target }) => resolver instanceof target);
    return fields.some(
      (theirs) =>
        others.some((other) => other.constructor === theirs.target) &&
        ours.some(
          ({ schemaName, target }) =>
            schemaName === theirs.schemaName &&
            (fields !== fieldResolvers || parentOf(target) === parentOf(theirs.target)),
        ),
    );
  });
}
