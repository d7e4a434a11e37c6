import type { DocumentNode, GraphQLSchema } from 'graphql';
import type { GuardMap } from '../../access/read-guards.js';
import type { RuleBook } from '../../access/rule.js';
import { SetupError } from '../../errors.js';
import { setLimits } from '../../graphql/graph-limits.js';
import { LATER_NAMES, withoutNames } from '../../graphql/later-names.js';
import { OWN_SUBGRAPH, type GatewayConfig, type Service } from '../config.js';
import { nameServices, type NamedSubgraph } from '../names/name-services.js';
import { warnOfSharedIds, type SharedNodes } from '../names/shared-nodes.js';
import { NameClash, suggestRenames } from '../names/suggest-renames.js';
import { composeSubgraphs } from './compose-subgraphs.js';
import { operationDirectivesOf, type Dialect } from './dialects.js';
import { dropProvides } from './drop-provides.js';
import { compileGraphRules, type GraphRules } from './graph-rules.js';
import { parseSdl, readSubgraph, ROOT_TYPES, type ServiceSdl, type Subgraph } from './read-subgraph.js';
import { composeSettingAside } from './set-aside.js';
import { Supergraph } from './supergraph.js';
import { takeGuards } from './take-guards.js';
import { withheldFields } from './withheld-fields.js';

/** What composition needs of Gatehouse's own API. */
export interface OwnApi {
  readonly sdl: string;
  readonly rules: RuleBook;
}

/** One version of the graph: all that is needed to serve it, with nothing started. */
export interface Blueprint extends GraphRules {
  readonly api: GraphQLSchema;
  /** The same with what is `@inaccessible`, and with the directives that say which service has what. */
  readonly full: GraphQLSchema;
  readonly supergraph: DocumentNode;
  /** By the name of the subgraph. */
  readonly dialects: ReadonlyMap<string, Dialect>;
  readonly services: readonly Service[];
  /** Relay's `node` and `nodes`, where several services have them. */
  readonly sharedNodes: SharedNodes;
  /** Fields that are not served, because their rule is not known yet. */
  readonly withheld: ReadonlySet<string>;
  readonly isComplete: boolean;
}

/** A schema needs one field, even while no service has been reached. */
const STAND_IN: ServiceSdl = { source: 'file', sdl: 'type Query { servicesUnavailable: Boolean }' };

/** Composes the services whose schemas are known, by name. Throws a `SetupError` if that cannot be served. */
export function blueprintOfServices(
  config: GatewayConfig,
  own: OwnApi,
  schemas: ReadonlyMap<string, ServiceSdl>,
): Blueprint {
  const isComplete = config.services.every(({ name }) => schemas.has(name));
  const whole = config.mergeAuthApi ? [readOwn(own.sdl)] : [];
  const { subgraphs: known, sharedNodes: shared } = nameServices(config.services, schemas, whole);
  const taken = [...LATER_NAMES].filter((name) => known.some((subgraph) => defines(subgraph, name)));
  const builtIn = config.mergeAuthApi && taken.length > 0 ? [readOwn(withoutNames(own.sdl, taken))] : whole;
  const shortcut = isComplete ? composeSettingAside([...builtIn, ...known]) : undefined;
  const [served, document] = isComplete
    ? [known, shortcut?.document ?? composeOrSuggest(builtIn, known)]
    : composeWhatFits(builtIn, known);

  // While a part is served, a `node` may be left with fewer services behind it.
  const sharedNodes = new Map(
    [...shared].map(([field, sources]) => [
      field,
      sources.filter(({ service }) => served.some(({ name }) => name === service)),
    ]),
  );
  const dialects = new Map([...builtIn, ...served].map(({ name, dialect }) => [name, dialect]));
  const supergraph = shortcut ?? new Supergraph(document, [...dialects.values()]);
  const blueprint = finish(
    supergraph,
    served.map(({ guards }) => guards),
    own,
    config,
    isComplete,
    dialects,
  );
  const withheld = isComplete
    ? new Set<string>()
    : withheldFields(supergraph.api, [...builtIn, ...served], blueprint).add('Query.servicesUnavailable');
  return {
    ...blueprint,
    warnings: [...blueprint.warnings, ...warnOfSharedIds(sharedNodes)],
    services: config.services,
    dialects,
    sharedNodes,
    withheld,
  };
}

