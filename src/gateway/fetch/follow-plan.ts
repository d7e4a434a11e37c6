import {
  takenWhole,
  type Asked,
  type NodesStep,
  type Plan,
  type Rewrite,
  type Step,
  type StitchedStep,
} from '../plan/plan.js';
import type { Selection, Variables } from '../prepare/shape.js';
import { fetchEntities } from './fetch-entities.js';
import { asGraphQLError, type Fetched, type Send } from './fetched.js';
import { findNodes } from './find-nodes.js';
import { JoinedData, type Repeats } from './joined-data.js';
import { fillNestedQueries } from './nested-queries.js';
import { rewrite, rewritePath } from './rewrite.js';

/** Joins an operation that has no plan. */
export type Stitch = (step: StitchedStep, send: Send) => Promise<Fetched>;

/** Carries out the steps of a plan for the selection `root`, and merges what they bring. */
export function followPlan(
  plan: Plan,
  root: Selection,
  send: Send,
  stitch: Stitch,
  variables: Variables,
): Promise<JoinedData> {
  return new Follower(send, stitch, variables).follow(plan, root);
}

class Follower {
  constructor(
    private readonly send: Send,
    private readonly stitch: Stitch,
    private readonly variables: Variables,
    private readonly repeats: Repeats = new Map(),
    private nested?: Map<Plan, Promise<JoinedData>>,
  ) {}

  async follow(plan: Plan, root: Selection): Promise<JoinedData> {
    const joined = new JoinedData(plan.schema, this.repeats);
    await this.take(plan.step, joined);
    joined.settleLosses();
    if (plan.nested.size > 0)
      await fillNestedQueries(plan, root, joined, (...query) => this.followOnce(...query));
    return joined;
  }

  private followOnce(plan: Plan, root: Selection): Promise<JoinedData> {
    this.nested ??= new Map();
    const joined = this.nested.get(plan) ?? this.follow(plan, root);
    this.nested.set(plan, joined);
    return joined;
  }

  private findNodes(step: NodesStep): Promise<Fetched> {
    const { stitch, variables, repeats } = this;
    const nested = (this.nested ??= new Map<Plan, Promise<JoinedData>>());
    return findNodes(step, variables, this.send, (plan, root, send) =>
      new Follower(send, stitch, variables, repeats, nested).follow(plan, root),
    ).catch(failure);
  }

  private async take(step: Step, joined: JoinedData): Promise<void> {
    switch (step.kind) {
      case 'root':
        return receiveRoot(joined, await this.send(step.request), step.asked, step.rewrites);
      case 'entities':
        return await fetchEntities(step, joined, this.send);
      case 'sequence':
        for (const each of step.steps) await this.take(each, joined);
        return;
      case 'parallel':
        await Promise.all(step.steps.map((each) => this.take(each, joined)));
        return;
      case 'stitched':
        return receiveRoot(joined, await this.stitch(step, this.send).catch(failure), step.asked, []);
      case 'nodes':
        return receiveRoot(joined, await this.findNodes(step), takenWhole([step.field.joinKey]), []);
      case 'failure':
        return receiveRoot(joined, failure(step.error), step.asked, []);
    }
  }
}

function failure(error: unknown): Fetched {
  return { data: null, faults: [{ error: asGraphQLError(error), path: [] }] };
}

function receiveRoot(
  joined: JoinedData,
  { data, faults }: Fetched,
  asked: readonly Asked[],
  rewrites: readonly Rewrite[],
): void {
  if (data) {
    rewrite(data, rewrites);
    joined.merge(joined.data, data, asked, false);
  } else {
    joined.lose(joined.data, asked);
  }
  for (const { error, path, isGeneral } of faults) {
    if (joined.isFullOfFaults) return;
    // An error that names no field, and has left no data, stands at each field that it cost.
    if (!data && path.length === 0) for (const { key } of asked) joined.report({ error, path: [key] });
    else joined.report({ error, path: rewritePath(path, rewrites), isGeneral });
  }
}
