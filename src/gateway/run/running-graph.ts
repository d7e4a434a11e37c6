import { OperationTypeNode, type ExecutionArgs, type ExecutionResult } from 'graphql';
import type { Policy } from '../../access/parse-guard.js';
import type { GatehouseContext } from '../../access/visit.js';
import { GatehouseError } from '../../errors.js';
import type { Blueprint } from '../compose/blueprint.js';
import type { Stitch } from '../fetch/follow-plan.js';
import { Sender, type FetchDependencies } from '../fetch/sender.js';
import { JoinPlanner } from '../plan/joined/join-planner.js';
import { unplannable } from '../plan/joined/unplannable.js';
import { Plans } from '../plan/plans.js';
import { Operations } from '../prepare/operations.js';
import { Execution, type Stages } from './execution.js';
import { LookUps } from './look-up.js';
import { mutate } from './mutate.js';
import { subscribe } from './subscribe.js';

type GraphDependencies = FetchDependencies & { readonly policy: Policy; readonly hasPlanner: boolean };

const ANSWER_LENGTH = 64 * 1024 * 1024;

/** Answers operations, from valid documents, on one version of the graph. */
export class RunningGraph {
  private readonly operations: Operations;
  private readonly joins: JoinPlanner;
  private readonly stages: Stages;

  constructor(
    readonly blueprint: Blueprint,
    deps: GraphDependencies,
  ) {
    const { services } = blueprint;
    this.operations = new Operations(blueprint);
    this.joins = new JoinPlanner(blueprint, deps.hasPlanner);
    this.stages = {
      graph: blueprint,
      policy: deps.policy,
      plans: new Plans(blueprint, this.joins),
      lookUps: new LookUps(blueprint),
      sender: new Sender(deps, services),
      stitch: lazyStitching(blueprint),
      maxAnswerLength: Math.max(ANSWER_LENGTH, ...services.map(({ maxResponseSize }) => 2 * maxResponseSize)),
    };
  }

  async execute(args: ExecutionArgs): Promise<ExecutionResult> {
    const execution = this.begin(args);
    if (!(execution instanceof Execution)) return execution;
    const shape = execution.prepared.whole;
    if (shape.operation === OperationTypeNode.MUTATION) return mutate(execution);
    if (shape.operation === OperationTypeNode.SUBSCRIPTION) {
      return {
        errors: [new GatehouseError('BAD_USER_INPUT', 'A subscription needs a WebSocket, with graphql-ws.')],
      };
    }
    const verdicts = execution.judge(shape);
    return execution.result(
      await execution.answer(shape, verdicts instanceof Promise ? await verdicts : verdicts),
    );
  }

  async subscribe(args: ExecutionArgs): Promise<AsyncIterable<ExecutionResult> | ExecutionResult> {
    const execution = this.begin(args);
    if (!(execution instanceof Execution)) return execution;
    const isStream = execution.prepared.whole.operation === OperationTypeNode.SUBSCRIPTION;
    return isStream ? subscribe(execution) : this.execute(args);
  }

  /** Operations that are under way still finish. */
  retire(): void {
    this.joins.retire();
  }

  private begin(args: ExecutionArgs): Execution | ExecutionResult {
    const prepared = this.operations.prepare(args);
    return 'errors' in prepared
      ? prepared
      : new Execution(this.stages, prepared, args.contextValue as GatehouseContext);
  }
}

/** Most graphs never need stitching, whose packages are large. */
function lazyStitching(graph: Blueprint): Stitch {
  let started: Promise<Stitch> | undefined;
  return async (step, send) => {
    started ??= import('../stitching/stitch.js')
      .then(({ startStitching }) => startStitching(graph))
      .catch((error) => Promise.reject(unplannable(error)));
    return (await started)(step, send);
  };
}
