import type { Caller } from '../access/principal.js';
import { describeRule, type RuleBook } from '../access/rule.js';
import type { GraphReader } from '../admin/console/graph.resolver.js';
import type { GraphField, GraphSummary, GraphWarning } from '../admin/console/graph.type.js';
import type { ServiceState } from '../admin/console/overview.resolver.js';
import { badInput, SetupError } from '../errors.js';
import type { Gateway } from '../gateway/gateway.js';
import { callerNamed } from '../gateway/review/callers.js';
import { reachOf, type RuledGraph } from '../gateway/review/reach.js';
import type { Foundation } from './foundation.js';
import { storageReadiness } from './storage-readiness.js';

const UNCHECKED: GraphWarning = {
  message: 'The rules cannot be checked until every service has given its schema.',
  mend: [],
};

/** Tells the console what this process serves, and how what it depends on is doing. */
export class Inspector implements GraphReader {
  /** It joins Gatehouse's own API, so it opens after the resolvers that ask about it are made. */
  gateway: Gateway | undefined;
  /** A review of a large graph takes a while, so each version of the graph gets one. */
  private readonly reviews = new WeakMap<object, readonly GraphWarning[]>();

  constructor(
    private readonly foundation: Foundation,
    private readonly localGraph: () => RuledGraph,
  ) {}

  async serviceStates(): Promise<ServiceState[]> {
    const [{ checks }, failures] = await Promise.all([
      storageReadiness(this.foundation),
      this.gateway?.serviceFailures(),
    ]);
    return [
      ...Object.entries(checks).map(([name, state]) => ({
        name,
        kind: name,
        state: String(state),
        reason: null,
      })),
      ...[...(failures ?? [])].map(([name, reason]) => ({
        name,
        kind: 'service',
        state: reason ? 'down' : 'up',
        reason,
      })),
    ];
  }

  async summary(): Promise<GraphSummary> {
    if (!this.gateway) return { state: 'local', warnings: [] };
    const { findWarnings } = await import('../gateway/review/review.js');
    const { composed, config } = this.gateway;
    const state = this.gateway.status().graph;
    if (state === 'incomplete') return { state, warnings: [UNCHECKED] };
    const warnings =
      this.reviews.get(composed) ?? findWarnings(composed.blueprint, config, composed.warnings);
    this.reviews.set(composed, warnings);
    return { state, warnings };
  }

  fields(written: string | undefined): GraphField[] {
    const graph = this.servedGraph();
    const reach = written === undefined ? undefined : reachOf(graph, this.callerNamed(written));
    return [...(reach ?? graph.effective).keys()].sort().map((coordinate) => ({
      coordinate,
      rule: describeRule(graph.effective.get(coordinate) ?? []),
      reach: reach?.get(coordinate) ?? null,
      builtIn: graph.ownFields.has(coordinate),
    }));
  }

  private servedGraph(): RuledGraph {
    if (!this.gateway) return this.localGraph();
    const { blueprint } = this.gateway.composed;
    // A withheld field is not served, and what is known of its rule may be weaker than the whole.
    const effective: RuleBook = new Map(
      [...blueprint.effective].filter(([at]) => !blueprint.withheld.has(at)),
    );
    return { ...blueprint, effective };
  }

  private callerNamed(written: string): Caller {
    try {
      return callerNamed([written], this.foundation.policy);
    } catch (error) {
      throw error instanceof SetupError ? badInput('as', error.message.replaceAll('--as', 'as')) : error;
    }
  }
}
