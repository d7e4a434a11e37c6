import { compileRules } from '../access/compile-rules.js';
import { enforceRules } from '../access/enforce-rules.js';
import { readDirectiveNames, readGuards } from '../access/read-guards.js';
import type { RuleBook } from '../access/rule.js';
import { barApiKeys, barApiKeysApart } from '../api-keys/bar-api-keys.js';
import { describeMisspeltGuards } from '../config/misspelt-guards.js';
import { buildSchema } from '../graphql/build-schema.js';
import { givingWay } from '../graphql/giving-way.js';
import { withoutNames } from '../graphql/later-names.js';
import { limitArguments } from '../graphql/limit-arguments.js';
import { meterLists } from '../graphql/meter-lists.js';
import type { GuardedSchema } from '../graphql/served-graph.js';
import { subgraphSdl, toSubgraph, type Subgraph } from '../graphql/subgraph.js';
import { AuditLocationResolver, SessionLocationResolver } from '../sessions/locations.resolver.js';
import { Inspector } from './inspector.js';
import { createOtherWaysIn, type OtherWaysIn } from './other-ways-in.js';
import { createResolvers } from './resolvers.js';
import type { Services } from './services.js';

/** The schemas that run in this process. */
export interface LocalGraphs {
  /** The routes that belong with these resolvers. */
  route: OtherWaysIn['route'];
  /**
   * For /auth/graphql: Gatehouse's own API, with the fields that are kept apart. Those enter no other graph, and
   * `_service` does not tell of them, so their names cannot clash with a service's or a library user's.
   */
  own: Subgraph;
  /** That API without those fields, and with the library user's resolvers. */
  whole: GuardedSchema;
  /** The same as a subgraph, for the gateway to join. */
  wholeSubgraph(): Subgraph;
  inspector: Inspector;
}

export function buildLocalGraphs(services: Services): LocalGraphs {
  const { policy, directory, users, extensions, logger } = services;
  const guard = (
    resolvers: readonly object[],
    { ownRules, mergedRules }: { ownRules?: RuleBook; mergedRules?: RuleBook } = {},
  ): GuardedSchema => {
    const written = buildSchema(resolvers, extensions.pubSub);
    for (const warning of describeMisspeltGuards('A resolver', readDirectiveNames(written)))
      logger.warn({}, warning);
    const declared = compileRules(written, readGuards(written), policy, ownRules ? 'authenticated' : 'error');
    const barred = barApiKeys(declared, ownRules ?? declared);
    const rules = mergedRules ? barApiKeysApart(barred, mergedRules) : barred;
    const limited = limitArguments(meterLists(written, ownRules ?? declared), ownRules ?? declared);
    return {
      schema: enforceRules(limited, rules, directory.findTie),
      rules,
    };
  };
  const entities = { User: users.byIds, Team: directory.byIds };

  const otherWaysIn = createOtherWaysIn(services);
  const inspector: Inspector = new Inspector(services, () => ({
    api: whole.schema,
    effective: whole.rules,
    ownFields: new Set(merged.rules.keys()),
  }));
  const resolvers = createResolvers(services, inspector);
  const { company } = otherWaysIn;
  const ownResolvers = [
    ...resolvers.merged,
    ...otherWaysIn.resolvers,
    company.merged,
    new SessionLocationResolver(services.locate),
    new AuditLocationResolver(services.locate),
  ];
  const merged = guard(ownResolvers);
  const own = guard([...ownResolvers, ...resolvers.apart, company.apart], { mergedRules: merged.rules });
  const added = (extensions.resolvers ?? []).map((resolver) =>
    typeof resolver === 'function' ? new (resolver as new () => object)() : resolver,
  );
  const whole =
    added.length > 0
      ? givingWay(ownResolvers, added, () =>
          guard([...ownResolvers, ...added], { ownRules: guard(ownResolvers).rules }),
        )
      : merged;
  // Someone else's router cannot make a name give way, and many graphs have a Location.
  const published = withoutNames(subgraphSdl(merged.schema, entities), ['Location']);
  return {
    route: (app, shell) => otherWaysIn.route(app, shell),
    own: toSubgraph(own, entities, published),
    whole,
    wholeSubgraph: () => toSubgraph(whole, entities),
    inspector,
  };
}
