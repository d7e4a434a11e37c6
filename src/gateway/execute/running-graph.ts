import {
  executeSync,
  Kind,
  OperationTypeNode,
  type ExecutionArgs,
  type ExecutionResult,
  type GraphQLError,
} from 'graphql';
import type { Policy } from '../../access/parse-guard.js';
import { isPrincipal, type Caller } from '../../access/principal.js';
import type { GatehouseContext } from '../../access/visit.js';
import { GatehouseError } from '../../errors.js';
import { endableStream } from '../../sessions/endable-stream.js';
import type { Blueprint } from '../compose/blueprint.js';
import { OWN_SUBGRAPH } from '../config.js';
import type { Data, Engine, Fetch, Fetched, Fetcher } from '../engine/engine.js';
import { startEngine } from '../engine/start-engine.js';
import { complete } from './complete.js';
import { asGraphQLError, Fetchers, type FetchDependencies } from './fetchers.js';
import { judge, type Judgement, type Verdicts } from './judge.js';
import { lostStanding } from './lost-standing.js';
import { withNestedQueries } from './nested-queries.js';
import { Operations, type Prepared } from './operations.js';
import type { Field, Shape } from './shape.js';

type GraphDependencies = FetchDependencies & { readonly policy: Policy };

const NOTHING: Fetched = { data: null, faults: [] };

const inOneStep: Engine = (document, variables, fetcher) =>
  fetcher({ service: OWN_SUBGRAPH, document, variables });

/** Answers operations on one version of the graph: judge, fetch what is allowed, then complete the response. */
export class RunningGraph {
  private readonly operations: Operations;
  private readonly fetchers: Fetchers;

  private constructor(
    readonly blueprint: Blueprint,
    private readonly engine: Engine,
    private readonly deps: GraphDependencies,
  ) {
    this.operations = new Operations(blueprint);
    this.fetchers = new Fetchers(deps, blueprint.services);
  }

  static async start(blueprint: Blueprint, deps: GraphDependencies): Promise<RunningGraph> {
    return new RunningGraph(blueprint, await startEngine(blueprint.supergraph), deps);
  }

  /** Runs a query or a mutation from a valid document. */
  async execute(args: ExecutionArgs): Promise<ExecutionResult> {
    const prepared = this.operations.prepare(args);
    if ('errors' in prepared) return prepared;
    const context = args.contextValue as GatehouseContext;
    const [shape] = prepared.shapes;
    if (!shape || shape.operation === OperationTypeNode.MUTATION) return this.mutate(prepared, context);
    if (shape.operation === OperationTypeNode.SUBSCRIPTION) {
      return {
        errors: [new GatehouseError('BAD_USER_INPUT', 'A subscription needs a WebSocket, with graphql-ws.')],
      };
    }
    const judgement = judge(shape, context.gatehouse.caller, prepared.variables);
    return this.answer(prepared, shape, judgement, this.fetchers.fetcherFor(context));
  }

  async subscribe(args: ExecutionArgs): Promise<AsyncIterable<ExecutionResult> | ExecutionResult> {
    const prepared = this.operations.prepare(args);
    if ('errors' in prepared) return prepared;
    const [shape] = prepared.shapes;
    if (shape?.operation !== OperationTypeNode.SUBSCRIPTION) return this.execute(args);
    const context = args.contextValue as GatehouseContext;
    const visit = context.gatehouse;

    // Gatehouse's own subscriptions keep their caller, or `sessionEnded` could never be told.
    const subscriber = !shape.isOwn && isPrincipal(visit.caller) ? visit.caller : null;
    const atStart = judge(shape, visit.caller, prepared.variables);
    let first: Fetch | undefined;
    const dryRun = await this.answer(prepared, shape, atStart, (fetch) => {
      first ??= fetch;
      return Promise.resolve(NOTHING);
    });
    if (!first)
      return {
        errors: dryRun.errors ?? [new GatehouseError('BAD_USER_INPUT', 'Select a field to subscribe to.')],
      };
    const source = await this.fetchers.open(first, context);
    if (!('next' in source)) {
      return { errors: (await this.answer(prepared, shape, atStart, () => Promise.resolve(source))).errors };
    }

    const whyOver = (caller: Caller): GraphQLError | null => {
      const loss = subscriber && lostStanding(subscriber, caller, this.deps.policy);
      if (!loss) return null;
      const { verdicts } = judge(shape, caller, prepared.variables);
      return (
        verdicts.find((verdict, index) => verdict && !atStart.verdicts[index]) ?? GatehouseError.from(loss)
      );
    };
    const pull = async (): Promise<IteratorResult<ExecutionResult>> => {
      const event = await source.next();
      if (!event) return { done: true, value: undefined };
      if (subscriber) visit.actAs(await visit.transport.observe());
      const ending = whyOver(visit.caller);
      if (ending) throw ending;
      // What was refused at the start was never asked for, so it stays refused.
      const now = judge(shape, visit.caller, prepared.variables).verdicts;
      const verdicts = now.map((verdict, index) => verdict ?? atStart.verdicts[index] ?? null);
      const fetcher = startingWith(event, this.fetchers.fetcherFor(context));
      return { value: await this.answer(prepared, shape, { ...atStart, verdicts }, fetcher) };
    };
    const stream = endableStream(pull, () => {
      stopWatching?.();
      return source.close();
    });
    const stopWatching =
      subscriber &&
      visit.transport.watch(subscriber, Infinity, (caller) => {
        const ending = whyOver(caller);
        if (ending) stream.fail(ending);
      });
    return stream;
  }

