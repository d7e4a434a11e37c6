import { concatAST, parse, type DocumentNode } from 'graphql';
import {
  parseSdl,
  readSubgraph,
  ROOT_TYPES,
  type ServiceSdl,
  type Subgraph,
} from '../compose/read-subgraph.js';
import { OWN_SUBGRAPH } from '../config.js';
import { declarationsOf, partsOf } from './declarations.js';
import { readNames, type Naming } from './read-names.js';
import { renameGuards, renameSchema } from './rename-schema.js';
import { findSharings, type SharedNodes, type Sharing } from './shared-nodes.js';

/** A subgraph in the graph's names. */
export interface NamedSubgraph extends Subgraph {
  readonly naming: Naming;
}

/** Reads the services' schemas with their `rename` and `hide`. Throws a `SetupError` if those do not fit. */
export function nameServices(
  services: readonly Naming[],
  schemas: ReadonlyMap<string, ServiceSdl>,
  builtIn: readonly Subgraph[],
): { subgraphs: NamedSubgraph[]; sharedNodes: SharedNodes } {
  const readers = services.flatMap((naming) => {
    const schema = schemas.get(naming.name);
    return schema ? readerOf(naming, schema) : [];
  });
  const first = readers.map((read) => read(new Map(), []));
  const sharings = findSharings(first.map(withoutHiddenRoots));
  const subgraphs = first.map((subgraph, index) => {
    const others = [...builtIn, ...first].filter((each) => each !== subgraph);
    const privateNames = new Map(
      (subgraph.dialect.hidden ?? [])
        .filter((coordinate) => others.some((other) => isUnrelated(coordinate, subgraph, other)))
        .map((coordinate) => [coordinate, `_hidden${index}_${partsOf(coordinate).at(-1) ?? ''}`]),
    );
    for (const { name, sources } of sharings) {
      const source = sources.find(({ service }) => service === subgraph.name);
      if (source) privateNames.set(`Query.${name}`, source.field);
    }
    const shown = sharings.filter(({ sources }) => sources[0]?.service === subgraph.name);
    return privateNames.size > 0 ? (readers[index]?.(privateNames, shown) ?? subgraph) : subgraph;
  });
  return { subgraphs, sharedNodes: new Map(sharings.map(({ name, sources }) => [name, sources])) };
}

/** `privateNames` put a type or a root field out of the way, and out of sight. It declares `shown` for all who share them. */
type Reader = (privateNames: ReadonlyMap<string, string>, shown: readonly Sharing[]) => NamedSubgraph;

function readerOf(naming: Naming, schema: ServiceSdl): Reader {
  const { name } = naming;
  let written: DocumentNode | undefined;
  return (privateNames, shown) => {
    if (privateNames.size + Object.keys(naming.rename).length + naming.hide.length === 0)
      return { ...readSubgraph(name, schema), naming };
    written ??= parseSdl(schema.sdl, `service "${name}"`);
    const declared = declarationsOf(written);
    const given = readNames(naming, written, declared);
    const renames = given.renames.with(privateNames);
    const hidden = [
      ...given.hidden,
      ...[...privateNames.keys()].map((each) => given.renames.inService(each)),
    ];
    const added = shown.map(({ sdl }) => parse(`extend type Query { ${sdl} }`));
    const subgraph = readSubgraph(
      name,
      schema,
      concatAST([renameSchema(written, declared, renames), ...added]),
    );
    const guards = renameGuards(subgraph.guards, declared, renames);
    for (const sharing of shown) guards.set(`Query.${sharing.name}`, [...sharing.guards]);
    const isRenamed = renames.types.size + renames.fields.size > 0;
    const dialect = {
      ...subgraph.dialect,
      renames: isRenamed ? renames : undefined,
      hidden: hidden.map((coordinate) => renames.inGraph(coordinate)),
    };
    return { ...subgraph, guards, dialect, naming };
  };
}

function withoutHiddenRoots(subgraph: NamedSubgraph): Subgraph {
  const query = subgraph.types.get('Query');
  const { hidden } = subgraph.dialect;
  if (!query || !hidden) return subgraph;
  const members = query.members.filter((field) => !hidden.includes(`Query.${field}`));
  return { ...subgraph, types: new Map(subgraph.types).set('Query', { ...query, members }) };
}

/** Whether another service has something else of that name, which stays. What subgraphs share is one thing, hidden for all. */
function isUnrelated(coordinate: string, mine: Subgraph, other: Subgraph): boolean {
  const [type, field, argument] = partsOf(coordinate);
  const [one, theirs] = [mine.types.get(type), other.types.get(type)];
  if (!one || !theirs || argument) return false;
  if (!field) return mine.isPlain || other.isPlain || other.name === OWN_SUBGRAPH || !one.isShared;
  return ROOT_TYPES.has(type) && theirs.members.includes(field) && !one.shareableFields.includes(field);
}
