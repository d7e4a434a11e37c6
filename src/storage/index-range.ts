import type { EntityManager } from 'typeorm';

/** A place in an index, and the row that it leads to. */
export interface Entry {
  readonly key: string | number;
  readonly id: string;
}

/** A stretch of an index whose columns are those of `equal`, then `keyColumn`, then `idColumn`. */
export interface IndexRange {
  readonly table: string;
  readonly equal?: Readonly<Record<string, string>>;
  readonly keyColumn: string;
  readonly idColumn: string;
  /** The index ends at `keyColumn`, which alone gives the order. */
  readonly isUnique?: boolean;
  /** Both belong to the range. It is read downwards if they are times. */
  readonly min: Entry['key'];
  readonly max: Entry['key'];
}

/** As far as a `Date` reaches. */
export const ALL_TIME = { min: -8.64e15, max: 8.64e15 };

export function startingWith(text: string): { min: string; max: string } {
  return { min: text, max: `${text}\u{10ffff}` };
}

/** The next entries after a place. It reads no others, however deep that place lies. */
export async function readRange(
  manager: EntityManager,
  range: IndexRange,
  after: Entry | null,
  limit: number,
): Promise<Entry[]> {
  const { table, equal = {}, keyColumn: key, idColumn: id, isUnique, min, max } = range;
  const [beyond, direction, withinEnd, end] =
    typeof min === 'number' ? ['<', 'DESC', '>=', min] : ['>', 'ASC', '<=', max];
  const read = (where: string, values: unknown[], order: string[]): Promise<Entry[]> =>
    manager.query(
      `SELECT ${key} AS \`key\`, ${id} AS id FROM ${table}
       WHERE ${[...Object.keys(equal).map((column) => `${column} = ?`), where].join(' AND ')}
       ORDER BY ${order.map((column) => `${column} ${direction}`).join()} LIMIT ${limit}`,
      [...Object.values(equal), ...values],
    );

  const order = isUnique ? [key] : [key, id];
  if (!after) return read(`${key} >= ? AND ${key} <= ?`, [min, max], order);
  // In two steps, since no one way to compare a pair of columns makes both databases seek on both.
  const tied = isUnique ? [] : await read(`${key} = ? AND ${id} ${beyond} ?`, [after.key, after.id], [id]);
  if (tied.length === limit) return tied;
  const rest = await read(`${key} ${beyond} ? AND ${key} ${withinEnd} ?`, [after.key, end], order);
  return [...tied, ...rest].slice(0, limit);
}