const readOwn = (sdl: string): Subgraph => readSubgraph(OWN_SUBGRAPH, { sdl, source: '_service' });

/** An `@external` field only refers to another subgraph's. */
function defines({ types }: Subgraph, coordinate: string): boolean {
  const [name = '', field] = coordinate.split('.');
  const type = types.get(name);
  return (
    type !== undefined && (!field || (type.members.includes(field) && !type.externalFields.includes(field)))
  );
}

function composeOrSuggest(builtIn: readonly Subgraph[], services: readonly NamedSubgraph[]): DocumentNode {
  try {
    return composeSubgraphs([...builtIn, ...services]);
  } catch (error) {
    throw error instanceof SetupError ? new NameClash(error, suggestRenames(builtIn, services)) : error;
  }
}

/** Subgraphs may lean on one that is missing, so a failure here is no proof that anything is wrong. */
function composeWhatFits(builtIn: Subgraph[], known: NamedSubgraph[]): [Subgraph[], DocumentNode] {
  for (const served of [known, known.filter(({ isPlain }) => isPlain)]) {
    try {
      if (served.length > 0) return [served, composeOrSuggest(builtIn, served)];
    } catch (error) {
      if (!(error instanceof SetupError) || served.every(({ isPlain }) => isPlain)) throw error;
    }
  }
  return [[], composeSubgraphs(builtIn.length > 0 ? builtIn : [readSubgraph('none', STAND_IN)])];
}

/** Takes a graph that was composed elsewhere as it is. */
export function blueprintOfSupergraph(
  config: GatewayConfig,
  own: OwnApi,
  sdl: string,
): Blueprint & { guards: GuardMap } {
  const { guards, document } = takeGuards(parseSdl(sdl, 'the supergraph'));
  const supergraph = new Supergraph(document);
  // One subgraph's `type Query @public` must not open the root fields of the others.
  for (const root of supergraph.subgraphs.size > 1 ? ROOT_TYPES : []) {
    const onType = guards.get(root);
    if (onType)
      guards.set(
        root,
        onType.filter(({ name }) => name !== 'public'),
      );
  }
  const services = [...supergraph.subgraphs.values()]
    .filter(({ name }) => name !== OWN_SUBGRAPH)
    .map(({ name, url }) => config.subgraph(name, url));
  const problems = [
    ...config.tunedSubgraphs
      .filter((name) => !services.some((service) => service.name === name))
      .map((name) => `"${name}" is under "subgraphs", but not in the supergraph`),
    ...services
      .filter(({ url }) => !/^https?:\/\//i.test(url) || !URL.canParse(url))
      .map(({ name }) => `"${name}" has no http or https URL. Give it one under "subgraphs"`),
  ];
  if (problems.length > 0) throw SetupError.listing('The supergraph cannot be served:', problems);
  // A composer keeps a directive only if every subgraph has it.
  const dialect = { rootNames: undefined, directives: operationDirectivesOf(document) };
  const dialects = new Map(services.map(({ name }) => [name, dialect]));
  return {
    ...finish(supergraph, [guards], own, config, true, dialects),
    services,
    dialects,
    sharedNodes: new Map(),
    withheld: new Set(),
    guards,
  };
}

function finish(
  supergraph: Supergraph,
  guards: readonly GuardMap[],
  own: OwnApi,
  config: GatewayConfig,
  isComplete: boolean,
  dialects: Blueprint['dialects'],
): Omit<Blueprint, 'services' | 'dialects' | 'sharedNodes' | 'withheld'> {
  const rules = compileGraphRules(supergraph, guards, own.rules, config, isComplete, dialects);
  const isJudgedInside = (field: string): boolean =>
    rules.ownFields.has(field) && !!own.rules.get(field)?.length;
  const { api, full } = supergraph;
  setLimits(api, config.limits);
  return { ...rules, api, full, supergraph: dropProvides(supergraph, isJudgedInside), isComplete };
}
