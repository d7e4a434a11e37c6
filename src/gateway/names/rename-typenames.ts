import { getOperationAST, Kind, type DocumentNode, type SelectionSetNode } from 'graphql';
import type { Renames } from './renames.js';

/** One place in an answer. What is asked below it is worked out when an object first stands there. */
interface Place {
  readonly sets: SelectionSetNode[];
  below?: [key: string, place: Place][];
}

/** Follows the request through an answer, so that the value of a JSON scalar is never taken for an object. */
export function typenameRenamer(request: DocumentNode, { types }: Renames): (data: unknown) => void {
  const fragments = new Map(
    request.definitions.flatMap((node) =>
      node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node.selectionSet] as const] : [],
    ),
  );
  const placesBelow = ({ sets }: Place): [string, Place][] => {
    const places = new Map<string, Place>();
    const pending = new Set(sets);
    for (const { selections } of pending) {
      for (const node of selections) {
        const set = node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node.selectionSet;
        if (!set) continue;
        if (node.kind !== Kind.FIELD) {
          pending.add(set);
          continue;
        }
        const key = (node.alias ?? node.name).value;
        if (!places.has(key)) places.set(key, { sets: [] });
        places.get(key)?.sets.push(set);
      }
    }
    return [...places];
  };
  const rename = (value: unknown, place: Place): void => {
    if (typeof value !== 'object' || value === null) return;
    if (Array.isArray(value)) {
      for (const item of value) rename(item, place);
      return;
    }
    const object = value as Record<string, unknown>;
    const name = types.get(object.__typename as string);
    if (name) object.__typename = name;
    for (const [key, below] of (place.below ??= placesBelow(place))) rename(object[key], below);
  };
  const operation = getOperationAST(request);
  const root: Place = { sets: operation ? [operation.selectionSet] : [] };
  return (data) => rename(data, root);
}
