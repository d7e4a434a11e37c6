import type { Place, Requirement } from '../plan/plan.js';
import { isData, type Data } from './fetched.js';
import { findObjects } from './find-objects.js';
import type { JoinedData } from './joined-data.js';
import { keyOf } from './represent.js';

/**
 * Where many objects refer to few entities, as reviews do to their products, lets one object stand for all copies of
 * an entity. It is then joined, judged and written once.
 */
export function shareEntities(joined: JoinedData, { route, type }: Place, requirement: Requirement): void {
  // A fault belongs to one place, and so does the null that it has left.
  if (joined.faults.length > 0) return;
  const [name, parts] = [route.at(-1) as string, requirement(type)];
  const firsts = new Map<unknown, Data>();
  for (const parent of findObjects(joined.data, route.slice(0, -1), joined.repeats)) {
    const entity = parent[name];
    const key = isData(entity) ? keyOf(entity, parts) : undefined;
    if (key === undefined || key === null) continue;
    const first = firsts.get(key);
    if (!first) firsts.set(key, entity as Data);
    else if (isCopy(entity as Data, first)) joined.noteRepeat((parent[name] = first));
  }
}

function isCopy(one: Data, other: Data): boolean {
  let count = 0;
  for (const key in one) {
    if (one[key] !== other[key]) return false;
    count++;
  }
  return count === Object.keys(other).length;
}