  /** Root fields run in turn, each judged on the rights that the ones before it have left. */
  private async mutate(prepared: Prepared, context: GatehouseContext): Promise<ExecutionResult> {
    let data = Object.create(null) as Data | null;
    const errors: GraphQLError[] = [];
    for (const shape of prepared.shapes) {
      const turn = await this.mutateOnce(prepared, shape, context);
      errors.push(...(turn.errors ?? []));
      data = turn.data ? Object.assign(data ?? {}, turn.data) : null;
      if (!data) break;
    }
    return { ...(errors.length > 0 && { errors }), data };
  }

  private async mutateOnce(
    prepared: Prepared,
    shape: Shape,
    context: GatehouseContext,
  ): Promise<ExecutionResult<Data>> {
    const visit = context.gatehouse;
    const rootCheck = [...shape.root.byType.values()][0]?.[0]?.check ?? -1;
    try {
      await visit.beginMutation();
    } catch (error) {
      const fetched = { data: null, faults: rootFaults(shape, error) };
      return complete(shape.root, fetched, [], () => null);
    }
    const before = judge(shape, visit.caller, prepared.variables);
    const fetcher = this.fetchers.fetcherFor(context);
    const hasRules = shape.checks.some(({ rule }) => rule.length > 0);
    if (!shape.isOwn || !hasRules || before.verdicts[rootCheck])
      return this.answer(prepared, shape, before, fetcher);

    // What `login` returns is read as the user who has just signed in. So the mutation runs alone first,
    // and what lies below it is judged, and fetched from services, once the caller is known.
    let outcome: Promise<Fetched> | undefined;
    const unjudged = before.verdicts.map((verdict) => (verdict instanceof GatehouseError ? null : verdict));
    await this.fetch(shape, { ...before, verdicts: unjudged }, async (fetch) => {
      if (outcome) return NOTHING;
      await (outcome = fetcher(fetch));
      return NOTHING;
    });
    const after = judge(shape, visit.caller, prepared.variables);
    const verdicts = after.verdicts.map((verdict, index) => (index === rootCheck ? null : verdict));
    return this.answer(
      prepared,
      shape,
      { ...after, verdicts },
      outcome ? startingWith(await outcome, fetcher) : fetcher,
    );
  }

  private async answer(
    prepared: Prepared,
    shape: Shape,
    judgement: Judgement,
    fetcher: Fetcher,
  ): Promise<ExecutionResult<Data>> {
    const fetched = await this.fetch(shape, judgement, fetcher);
    return complete(shape.root, fetched, judgement.verdicts, (field) => this.introspect(prepared, field));
  }

  private async fetch(
    shape: Shape,
    judgement: Judgement,
    fetcher: Fetcher,
    started?: Map<Shape, Promise<Fetched>>,
  ): Promise<Fetched> {
    const { verdicts, variables } = judgement;
    try {
      const document = this.operations.documentFor(shape, verdicts);
      const run = shape.isAllOwn ? inOneStep : this.engine;
      const fetched = document ? await run(document, variables, fetcher) : NOTHING;
      if (shape.nestedQueries.size === 0) return fetched;
      const once = started ?? new Map<Shape, Promise<Fetched>>();
      return await withNestedQueries(shape, fetched, (nested) => {
        const result = once.get(nested) ?? this.fetch(nested, judgement, fetcher, once);
        once.set(nested, result);
        return result;
      });
    } catch (error) {
      return { data: null, faults: rootFaults(shape, error, verdicts) };
    }
  }

  private introspect({ definition, fragments, variables }: Prepared, { nodes, responseKey }: Field): unknown {
    const selectionSet = { kind: Kind.SELECTION_SET, selections: nodes } as const;
    const query = { ...definition, operation: OperationTypeNode.QUERY, selectionSet };
    const document = { kind: Kind.DOCUMENT, definitions: [query, ...Object.values(fragments)] } as const;
    return (
      executeSync({ schema: this.blueprint.api, document, variableValues: variables }).data?.[responseKey] ??
      null
    );
  }
}

function rootFaults({ root }: Shape, thrown: unknown, verdicts: Verdicts = []): Fetched['faults'] {
  const error = asGraphQLError(thrown);
  return [...root.byType.values()]
    .flat()
    .filter(({ definition, check }) => definition && !verdicts[check])
    .map(({ fetchKey }) => ({ error, path: [fetchKey] }));
}

/** A fetcher for a plan whose first step has been carried out already. */
function startingWith(first: Fetched, rest: Fetcher): Fetcher {
  let isUsed = false;
  return (fetch) => {
    if (isUsed) return rest(fetch);
    isUsed = true;
    return Promise.resolve(first);
  };
}
