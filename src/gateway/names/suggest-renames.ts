import { Kind, print, type TypeNode } from 'graphql';
import { SetupError } from '../../errors.js';
import { clashingNames, FEDERATION_TYPE } from '../compose/compose-subgraphs.js';
import { ROOT_TYPES, type Subgraph } from '../compose/read-subgraph.js';
import { OWN_SUBGRAPH } from '../config.js';
import { argumentsOf, declarationsOf, partsOf, type Declarations, type Member } from './declarations.js';
import type { NamedSubgraph } from './name-services.js';

/** A subgraph, with the new names that have been chosen for it so far. */
interface Side {
  readonly subgraph: Subgraph;
  readonly declared: Declarations;
  readonly chosen: Map<string, string>;
}

/** The whole `rename` that ends the clashes, for each service that needs a new one. */
export function suggestRenames(
  builtIn: readonly Subgraph[],
  services: readonly NamedSubgraph[],
): Map<string, Record<string, string>> {
  const sides = [...builtIn, ...services].map((subgraph): Side => ({
    subgraph,
    declared: declarationsOf(subgraph.typeDefs),
    chosen: new Map(),
  }));
  const pairs = sides.flatMap((one, index) => sides.slice(index + 1).map((other) => [one, other] as const));
  const taken = new Set(
    sides.flatMap(({ declared }) =>
      [...declared].flatMap(([type, { members }]) =>
        ROOT_TYPES.has(type) ? [...members.keys()].map((field) => `${type}.${field}`) : type,
      ),
    ),
  );
  const choose = (side: Side, coordinate: string): void => {
    const name = freeName(side.subgraph.name, coordinate, taken);
    // Subgraphs that share an entity must go on sharing it.
    const isEntity = ({ subgraph }: Side): boolean =>
      subgraph.name !== OWN_SUBGRAPH && !!subgraph.types.get(coordinate)?.isEntity;
    for (const each of isEntity(side) ? sides.filter(isEntity) : [side]) each.chosen.set(coordinate, name);
  };
  const part = (one: Side, other: Side, coordinate: string): boolean => {
    if (one.chosen.has(coordinate) || other.chosen.has(coordinate)) return false;
    choose(one.subgraph.isPlain && !other.subgraph.isPlain ? one : other, coordinate);
    return true;
  };

  for (const side of sides) for (const type of side.subgraph.misnamedTypes) choose(side, type);
  for (const [one, other] of pairs) {
    for (const name of [...clashingNames(one.subgraph, other.subgraph), ...unshareable(one, other)])
      part(one, other, name);
  }
  // Two types that were the same, such as edges, differ once the type of a field has been renamed in one of them.
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (const [one, other] of pairs)
      for (const type of one.declared.keys())
        if (differ(one, other, type) && part(one, other, type)) hasChanged = true;
  }

  const suggestions = new Map<string, Record<string, string>>();
  services.forEach(({ name, naming, dialect: { renames } }, index) => {
    const entries = [...(sides[builtIn.length + index]?.chosen ?? [])].map(([coordinate, chosen]) => {
      const [type, field] = partsOf(coordinate);
      const own = field ? `${type}.${renames?.fieldInService(type, field) ?? field}` : type;
      return [field || ROOT_TYPES.has(type) ? own : (renames?.typeInService(type) ?? type), chosen] as const;
    });
    if (entries.length > 0) suggestions.set(name, { ...naming.rename, ...Object.fromEntries(entries) });
  });
  return suggestions;
}

/** A failed composition, with the renames that end its clashes. */
export class NameClash extends SetupError {
  constructor(
    failure: SetupError,
    readonly renames: ReadonlyMap<string, Record<string, string>>,
  ) {
    const lines = [...renames].flatMap(([service, rename]) => [
      '',
      `To mend it in the gateway's file, put this under the service "${service}", in place of any rename there:`,
      '    rename:',
      ...Object.entries(rename).map(([own, name]) => `      ${own}: ${name}`),
    ]);
    super([failure.message, ...lines].join('\n'));
  }
}

function freeName(service: string, coordinate: string, taken: Set<string>): string {
  const capital = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
  const prefix = service
    .split(/[-_]/)
    .map(capital)
    .join('')
    .replace(/^(?![A-Z])/, 'Service');
  const [type, field] = partsOf(coordinate);
  const stem = field
    ? prefix.charAt(0).toLowerCase() + prefix.slice(1) + capital(field)
    : prefix + capital(type);
  for (let count = 1; ; count++) {
    const name = count > 1 ? `${stem}${count}` : stem;
    const place = field ? `${type}.${name}` : name;
    if (taken.has(place)) continue;
    taken.add(place);
    return name;
  }
}

/** The root fields and the types, other than entities, that both resolve though Federation 2 allows only one to. */
function unshareable(one: Side, other: Side): string[] {
  return [...one.subgraph.types].flatMap(([name, mine]) => {
    const theirs = other.subgraph.types.get(name);
    const isRoot = ROOT_TYPES.has(name);
    if (mine.kind !== 'Object' || theirs?.kind !== 'Object' || FEDERATION_TYPE.test(name)) return [];
    if (!isRoot && (mine.isEntity || theirs.isEntity)) return [];
    const isKept = ({ subgraph }: Side, field: string): boolean =>
      subgraph.isVersion2 && !subgraph.types.get(name)?.shareableFields.includes(field);
    const isLent = ({ declared }: Side, field: string): boolean =>
      !!declared
        .get(name)
        ?.members.get(field)
        ?.directives?.some((use) => /(override|external)$/.test(use.name.value));
    const fields = mine.members.filter(
      (field) =>
        theirs.members.includes(field) &&
        [one, other].some((side) => isKept(side, field)) &&
        ![one, other].some((side) => isLent(side, field)),
    );
    return isRoot ? fields.map((field) => `${name}.${field}`) : fields.length > 0 ? [name] : [];
  });
}

/** Whether two types of one name cannot be merged. Subgraphs mean to share their entities, whatever else is wrong. */
function differ(one: Side, other: Side, type: string): boolean {
  const [mine, theirs] = [one.declared.get(type), other.declared.get(type)];
  if (!mine || !theirs || ROOT_TYPES.has(type) || FEDERATION_TYPE.test(type)) return false;
  if ([one, other].every(({ subgraph }) => subgraph.types.get(type)?.isEntity)) return false;
  if (mine.kind !== theirs.kind) return true;
  const isApart = (name: string): boolean => one.chosen.get(name) !== other.chosen.get(name);
  return (
    mine.options.some((name) => theirs.options.includes(name) && isApart(name)) ||
    [...mine.members].some(([name, member]) => {
      const its = theirs.members.get(name);
      return its && signatureOf(one, member) !== signatureOf(other, its);
    })
  );
}

/** Composition settles a difference in nullability. */
function signatureOf({ chosen }: Side, member: Member): string {
  const typeOf = (node: TypeNode): string =>
    print(node).replace(/\w+|!/g, (word) => (word === '!' ? '' : (chosen.get(word) ?? word)));
  if (member.kind === Kind.ENUM_VALUE_DEFINITION) return '';
  const args = argumentsOf(member).map(({ name, type }) => `${name.value}:${typeOf(type)}`);
  return `${args.sort().join()} ${typeOf(member.type)}`;
}
