import { specifiedScalarTypes, type DocumentNode } from 'graphql';
import { didYouMean } from 'graphql/jsutils/didYouMean.js';
import { suggestionList } from 'graphql/jsutils/suggestionList.js';
import { SetupError } from '../../errors.js';
import { FEDERATION_TYPE } from '../compose/compose-subgraphs.js';
import { FEDERATION_FIELDS, misnamedTypesOf, ROOT_TYPES, rootRenamesOf } from '../compose/read-subgraph.js';
import type { Service } from '../config.js';
import {
  argumentsOf,
  coordinateOf,
  isRequiredInput,
  partsOf,
  type Declaration,
  type Declarations,
} from './declarations.js';
import { Renames } from './renames.js';

export type Naming = Pick<Service, 'name' | 'rename' | 'hide'>;

/** Checks a service's `rename` and `hide` against its schema. `hidden` is in the service's names. Throws a `SetupError`. */
export function readNames(
  service: Naming,
  written: DocumentNode,
  declared: Declarations,
): { renames: Renames; hidden: string[] } {
  const reader = new NameReader(written, declared);
  for (const [coordinate, name] of Object.entries(service.rename)) reader.rename(coordinate, name);
  const hidden = service.hide.flatMap((coordinate) => reader.hide(coordinate) ?? []);
  const renames = reader.finish();
  if (reader.problems.length > 0)
    throw SetupError.listing(`The file does not fit the schema of "${service.name}":`, reader.problems);
  return { renames, hidden };
}

class NameReader {
  readonly problems: string[] = [];
  /** The usual name of each root type, by the service's. */
  private readonly roots: Map<string, string>;
  private readonly types: Map<string, string>;
  private readonly fields = new Map<string, string>();

  constructor(
    private readonly written: DocumentNode,
    private readonly declared: Declarations,
  ) {
    this.roots = rootRenamesOf(written);
    this.types = new Map([...this.roots].filter(([own, usual]) => own !== usual));
  }

  rename(coordinate: string, name: string): void {
    const [type, field] = this.find('rename', coordinate) ?? [];
    if (!type) return;
    const fail = (why: string): void => void this.problems.push(`rename ${coordinate}: ${why}`);
    if (!field) {
      if (this.isRoot(type)) return fail('a root type keeps its name. Rename its fields');
      if (ROOT_TYPES.has(name) || specifiedScalarTypes.some((each) => each.name === name))
        return fail(`GraphQL keeps the name ${name} for itself`);
      this.types.set(type, name);
    } else if (['Object', 'Interface'].includes(this.declared.get(type)?.kind ?? '')) {
      this.fields.set(`${type}.${field}`, name);
    } else {
      fail('input fields and enum values keep their names. Rename the type');
    }
  }

  hide(coordinate: string): string | undefined {
    const [type, field, argument] = this.find('hide', coordinate) ?? [];
    if (!type) return undefined;
    const member = this.declared.get(type)?.members.get(field ?? '');
    const input = argument ? argumentsOf(member).find(({ name }) => name.value === argument) : member;
    if (!field && this.isRoot(type)) {
      this.problems.push(`hide ${coordinate}: all services share that type. Hide its fields`);
    } else if (input && isRequiredInput(input)) {
      this.problems.push(`hide ${coordinate}: the service requires it, so callers must be able to give it`);
    }
    return coordinateOf(type, field, argument);
  }

  finish(): Renames {
    const { declared, fields, problems } = this;
    const inherited = (type: Declaration): [string, string][] =>
      type.interfaces.flatMap((above) =>
        [...(declared.get(above)?.members.keys() ?? [])].map((field): [string, string] => [above, field]),
      );
    for (const [name, type] of fields.size > 0 ? declared : []) {
      for (const [above, field] of inherited(type)) {
        const given = fields.get(`${above}.${field}`);
        if (given && !fields.has(`${name}.${field}`)) fields.set(`${name}.${field}`, given);
      }
    }
    const renames = new Renames(this.types, fields);
    for (const [name, type] of fields.size > 0 ? declared : []) {
      // A root type gives up the interface instead, since its fields are what clashes.
      for (const [above, field] of inherited(type)) {
        if (renames.fieldInGraph(name, field) === renames.fieldInGraph(above, field) || this.isRoot(name))
          continue;
        problems.push(`rename ${name}.${field}: it must have the name of ${above}.${field}. Rename that one`);
      }
    }
    this.refuseNamesakes([...declared.keys()], renames);
    for (const type of new Set([...fields.keys()].map((coordinate) => partsOf(coordinate)[0]))) {
      const members = [...(declared.get(type)?.members.keys() ?? [])];
      this.refuseNamesakes(
        members.map((field) => `${type}.${field}`),
        renames,
      );
    }
    return renames;
  }

  private refuseNamesakes(coordinates: readonly string[], renames: Renames): void {
    const taken = new Map<string, string>();
    for (const own of coordinates) {
      const name = renames.inGraph(own);
      const other = taken.get(name);
      // An ordinary type with the name of a root type is for composition to report.
      if (other && !ROOT_TYPES.has(name))
        this.problems.push(`rename: ${other} and ${own} would both be called ${name}`);
      taken.set(name, own);
    }
  }

  private isRoot(type: string): boolean {
    if (this.roots.size > 0) return this.roots.has(type);
    return ROOT_TYPES.has(type) && !misnamedTypesOf(this.written, []).includes(type);
  }

  /** The parts of a coordinate, with the service's own name for a root type. */
  private find(key: string, coordinate: string): ReturnType<typeof partsOf> | undefined {
    const { declared } = this;
    const [given, field, argument] = partsOf(coordinate);
    const root = [...this.roots].find(([, usual]) => usual === given)?.[0];
    const isOwn = field ? declared.get(given)?.members.has(field) : declared.has(given);
    const type = isOwn ? given : (root ?? given);
    const members = declared.get(type)?.members;
    const args = argumentsOf(members?.get(field ?? '')).map(({ name }) => name.value);
    const lacks = (what: string, name: string, names: Iterable<string>): undefined => {
      const hint = didYouMean(suggestionList(name, [...names]));
      this.problems.push(`${key} ${coordinate}: the service has no such ${what}.${hint}`);
      return undefined;
    };
    if (!members || FEDERATION_TYPE.test(type)) return lacks('type', given, members ? [] : declared.keys());
    if (field && FEDERATION_FIELDS.has(field)) return lacks('field', field, []);
    if (field && !members.has(field)) return lacks('field', field, members.keys());
    if (argument && !args.includes(argument)) return lacks('argument', argument, args);
    return [type, field, argument];
  }
}
