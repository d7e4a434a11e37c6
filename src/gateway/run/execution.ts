import { OperationTypeNode, type ExecutionResult } from 'graphql';
import type { Policy } from '../../access/parse-guard.js';
import type { GatehouseContext } from '../../access/visit.js';
import type { JsonText } from '../../graphql/json-text.js';
import type { Blueprint } from '../compose/blueprint.js';
import type { Send } from '../fetch/fetched.js';
import { followPlan, type Stitch } from '../fetch/follow-plan.js';
import { ForwardedVariables } from '../fetch/forwarded-variables.js';
import type { Sender } from '../fetch/sender.js';
import { judgeOwners, needsLookUp } from '../judge/judge-owners.js';
import { judge, type Verdicts } from '../judge/judge.js';
import type { Plan, Request } from '../plan/plan.js';
import type { Plans } from '../plan/plans.js';
import { narrowShape } from '../prepare/narrow-shape.js';
import type { Prepared } from '../prepare/operations.js';
import type { Field, Shape } from '../prepare/shape.js';
import { siftFaults, type Probe } from '../sift/sift-faults.js';
import { siftRows, type Sifting } from '../sift/sift-rows.js';
import { copyAnswer } from '../write/copy-answer.js';
import { introspect } from '../write/introspect.js';
import { ResponseErrors } from '../write/response-errors.js';
import { writeAnswer } from '../write/write-answer.js';
import type { LookUps, Means } from './look-up.js';
import { startingWith } from './starting-with.js';

/** What lasts as long as one version of the graph. */
export interface Stages {
  readonly graph: Blueprint;
  readonly policy: Policy;
  readonly plans: Plans;
  readonly lookUps: LookUps;
  readonly sender: Sender;
  readonly stitch: Stitch;
  readonly maxAnswerLength: number;
}

/** The making of one response to a prepared operation: judge, then plan, fetch, sift and write. */
export class Execution {
  readonly variables: ForwardedVariables;
  readonly errors = new ResponseErrors();

  constructor(
    readonly stages: Stages,
    readonly prepared: Prepared,
    readonly context: GatehouseContext,
    /** An event must be joined by the plan that its stream was opened with. */
    readonly share = stages.plans.drawShare(),
  ) {
    this.variables = new ForwardedVariables(prepared.variables, prepared.whole.source, context.gatehouse);
  }

  judge(shape: Shape): Verdicts | Promise<Verdicts> {
    const { caller } = this.context.gatehouse;
    const { coerced } = this.prepared.variables;
    const verdicts = judge(shape, caller, coerced);
    if (!shape.checks.some(needsLookUp)) return verdicts;
    // With no `replies`: what a service says beside a row that may be another's is not for the client.
    const context = { gatehouse: this.context.gatehouse };
    const means: Means = {
      send: this.stages.sender.sendFor(context, this.variables),
      query: async (prepared) => {
        const own = new Execution(this.stages, prepared, context);
        const fetched = await own.fetch(
          prepared.whole,
          judge(prepared.whole, caller, prepared.variables.coerced),
        );
        return {
          data: own.write(prepared.whole, fetched)?.text ?? 'null',
          errors: fetched.joined.faults.map(({ error }) => error),
        };
      },
    };
    return judgeOwners(shape, verdicts, this.context.gatehouse, coerced, (...named) =>
      this.stages.lookUps.find(...named, means),
    );
  }

  /** The JSON of `data`. */
  async answer(shape: Shape, verdicts: Verdicts, send = this.newSend()): Promise<JsonText | null> {
    const { plans, maxAnswerLength } = this.stages;
    const planned = plans.planFor(shape, verdicts, this.share);
    const plan = planned instanceof Promise ? await planned : planned;
    if (plan.isDirect && plan.step.kind === 'root' && !verdicts.some(Boolean)) {
      const { caller } = this.context.gatehouse;
      const first = await send(plan.step.request, undefined, (body) =>
        copyAnswer(body, shape.root, caller, maxAnswerLength),
      );
      if (first.copied) return first.copied;
      send = startingWith(first, send);
    }
    return this.write(shape, await this.follow(plan, shape, verdicts, send, true));
  }

  /** What the services have for a shape, with a mark in place of each thing that the caller may not see. */
  async fetch(shape: Shape, verdicts: Verdicts, send = this.newSend(), mayProbe = true): Promise<Sifting> {
    const plan = await this.stages.plans.planFor(shape, verdicts, this.share);
    return this.follow(plan, shape, verdicts, send, mayProbe);
  }

  private async follow(
    plan: Plan,
    shape: Shape,
    verdicts: Verdicts,
    send: Send,
    mayProbe: boolean,
  ): Promise<Sifting> {
    const { root, operation } = shape;
    const joined = await followPlan(plan, root, send, this.stages.stitch, this.prepared.variables.coerced);
    const sifting = { plan, root, joined, verdicts, caller: this.context.gatehouse.caller };
    if (!root.leadsToRows) return sifting;
    siftRows(sifting);
    if (joined.faults.length === 0 || !mayProbe) return sifting;
    // Only a query can be asked twice.
    const probe: Probe = (fields) => this.fetch(narrowShape(shape, fields), verdicts, this.newSend(), false);
    await siftFaults(sifting, operation === OperationTypeNode.QUERY ? probe : undefined);
    return sifting;
  }

  write({ source }: Shape, { plan, root, joined, verdicts }: Sifting): JsonText | null {
    const { graph, maxAnswerLength: maxLength } = this.stages;
    const describe = (field: Field): string =>
      introspect(graph.api, source, this.prepared.variables.given, field);
    return writeAnswer(
      { plan, root, verdicts, errors: this.errors, maxLength, introspect: describe },
      joined,
    );
  }

  /** Has the plan made that this caller is likely to need. True if that meant waiting for the planner. */
  async waitForPlan(shape: Shape): Promise<boolean> {
    const verdicts = judge(shape, this.context.gatehouse.caller, this.prepared.variables.coerced);
    const plan = this.stages.plans.planFor(shape, verdicts, this.share);
    await plan;
    return plan instanceof Promise;
  }

  /** What `answer` would send first, if anything. Nothing is sent. */
  async firstRequest(shape: Shape, verdicts: Verdicts): Promise<Request | undefined> {
    const { plans, stitch } = this.stages;
    let first: Request | undefined;
    const note: Send = (request) => {
      first ??= request;
      return Promise.resolve({ data: null, faults: [] });
    };
    const plan = await plans.planFor(shape, verdicts, this.share);
    await followPlan(plan, shape.root, note, stitch, this.prepared.variables.coerced);
    return first;
  }

  newSend(): Send {
    return this.stages.sender.sendFor(this.context, this.variables);
  }

  result(data: JsonText | null): ExecutionResult {
    const { list } = this.errors;
    return { errors: list.length > 0 ? list : undefined, data };
  }
}
