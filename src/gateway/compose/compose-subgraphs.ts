import { composeServices, type ServiceDefinition } from '@theguild/federation-composition';
import { parse, type DocumentNode, type GraphQLError } from 'graphql';
import { messageOf, SetupError } from '../../errors.js';
import { OWN_SUBGRAPH } from '../config.js';
import { withExternalsMarked } from './mark-externals.js';
import { ROOT_TYPES, type Subgraph, type TypeOutline } from './read-subgraph.js';

const KEEP_APART = "set mergeAuthApi: false, which keeps Gatehouse's API at /auth/graphql";
/** Types that every subgraph library adds. */
export const FEDERATION_TYPE = /^(_Any|_Entity|_Service|_?FieldSet|(link|federation)__\w+)$/;

/** The supergraph of these services. Throws a `SetupError` that says which of them clash, and how to mend it. */
export function composeSubgraphs(subgraphs: readonly Subgraph[]): DocumentNode {
  const heading = `The services ${subgraphs.map(({ name }) => name).join(', ')} do not make one graph:`;
  const clashes = subgraphs.flatMap((one, index) =>
    subgraphs.slice(index + 1).flatMap((other) => findClashes(one, other)),
  );
  if (clashes.length > 0) throw SetupError.listing(heading, clashes);

  // The composer changes the documents that it is given.
  const services = (): ServiceDefinition[] =>
    subgraphs.map(({ name, typeDefs }) => ({ name, typeDefs: { ...typeDefs } }));
  const compose = (checksRoutes: boolean): ReturnType<typeof composeServices> => {
    try {
      return composeServices(services(), {
        disableValidationRules: checksRoutes ? [] : ['SatisfiabilityRule'],
      });
    } catch (error) {
      throw SetupError.listing(heading, [`The composer failed: ${messageOf(error)}`]);
    }
  };
  // The check that every field can be reached is most of the composer's work, and needs a shared type to fail.
  let result = compose(shareAnyType(subgraphs));
  if (result.errors?.every(isAboutNestedQuery)) result = compose(false);
  if (!result.errors)
    return withExternalsMarked(parse(result.supergraphSdl, { noLocation: true }), subgraphs);
  const problems = result.errors.filter((error) => !isAboutNestedQuery(error)).map(withAdvice);
  const misnamed = subgraphs.flatMap(({ name, misnamedTypes }) =>
    misnamedTypes.map(
      (type) =>
        `"${name}" has an ordinary type named ${type}, a name that the graph keeps for a root type. Rename it in the service.`,
    ),
  );
  throw SetupError.listing(heading, [...misnamed, ...problems]);
}

export function shareAnyType(subgraphs: readonly Subgraph[]): boolean {
  const names = subgraphs.flatMap(({ types }) =>
    [...types].filter(([name, { kind }]) => kind !== 'Scalar' && !ROOT_TYPES.has(name)).map(([name]) => name),
  );
  return (
    new Set(names).size < names.length || subgraphs.some(({ misnamedTypes }) => misnamedTypes.length > 0)
  );
}

function withAdvice({ message, extensions }: GraphQLError): string {
  if (message.includes(`"${OWN_SUBGRAPH}"`)) return `${message} (To keep the two apart, ${KEEP_APART}.)`;
  return extensions.code === 'INVALID_FIELD_SHARING'
    ? `${message}. Rename it in one of them, or mark it @shareable in all.`
    : message;
}

/** The composer sees no way on from a field that returns Query, which the gateway answers as a query of its own. */
function isAboutNestedQuery({ message }: Error): boolean {
  return message.includes('because type "Query" has no @key');
}

function findClashes(one: Subgraph, other: Subgraph): string[] {
  const involvesOwn = one.name === OWN_SUBGRAPH || other.name === OWN_SUBGRAPH;
  const mend = involvesOwn ? `Rename it in the service, or ${KEEP_APART}` : 'Rename it in one of them';
  return clashingNames(one, other).map(
    (name) => `${name} is defined by both "${one.name}" and "${other.name}". ${mend}.`,
  );
}

/**
 * Federation merges whatever has the same name. That is right for subgraphs, which were written for it, but
 * not for a plain service or for Gatehouse's own types, where it would mix two unrelated things in silence.
 */
export function clashingNames(one: Subgraph, other: Subgraph): string[] {
  const involvesOwn = one.name === OWN_SUBGRAPH || other.name === OWN_SUBGRAPH;
  const involvesPlain = one.isPlain || other.isPlain;
  const names: string[] = [];
  for (const [name, mine] of one.types) {
    const theirs = other.types.get(name);
    if (!theirs || FEDERATION_TYPE.test(name)) continue;
    if (ROOT_TYPES.has(name)) {
      const twice = mine.members.filter((field) => theirs.members.includes(field));
      if (involvesOwn || involvesPlain) names.push(...twice.map((field) => `${name}.${field}`));
    } else if (mine.kind !== theirs.kind) {
      if (involvesOwn || involvesPlain) names.push(name);
    } else if (involvesOwn) {
      if (mine.kind !== 'Scalar' && !(mine.isEntity && theirs.isEntity) && !isShareableTwin(mine, theirs)) {
        names.push(name);
      }
    } else if (involvesPlain && !haveSameMembers(mine, theirs)) {
      names.push(name);
    }
  }
  return names;
}

function haveSameMembers(one: TypeOutline, other: TypeOutline): boolean {
  return one.members.toSorted().join() === other.members.toSorted().join();
}

function isShareableTwin(one: TypeOutline, other: TypeOutline): boolean {
  return one.shareableFields.length > 0 && other.shareableFields.length > 0;
}
