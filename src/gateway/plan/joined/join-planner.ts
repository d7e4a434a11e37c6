import type { QueryPlan } from '@graphql-hive/router-query-planner';
import { GraphQLError, OperationTypeNode, parse, print, type DocumentNode } from 'graphql';
import { LRUCache } from 'lru-cache';
import { QUERY_CACHE_SIZE } from '../../../graphql/query-cache.js';
import type { Blueprint } from '../../compose/blueprint.js';
import { isFetched, type Verdicts } from '../../judge/judge.js';
import type { Selection, Shape, Source } from '../../prepare/shape.js';
import { NO_STEP, takenWhole, type Plan, type Step } from '../plan.js';
import { misplanDetector } from './misplanned.js';
import { withRankedNames } from './order-subgraphs.js';
import { overrideShares } from './override-shares.js';
import { planNodes } from './plan-nodes.js';
import { Planner, PlanningTimeout } from './planner.js';
import { printForJoins, type Printed } from './print-for-joins.js';
import { PlanReader } from './read-plan.js';
import { Restorer } from './restore-written.js';
import { ClashSplitter, hasSecondValues } from './split-clashes.js';
import { withTwinSubgraphs } from './twin-subgraphs.js';
import { unplannable } from './unplannable.js';

/** What is being planned: a shape's root, or a place in it that selects from the Query type again. */
interface Task {
  readonly source: Source;
  readonly operation: OperationTypeNode;
  readonly root: Selection;
  readonly verdicts: Verdicts;
  readonly share: number;
}

type Steps = Pick<Plan, 'step' | 'size' | 'typeless'>;

/** Plans what takes several services: by the planner, failing that with twin subgraphs, and else by stitching. */
export class JoinPlanner {
  /** Picks the side of each `@override(label: "percent(n)")` that one operation is on. */
  readonly drawShare: () => number;
  private readonly planners = new Map<'usual' | 'twinned', Planner>();
  /** Operations that differ only in their arguments are one and the same to the planner. */
  private readonly answers = new LRUCache<string, QueryPlan>({ ...QUERY_CACHE_SIZE });
  private isMisplanned: ((operation: string) => boolean) | undefined;
  private isRetired = false;

  constructor(
    private readonly graph: Blueprint,
    private readonly hasPlanner: boolean,
  ) {
    this.drawShare = overrideShares(graph.full);
  }

  plan({ source, operation, root }: Shape, verdicts: Verdicts, share: number): Promise<Plan> {
    return this.planTask({ source, operation, root, verdicts, share }, new Map());
  }

  retire(): void {
    this.isRetired = true;
    for (const planner of this.planners.values()) planner.retire();
  }

  private async planTask(task: Task, planned: Map<Selection, Plan>): Promise<Plan> {
    const common = { schema: this.graph.full, dialects: this.graph.dialects, isDirect: false };
    const nested = new Map<Selection, Plan>();
    try {
      const nodes = await planNodes(this.graph, task, (source, root) =>
        this.planTask({ ...task, source, root }, planned),
      );
      const printed = printForJoins(this.graph, task.operation, nodes.rest, task.verdicts);
      const steps = await this.stepsFor({ ...task, root: nodes.rest }, printed);
      const ofNodes = nodes.steps.flatMap(({ sources }) => sources.map(({ plan }) => plan));
      let size = ofNodes.reduce((sum, plan) => sum + plan.size, steps.size);
      for (const root of printed.nested) {
        const plan =
          planned.get(root) ??
          (await this.planTask({ ...task, operation: OperationTypeNode.QUERY, root }, planned));
        if (!planned.has(root)) size += plan.size;
        planned.set(root, plan);
        nested.set(root, plan);
      }
      const typeless = new Set([steps, ...nested.values(), ...ofNodes].flatMap((each) => [...each.typeless]));
      const step: Step =
        nodes.steps.length > 0 ? { kind: 'parallel', steps: [steps.step, ...nodes.steps] } : steps.step;
      return { step, ...common, typeless, nested, size };
    } catch (thrown) {
      const error = thrown instanceof GraphQLError ? thrown : unplannable(thrown);
      const step: Step = { kind: 'failure', error, asked: rootKeysOf(task) };
      return { step, ...common, typeless: new Set(), nested: new Map(), size: 0 };
    }
  }

  private async stepsFor(task: Task, { text, written, sealed, typeless }: Printed): Promise<Steps> {
    if (!text) return { step: NO_STEP, size: 0, typeless };
    this.isMisplanned ??= misplanDetector(this.graph);
    for (const kind of this.hasPlanner && !this.isMisplanned(text) ? (['usual', 'twinned'] as const) : []) {
      try {
        const answer = await this.ask(kind, text, task.share);
        const { full } = this.graph;
        const splitter = hasSecondValues(answer) ? new ClashSplitter(full) : undefined;
        const restorer = new Restorer(this.graph, task.source, written);
        const reader = new PlanReader(full, restorer, sealed, splitter, task.root);
        if (answer.node) return { step: reader.readPlan(answer.node), size: reader.size, typeless };
      } catch (error) {
        if (error instanceof PlanningTimeout || error instanceof GraphQLError) throw error;
      }
    }
    return this.byStitching(task);
  }

  private byStitching(task: Task): Steps {
    const { graph } = this;
    const { text, written, typeless } = printForJoins(graph, task.operation, task.root, task.verdicts, true);
    const step: Step = {
      kind: 'stitched',
      operation: parse(text, { noLocation: true }),
      asked: rootKeysOf(task),
      requestFor: (...fetch) => new Restorer(graph, task.source, written).restore(...fetch),
    };
    return { step, size: 10 * text.length, typeless };
  }

  private async ask(kind: 'usual' | 'twinned', operation: string, share: number): Promise<QueryPlan> {
    const key = `${kind} ${share} ${operation}`;
    let answer = this.answers.get(key);
    if (answer) return answer;
    let planner = this.planners.get(kind);
    if (!planner) {
      const { supergraph, full } = this.graph;
      const document: DocumentNode = kind === 'usual' ? supergraph : withTwinSubgraphs(supergraph, full);
      this.planners.set(kind, (planner = new Planner(print(withRankedNames(document)))));
      if (this.isRetired) planner.retire();
    }
    answer = await planner.plan(operation, share);
    this.answers.set(key, answer, { size: key.length + Math.ceil(JSON.stringify(answer).length / 20) });
    return answer;
  }
}

function rootKeysOf({ root, verdicts }: Task): ReturnType<typeof takenWhole> {
  return takenWhole(
    (root.fields ?? []).filter((field) => isFetched(field, verdicts)).map(({ joinKey }) => joinKey),
  );
}
