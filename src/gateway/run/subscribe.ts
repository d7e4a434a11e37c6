import type { ExecutionResult, GraphQLError } from 'graphql';
import { isPrincipal, type Caller } from '../../access/principal.js';
import { GatehouseError } from '../../errors.js';
import { endableStream } from '../../sessions/endable-stream.js';
import { NOTHING, type Fetched } from '../fetch/fetched.js';
import { needsLookUp } from '../judge/judge-owners.js';
import { judge } from '../judge/judge.js';
import { lostStanding, OVERSTATED } from '../judge/lost-standing.js';
import { keyIn } from '../plan/plan.js';
import { REFUSED } from '../sift/refused.js';
import { Execution } from './execution.js';
import { startingWith } from './starting-with.js';

/** Opens the first request of the plan as a stream. Each event is judged again, and joined by the rest of the plan. */
export async function subscribe(
  opening: Execution,
): Promise<AsyncIterable<ExecutionResult> | ExecutionResult> {
  const { stages, prepared, context } = opening;
  const shape = prepared.whole;
  const visit = context.gatehouse;

  // Gatehouse's own subscriptions keep their caller, or `sessionEnded` could never be told.
  const subscriber = !shape.isOwn && isPrincipal(visit.caller) ? visit.caller : null;
  const judgesRows = isPrincipal(visit.caller) && (shape.root.leadsToRows || shape.checks.some(needsLookUp));
  const atStart = await opening.judge(shape);
  const request = await opening.firstRequest(shape, atStart);
  const source = request ? await stages.sender.open(request, context, opening.variables) : NOTHING;
  if (!('next' in source)) {
    const { errors } = opening.result(await opening.answer(shape, atStart, () => Promise.resolve(source)));
    return { errors: errors ?? [new GatehouseError('BAD_USER_INPUT', 'Select a field to subscribe to.')] };
  }

  const whyOver = (caller: Caller): GraphQLError | null => {
    if (!subscriber || !request) return null;
    const lostAddress = isPrincipal(caller) && stages.sender.lostAddress(request, subscriber, caller);
    const loss = lostAddress ? OVERSTATED : lostStanding(subscriber, caller, stages.policy);
    if (!loss) return null;
    const verdicts = judge(shape, caller, prepared.variables.coerced);
    return verdicts.find((verdict, index) => verdict && !atStart[index]) ?? GatehouseError.from(loss);
  };
  /** Null for an event that is a refused object, as there would be none for an object that does not exist. */
  const answerEvent = async (event: Fetched): Promise<ExecutionResult | null> => {
    const execution = new Execution(stages, prepared, context, opening.share);
    // What was refused at the start was never asked for, so it stays refused.
    const verdicts = (await execution.judge(shape)).map(
      (verdict, index) => verdict ?? atStart[index] ?? null,
    );
    const [root] = shape.root.fields;
    const lost = root && verdicts[root.check];
    if (lost?.extensions.code === 'NOT_FOUND') throw lost;
    const fetched = await execution.fetch(shape, verdicts, startingWith(event, execution.newSend()));
    if (root && fetched.joined.data[keyIn(fetched.plan, root)] === REFUSED) return null;
    return execution.result(execution.write(shape, fetched));
  };
  const pull = async (): Promise<IteratorResult<ExecutionResult>> => {
    for (let event = await source.next(); event; event = await source.next()) {
      if (subscriber || judgesRows) visit.beginEvent(await visit.transport.observe());
      const ending = whyOver(visit.caller);
      if (ending) throw ending;
      const value = await answerEvent(event);
      if (value) return { value };
    }
    return { done: true, value: undefined };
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
