import { LRUCache } from 'lru-cache';
import { QUERY_CACHE_SIZE } from '../../graphql/query-cache.js';
import type { Blueprint } from '../compose/blueprint.js';
import type { Verdicts } from '../judge/judge.js';
import { MAX_CACHED_FIELDS, weightOf } from '../prepare/operations.js';
import type { Shape } from '../prepare/shape.js';
import { planDirect } from './direct/plan-direct.js';
import { splitByService, type Parts } from './direct/split-by-service.js';
import type { JoinPlanner } from './joined/join-planner.js';
import type { Plan } from './plan.js';

/** A plan that came of a failure may be down to a busy machine, so the planner gets another try. */
const RETRY_AFTER_MS = 60_000;

type Key = string | number;

/** In the usual case it is a number, which need not be built and hashed. */
function keyOf({ id }: Shape, verdicts: Verdicts, share: number): Key {
  if (share === 0 && !verdicts.some(Boolean)) return id;
  let key = `${id} ${share} `;
  for (const verdict of verdicts) key += verdict ? 'x' : '.';
  return key;
}

/** Makes each plan once, for a shape and the pattern of its verdicts. */
export class Plans {
  private readonly parts = new WeakMap<Shape, Parts | undefined>();
  private readonly underWay = new Map<Key, Promise<Plan>>();
  private readonly plans = new LRUCache<Key, { plan: Plan; until: number }>({
    max: 2 * QUERY_CACHE_SIZE.max,
    maxSize: 2 * MAX_CACHED_FIELDS,
  });

  constructor(
    private readonly graph: Blueprint,
    private readonly joins: JoinPlanner,
  ) {}

  /** The service that can answer the shape alone, if there is one. */
  serviceFor(shape: Shape): string | undefined {
    const [service, other] = this.partsOf(shape)?.keys() ?? [];
    return other === undefined ? service : undefined;
  }

  /** The side of each gradual `@override` that an operation is on. */
  drawShare(): number {
    return this.joins.drawShare();
  }

  /** Never fails: an operation that cannot be planned gets a plan that says so. */
  planFor(shape: Shape, verdicts: Verdicts, share: number): Plan | Promise<Plan> {
    const key = keyOf(shape, verdicts, share);
    const known = this.plans.get(key);
    if (known && (known.until === Infinity || known.until > performance.now())) return known.plan;

    const parts = this.partsOf(shape);
    if (parts) return this.keep(key, shape, planDirect(this.graph, parts, verdicts));
    let planning = this.underWay.get(key);
    if (!planning) {
      planning = this.joins
        .plan(shape, verdicts, share)
        .then((plan) => this.keep(key, shape, plan))
        .finally(() => this.underWay.delete(key));
      this.underWay.set(key, planning);
    }
    return planning;
  }

  private partsOf(shape: Shape): Parts | undefined {
    if (!this.parts.has(shape)) this.parts.set(shape, splitByService(this.graph, shape));
    return this.parts.get(shape);
  }

  private keep(key: Key, shape: Shape, plan: Plan): Plan {
    const hasFailed = [plan, ...plan.nested.values()].some(
      ({ step }) => step.kind === 'failure' || step.kind === 'stitched',
    );
    const until = hasFailed ? performance.now() + RETRY_AFTER_MS : Infinity;
    this.plans.set(
      key,
      { plan, until },
      { size: weightOf(shape) + Math.ceil((plan.size + String(key).length) / 20) },
    );
    return plan;
  }
}
