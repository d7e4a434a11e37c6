import type { ExecutionResult } from 'graphql';
import { GatehouseError } from '../../errors.js';
import { JsonText } from '../../graphql/json-text.js';
import { OWN_SUBGRAPH } from '../config.js';
import { asGraphQLError } from '../fetch/fetched.js';
import { needsLookUp } from '../judge/judge-owners.js';
import type { Verdicts } from '../judge/judge.js';
import type { Shape } from '../prepare/shape.js';
import type { Execution } from './execution.js';
import { startingWith } from './starting-with.js';

/** Root fields run in turn, each judged on the rights that the ones before it have left. */
export async function mutate(execution: Execution): Promise<ExecutionResult> {
  const { whole, turns } = execution.prepared;
  const members: string[] = [];
  for (const shape of turns) {
    const failure = await beginTurn(execution, shape).catch(asGraphQLError);
    if (!failure && shape === turns[0] && shape !== whole && mayGoWhole(execution)) {
      const verdicts = await execution.judge(whole);
      if (verdicts.every((verdict) => !verdict))
        return execution.result(await execution.answer(whole, verdicts));
    }
    const data = await (failure
      ? execution.answer(shape, await execution.judge(shape), () =>
          Promise.resolve({ data: null, faults: [{ error: failure, path: [] }] }),
        )
      : mutateOnce(execution, shape));
    if (!data || turns.length === 1) return execution.result(data);
    members.push(data.text.slice(1, -1));
  }
  return execution.result(new JsonText(Buffer.from(`{"data":{${members.join()}}}`)));
}

async function beginTurn(execution: Execution, shape: Shape): Promise<void> {
  const visit = execution.context.gatehouse;
  await visit.beginMutation();
  // Planning can take seconds, and no change is sent on rights that are as old as that.
  if (await execution.waitForPlan(shape)) await visit.beginMutation();
}

/**
 * A service may run the fields of one request in one transaction. None of its fields can change the caller's rights,
 * but one can change who owns what the next one names.
 */
function mayGoWhole({ prepared: { whole }, stages }: Execution): boolean {
  const service = stages.plans.serviceFor(whole);
  return service !== undefined && service !== OWN_SUBGRAPH && !whole.checks.some(needsLookUp);
}

async function mutateOnce(execution: Execution, shape: Shape): Promise<JsonText | null> {
  const rootCheck = shape.root.fields[0]?.check ?? -1;
  const before = await execution.judge(shape);
  const hasRules = shape.checks.some(({ rule }) => rule.length > 0);
  if (!shape.isOwn || !hasRules || before[rootCheck]) return execution.answer(shape, before);

  // What `login` returns is read as the user who has just signed in. So the mutation runs alone first,
  // and what lies below it is judged, and fetched from services, once the caller is known.
  const unjudged: Verdicts = before.map((verdict) => (verdict instanceof GatehouseError ? null : verdict));
  const send = execution.newSend();
  const request = await execution.firstRequest(shape, unjudged);
  const outcome = request && (await send(request));
  const after = (await execution.judge(shape)).map((verdict, index) =>
    index === rootCheck ? null : verdict,
  );
  return execution.answer(shape, after, outcome ? startingWith(outcome, send) : send);
}
