import { isInterfaceType, isObjectType, type GraphQLObjectType, type GraphQLSchema } from 'graphql';
import { compileRules } from '../../access/compile-rules.js';
import type { GlobalIdsAt } from '../../access/fit-conditions.js';
import { BrokenGuard } from '../../access/parse-guard.js';
import type { GuardMap } from '../../access/read-guards.js';
import { relaxArguments } from '../../access/relax-arguments.js';
import { RowRules } from '../../access/row-rules.js';
import {
  beforeRow,
  conditionsOf,
  describeCondition,
  type Condition,
  type Rule,
  type RuleBook,
} from '../../access/rule.js';
import { inputsAlong, type SchemaField } from '../../access/schema-paths.js';
import { SetupError } from '../../errors.js';
import { isLater } from '../../graphql/later-names.js';
import { OWN_SUBGRAPH, type GatewayConfig } from '../config.js';
import type { Dialect } from './dialects.js';
import { findEntityHops, type EntityHops } from './entity-hops.js';
import { warnOfLeakyRequires } from './leaky-requires.js';
import { ROOT_TYPES } from './read-subgraph.js';
import type { Supergraph } from './supergraph.js';
import { addGuards } from './take-guards.js';

export interface GraphRules {
  /** All that guards each field, wherever it is judged. */
  readonly effective: RuleBook;
  /** What the gateway judges before it fetches: all but what Gatehouse's own schema judges itself. */
  readonly beforeFetch: RuleBook;
  /** What the gateway judges on the objects that it has fetched. */
  readonly rows: RowRules;
  /** For each `@mustOwn` that has no `via`. */
  readonly entityHops: ReadonlyMap<Condition, EntityHops>;
  /** The types and fields whose rule on rows names what only a missing service can have. */
  readonly unfit: ReadonlySet<string>;
  /** The fields that run in this process. */
  readonly ownFields: ReadonlySet<string>;
  /** Where the rules may hold less than their author believes. */
  readonly warnings: readonly string[];
}

/**
 * Works out every field's rule from the guards of the services and of the file. While the graph is not
 * complete, an entry of `rules` may name a field that is still to come.
 */
