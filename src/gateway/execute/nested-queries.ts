import type { Data, Fault, Fetched, Path } from '../engine/engine.js';
import type { Selection, Shape } from './shape.js';

/**
 * Fills in the fields that return the Query type, such as a mutation payload's `query`. The engine joins
 * entities only, so what is selected there runs as a query of its own.
 */
export async function withNestedQueries(
  { root, nestedQueries }: Shape,
  { data, faults }: Fetched,
  fetch: (shape: Shape) => Promise<Fetched>,
): Promise<Fetched> {
  const pending: Promise<Fault[]>[] = [];
  const fill = async (shape: Shape, target: Data, place: Path): Promise<Fault[]> => {
    const nested = await fetch(shape);
    Object.assign(target, nested.data);
    return nested.faults.map(({ error, path }) => ({ error, path: [...place, ...path] }));
  };
  const search = (selection: Selection, value: unknown, path: Path): void => {
    if (typeof value !== 'object' || value === null) return;
    if (Array.isArray(value))
      return value.forEach((item, index) => search(selection, item, [...path, index]));
    const shape = path.length > 0 && nestedQueries.get(selection);
    if (shape) return void pending.push(fill(shape, value as Data, path));
    const fields = new Map([...selection.byType.values()].flat().map((field) => [field.fetchKey, field]));
    for (const [key, field] of fields) {
      if (field.selection) search(field.selection, (value as Data)[key], [...path, key]);
    }
  };
  search(root, data, []);
  return { data, faults: [...faults, ...(await Promise.all(pending)).flat()] };
}
