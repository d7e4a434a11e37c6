import { isDeepStrictEqual } from 'node:util';
import { getArgumentValues, isObjectType } from 'graphql';
import { GatehouseError } from '../../errors.js';
import { FOUND } from '../plan/joined/plan-nodes.js';
import type { NodesStep, Plan } from '../plan/plan.js';
import type { Definition, Selection, Variables } from '../prepare/shape.js';
import { isData, type Data, type Fault, type Fetched, type Send } from './fetched.js';

type NodeSource = NodesStep['sources'][number];
type Follow = (plan: Plan, root: Selection, send: Send) => Promise<{ data: Data; faults: readonly Fault[] }>;

/** What one service said of one id. The paths of its faults start at the object. */
interface Finding {
  readonly object: Data | null;
  readonly faults: Fault[];
}

/** How `User:1` and `["User",1]` begin. */
const TYPE_IN_ID = /^(?:\[")?(\w+)\W/;

/** Answers a `node` or `nodes` that several services share. An id goes to those that have its type, or else to all. */
export async function findNodes(
  step: NodesStep,
  variables: Variables,
  send: Send,
  follow: Follow,
): Promise<Fetched> {
  const { field, sources } = step;
  const [given] = Object.values(getArgumentValues(field.definition as Definition, field.nodes[0], variables));
  const isList = Array.isArray(given);
  const wanted = (isList ? given : [given]).map((id: unknown, place) => {
    const type = TYPE_IN_ID.exec(Buffer.from(String(id).slice(0, 400), 'base64').toString())?.[1] ?? '';
    const owners = sources.filter(({ types }) => types.has(type));
    return { id, place, isSure: owners.length > 0, asked: owners.length > 0 ? owners : sources };
  });

  // A service may fail a whole list for one id that is not its own, so the doubtful ones go apart.
  const batches = sources.flatMap((source) =>
    [true, false].map(async (isSure) => {
      const batch = wanted.filter((each) => each.isSure === isSure && each.asked.includes(source));
      const ids = batch.map(({ id }) => id);
      if (ids.length === 0) return [];
      const json = JSON.stringify(isList ? ids : ids[0]);
      const answer = await follow(source.plan, source.root, sendingWith(send, step.variable, json));
      const found = readFindings(step, source, answer, isList ? ids.length : undefined);
      return batch.map(({ place }, index) => ({ place, finding: found[index] as Finding }));
    }),
  );
  const findings = wanted.map((): Finding[] => []);
  for (const { place, finding } of (await Promise.all(batches)).flat()) findings[place]?.push(finding);

  const faults: Fault[] = [];
  const objects = wanted.map(({ place, isSure }) => {
    const chosen = choose(findings[place] ?? [], isSure, field.selection);
    const start = isList ? [field.joinKey, place] : [field.joinKey];
    for (const fault of chosen.faults) faults.push({ ...fault, path: [...start, ...fault.path] });
    return chosen.object;
  });
  return { data: { [field.joinKey]: isList ? objects : objects[0] }, faults };
}

/** The variable is taken off the caller's list, so that they cannot give it a value of their own. */
function sendingWith(send: Send, variable: string, json: string): Send {
  return (request, joined) => {
    if (!request.variables.includes(variable)) return send(request, joined);
    const variables = request.variables.filter((name) => name !== variable);
    return send({ ...request, variables }, new Map(joined).set(variable, json));
  };
}

/** One for each id that was sent. `count` is undefined for `node`. */
function readFindings(
  { field }: NodesStep,
  { plan }: NodeSource,
  { data, faults }: Awaited<ReturnType<Follow>>,
  count: number | undefined,
): Finding[] {
  const value = data[FOUND];
  const items: unknown[] = count === undefined ? [value] : Array.isArray(value) ? value : [];
  const isWhole = items.length === (count ?? 1);
  const findings = Array.from({ length: count ?? 1 }, (_item, index): Finding => {
    const item = items[index];
    return { object: isWhole && isData(item) ? item : null, faults: [] };
  });
  for (const fault of faults) {
    const [, ...path] = fault.path;
    const own = count !== undefined && isWhole ? findings[path.shift() as number] : undefined;
    if (own) own.faults.push({ ...fault, path });
    else if (count === undefined) findings[0]?.faults.push({ ...fault, path });
    // One error for each id is enough to say why the list is missing.
    else for (const each of findings) if (each.faults.length === 0) each.faults.push({ ...fault, path: [] });
  }
  if (!isWhole && faults.length === 0) {
    const error = new GatehouseError('SERVICE_UNAVAILABLE', 'A service did not give one result for each id.');
    for (const each of findings) each.faults.push({ error, path: [], isGeneral: true });
  }
  const isHidden = ({ __typename: type }: Data): boolean =>
    isObjectType(plan.schema.getType(String(type))) && !field.selection?.byType.has(String(type));
  return findings.map((each) => (each.object && isHidden(each.object) ? { object: null, faults: [] } : each));
}

/** PostGraphile's Query is a node too, and the graph has only one. */
function isSameObject(one: Data | null, other: Data | null): boolean {
  return (one?.__typename === 'Query' && other?.__typename === 'Query') || isDeepStrictEqual(one, other);
}

function choose(findings: readonly Finding[], isSure: boolean, selection: Selection | undefined): Finding {
  const found = findings.filter(({ object }) => object);
  // It is not just that a service knows no such id: it is down, or it has the object and failed on a field.
  const failed = findings.find(
    ({ object, faults }) =>
      !object && faults.some(({ error, path }) => error instanceof GatehouseError || path.length > 0),
  );
  if (failed && (isSure || found.length === 0)) return failed;
  if (found.length === 0) {
    const quiet = isSure ? undefined : findings.find(({ faults }) => faults.length === 0);
    return quiet ?? findings.find(({ faults }) => faults.length > 0) ?? { object: null, faults: [] };
  }
  // Two services can give out the same id. A fragment on one of the types then says which is meant.
  const interestIn = ({ object }: Finding): number =>
    selection?.byType.get(String(object?.__typename))?.filter(({ isHidden }) => !isHidden).length ?? 0;
  const [best, next] = found.sort((one, other) => interestIn(other) - interestIn(one)) as [Finding, Finding?];
  if (!next || interestIn(best) > interestIn(next) || isSameObject(best.object, next.object)) return best;
  const error = new GatehouseError(
    'CONFLICT',
    'Two services have an object with this id. Select on the type of only one.',
  );
  return { object: null, faults: [{ error, path: [], isGeneral: true }] };
}
