import type { EntityManager } from 'typeorm';

const CAP = 1000;
/** SQLite takes at most 500 parts in one compound SELECT. */
const COUNTS_PER_QUERY = 200;

export interface CappedCount {
  readonly count: number;
  /** Counting stopped short of the end. */
  readonly more: boolean;
}

/** How many rows have each of these values in an indexed column. */
export async function countCapped(
  manager: EntityManager,
  { table, column }: { table: string; column: string },
  values: readonly string[],
): Promise<Map<string, CappedCount>> {
  const counts = new Map<string, CappedCount>();
  for (let start = 0; start < values.length; start += COUNTS_PER_QUERY) {
    const some = values.slice(start, start + COUNTS_PER_QUERY);
    const selects = some.map(
      (_value, place) =>
        `SELECT ${place} AS place, COUNT(*) AS found FROM (SELECT 1 FROM ${table} WHERE ${column} = ? LIMIT ${CAP + 1}) capped`,
    );
    const rows = await manager.query<{ place: number; found: number }[]>(selects.join(' UNION ALL '), some);
    for (const { place, found } of rows)
      counts.set(some[place] ?? '', { count: Math.min(found, CAP), more: found > CAP });
  }
  return counts;
}
