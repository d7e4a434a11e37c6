import { Kind, print, type FieldDefinitionNode } from 'graphql';
import type { Guard } from '../../access/read-guards.js';
import type { Subgraph } from '../compose/read-subgraph.js';
import { argumentsOf, declarationsOf, namedTypeOf, type Declarations } from './declarations.js';

/** One of the services behind a `node` or a `nodes` that several have. */
export interface NodeSource {
  readonly service: string;
  /** The hidden field of Query that is this service's own. */
  readonly field: string;
  /** The graph's name for each type that it can give, by the service's, which is the one in its ids. */
  readonly types: ReadonlyMap<string, string>;
}

/** By the name of the field of Query. */
export type SharedNodes = ReadonlyMap<string, readonly NodeSource[]>;

/** A field of Relay's that callers see once, for all the services that have it. */
export interface Sharing {
  readonly name: string;
  readonly sdl: string;
  readonly guards: readonly Guard[];
  readonly sources: readonly NodeSource[];
}

export function findSharings(subgraphs: readonly Subgraph[]): Sharing[] {
  return ['node', 'nodes'].flatMap((name) => {
    const having = subgraphs.filter(({ types }) => types.get('Query')?.members.includes(name));
    // Subgraphs that all mark it say that any of them can find any object.
    const isShareable = having.every(({ types }) => types.get('Query')?.shareableFields.includes(name));
    if (having.length < 2 || isShareable) return [];
    const all = having.map((subgraph) => {
      const declared = declarationsOf(subgraph.typeDefs);
      return { subgraph, declared, form: formOf(declared, name) };
    });
    const form = all[0]?.form;
    const alike = all.filter((each) => each.form?.sdl === form?.sdl && each.form?.members === form?.members);
    if (!form || alike.length < 2) return [];

    const sources = alike.map(({ subgraph: { name: service, dialect }, declared }, index) => {
      const types = [...declared]
        .filter(([, { kind, interfaces }]) => kind === 'Object' && interfaces.includes(form.returned))
        .map(([type]) => [dialect.renames?.typeInService(type) ?? type, type] as const);
      return { service, field: `_${name}${index}`, types: new Map(types) };
    });
    // One service's @public must not open the objects of another.
    const written = alike.map(({ subgraph }) => subgraph.guards.get(`Query.${name}`) ?? []);
    const isOpen = (guard: Guard): boolean => guard.name === 'public';
    const mayBeOpen = written.every((each) => each.length > 0);
    return {
      name,
      sdl: form.sdl,
      sources,
      guards: written.flat().filter((each) => mayBeOpen || !isOpen(each)),
    };
  });
}

/** Undefined unless it takes ids alone, and gives an interface. */
function formOf(
  declared: Declarations,
  name: string,
): { sdl: string; returned: string; members: string } | undefined {
  const field = declared.get('Query')?.members.get(name) as FieldDefinitionNode;
  const [argument, other] = argumentsOf(field);
  if (field.kind !== Kind.FIELD_DEFINITION || !argument || other) return undefined;
  const returned = namedTypeOf(field.type);
  const above = declared.get(returned);
  const written = `${print(argument.type)} ${print(field.type)}`.replaceAll('!', '');
  const isList = name === 'nodes';
  if (above?.kind !== 'Interface' || written !== (isList ? `[ID] [${returned}]` : `ID ${returned}`))
    return undefined;
  const sdl = isList
    ? `"Finds objects of any service by their ids." nodes(${argument.name.value}: [ID!]!): [${returned}]!`
    : `"Finds an object of any service by its id." node(${argument.name.value}: ID!): ${returned}`;
  return { sdl, returned, members: [...above.members.keys()].sort().join() };
}

/** The field to ask for objects of these types: a service's own, if it alone has any of them. */
export function fieldThatFinds(shared: SharedNodes, field: string, wanted: readonly string[]): string {
  const [only, other] = (shared.get(field) ?? []).filter(({ types }) =>
    [...types.values()].some((type) => wanted.includes(type)),
  );
  return only && !other ? only.field : field;
}

/** Gatehouse changes no id, so two types that had one name may still have the same ids. */
export function warnOfSharedIds(shared: SharedNodes): string[] {
  const sources = shared.get('node') ?? shared.get('nodes') ?? [];
  return sources.flatMap((one, index) =>
    sources.slice(index + 1).flatMap((other) => {
      const names = [...one.types]
        .filter(([own, name]) => other.types.has(own) && other.types.get(own) !== name)
        .map(([own]) => own);
      return names.length > 0
        ? `"${one.service}" and "${other.service}" both make global ids for ${names.join(', ')}. If they count from the same numbers, one id names two objects, which a Relay client's store takes for one.`
        : [];
    }),
  );
}
