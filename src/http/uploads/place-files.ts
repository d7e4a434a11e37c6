import { limitExceeded } from '../../errors.js';
import { isContainer } from '../../graphql/input-limits.js';
import { malformed, quoted } from './upload-errors.js';

const MAX_PLACES = 1000;
/** In a batch, the operation's index comes first. */
const IN_VARIABLES = /^(\d+\.)?variables\./;

/** Puts a marker at each path of the `map` field, and returns the names of the files. A marker holds an index in those. */
export function placeFiles(operations: unknown, map: unknown, markerKey: string): string[] {
  if (!isContainer(map) || Array.isArray(map)) throw malformed('"map" must be a JSON object');
  const entries = Object.entries(map);
  if (entries.length > MAX_PLACES || entries.flatMap(([, paths]) => paths).length > MAX_PLACES)
    throw limitExceeded(`An upload may name at most ${MAX_PLACES} files and places for them.`);
  const markers = new Set<unknown>();
  for (const [index, [name, paths]] of entries.entries()) {
    if (!Array.isArray(paths) || !paths.every((path) => typeof path === 'string'))
      throw malformed(`"map" must give a list of paths for the file ${quoted(name)}`);
    const marker = { [markerKey]: index };
    markers.add(marker);
    for (const path of paths) {
      if (!IN_VARIABLES.test(path) || !place(operations, path.split('.'), marker, markers))
        throw malformed(`the path ${quoted(path)} in "map" leads to no free place in the variables`);
    }
  }
  return entries.map(([name]) => name);
}

function place(root: unknown, steps: string[], marker: object, markers: ReadonlySet<unknown>): boolean {
  const last = steps.pop() ?? '';
  let holder = root;
  for (const step of steps) {
    if (!isContainer(holder) || !Object.hasOwn(holder, step)) return false;
    holder = (holder as Record<string, unknown>)[step];
  }
  if (!isContainer(holder) || markers.has(holder) || last === '__proto__') return false;
  if (Array.isArray(holder) && !(/^(0|[1-9]\d*)$/.test(last) && Number(last) <= holder.length)) return false;
  const members = holder as Record<string, unknown>;
  if (markers.has(members[last])) return false;
  members[last] = marker;
  return true;
}

/** Undoes `placeFiles`: puts null for each marker, and returns the paths of each file by its index. */
export function takeFiles(operation: object, markerKey: string): Map<number, string[]> {
  const places = new Map<number, string[]>();
  const steps: string[] = [];
  const search = (holder: Record<string, unknown>): void => {
    for (const [key, value] of Object.entries(holder)) {
      if (!isContainer(value)) continue;
      const index = (value as Record<string, number | undefined>)[markerKey];
      steps.push(key);
      if (index === undefined) {
        search(value as Record<string, unknown>);
      } else {
        places.set(index, [...(places.get(index) ?? []), steps.join('.')]);
        holder[key] = null;
      }
      steps.pop();
    }
  };
  search(operation as Record<string, unknown>);
  return places;
}