export function compileGraphRules(
  supergraph: Supergraph,
  written: readonly GuardMap[],
  ownRules: RuleBook,
  config: GatewayConfig,
  isComplete: boolean,
  dialects: ReadonlyMap<string, Dialect>,
): GraphRules {
  const problems: string[] = [];
  const guards: GuardMap = new Map();
  for (const [coordinate, each] of written.flatMap((map) => [...map])) addGuards(guards, coordinate, each);
  for (const [coordinate, each] of config.rules) {
    if (exists(supergraph.full, coordinate)) addGuards(guards, coordinate, each);
    else if (isComplete)
      problems.push(`${coordinate}: it is under "rules", but ${whyMissing(coordinate, dialects)}`);
  }

  const ownFields = new Set<string>();
  for (const [coordinate, rule] of ownRules) {
    const resolvers = supergraph.resolversOf(coordinate);
    if (isLater(coordinate) && !resolvers.includes(OWN_SUBGRAPH)) continue;
    const other = resolvers.find((name) => name !== OWN_SUBGRAPH);
    const takesPart = [...supergraph.subgraphs.values()].some(({ name }) => name === OWN_SUBGRAPH);
    if (takesPart && other && rule.length > 0) {
      problems.push(`${coordinate}: only Gatehouse can judge it, so "${other}" may not resolve it`);
    }
    if (!resolvers.includes(OWN_SUBGRAPH)) continue;
    ownFields.add(coordinate);
    // It has a rule of its own, so `defaultAccess` is not for it.
    if (isRootField(coordinate)) addGuards(guards, coordinate, [{ name: 'public', args: {} }]);
  }

  const effective = new Map<string, Rule>();
  const beforeFetch = new Map<string, Rule>();
  const inGateway = new Map<string, Rule>();
  const entityHops = new Map<Condition, EntityHops>();
  const unfit = new Set<string>();
  const { policy, defaultAccess } = config;
  const hidesAny = config.services.some(({ hide }) => hide.length > 0);
  const compiled = compileRules(
    supergraph.full,
    guards,
    policy,
    defaultAccess,
    globalIdsIn(supergraph, config, dialects),
    isComplete ? undefined : unfit,
  );
  for (const [coordinate, rule] of compiled) {
    if (!exists(supergraph.api, coordinate)) continue;
    const own = (ownFields.has(coordinate) && ownRules.get(coordinate)) || [];
    const judgedInside = new Set(own.map(describeCondition));
    const added = rule.filter((condition) => !judgedInside.has(describeCondition(condition)));
    if (added.some(({ kind }) => kind === 'tie')) {
      problems.push(`${coordinate} @visibleTo: it works only in Gatehouse's own API`);
    }
    for (const condition of hidesAny ? added : []) {
      if ('path' in condition && !inputsAlong(fieldAt(supergraph.api, coordinate), condition.path))
        problems.push(`${coordinate}: its rule reads ${condition.path.join('.')}, which "hide" takes away`);
    }
    for (const condition of conditionsOf(added, 'mustOwn').filter(({ via }) => via === undefined)) {
      try {
        entityHops.set(condition, findEntityHops(supergraph, condition));
      } catch (error) {
        if (!(error instanceof BrokenGuard)) throw error;
        if (isComplete) problems.push(`${coordinate} @mustOwn: ${error.message}`);
        else unfit.add(coordinate);
      }
    }
    inGateway.set(coordinate, added);
    beforeFetch.set(coordinate, beforeRow(added));
    effective.set(coordinate, [...own, ...added]);
  }
  if (problems.length > 0) throw SetupError.listing('These access rules cannot be enforced:', problems);
  relaxArguments(supergraph.api, effective);
  return {
    effective,
    beforeFetch,
    rows: new RowRules(supergraph.api, inGateway),
    entityHops,
    unfit,
    ownFields,
    warnings: warnOfLeakyRequires(supergraph.full, effective, compiled),
  };
}

function globalIdsIn(
  supergraph: Supergraph,
  config: GatewayConfig,
  dialects: ReadonlyMap<string, Dialect>,
): GlobalIdsAt {
  const services = [...supergraph.subgraphs.values()].map(
    ({ name, url }) => config.services.find((each) => each.name === name) ?? config.subgraph(name, url),
  );
  return (coordinate) => {
    const service = services.find(
      ({ name, globalIds }) => globalIds && supergraph.resolversOf(coordinate).includes(name),
    );
    const renames = service && dialects.get(service.name)?.renames;
    if (!renames) return service?.globalIds;
    // The file may call a type by either name. The service's is the one in its ids.
    const inIds = (type: string | undefined): string | undefined =>
      type && (renames.types.has(type) ? type : renames.typeInService(type));
    const { user, team } = service.globalIds ?? {};
    return { user: inIds(user), team: inIds(team), ownCoordinate: renames.inService(coordinate) };
  };
}

function whyMissing(coordinate: string, dialects: ReadonlyMap<string, Dialect>): string {
  const [renamed] = [...dialects].flatMap(([service, { renames }]) => {
    const name = renames?.inGraph(coordinate) ?? coordinate;
    return name === coordinate ? [] : `no service has it. For "${service}", rules call it ${name}`;
  });
  return renamed ?? 'no service has it';
}

function fieldAt(schema: GraphQLSchema, coordinate: string): SchemaField {
  const [type = '', field = ''] = coordinate.split('.');
  return (schema.getType(type) as GraphQLObjectType).getFields()[field] as SchemaField;
}

function isRootField(coordinate: string): boolean {
  return ROOT_TYPES.has(coordinate.split('.')[0] ?? '');
}

function exists(schema: GraphQLSchema, coordinate: string): boolean {
  const [typeName = '', ...rest] = coordinate.split('.');
  const type = schema.getType(typeName);
  if (rest.length === 0) return type !== undefined;
  return (isObjectType(type) || isInterfaceType(type)) && rest.join('.') in type.getFields();
}
