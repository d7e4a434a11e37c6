import type { EntityManager } from 'typeorm';
import { readRange, type Entry, type IndexRange } from './index-range.js';
import { badCursor, readPageSize, type Page, type PageArgs } from './page.js';

/** A request that has looked at this many rows stops, with a short page and a cursor to go on from. */
const MAX_EXAMINED = 1000;
const LATER_BATCH = 250;

/** A run of rows in the order of an index. */
export interface Part<Row> {
  /** Several are merged, newest first. */
  readonly ranges: readonly IndexRange[];
  /** For what the index cannot tell. */
  readonly keeps?: (row: Row, entry: Entry) => boolean;
}

/** A list whose pages cost the same in a table of any size, since every filter is an index or is bounded. */
export interface Listing<Row> {
  /** One after the other. */
  readonly parts: readonly Part<Row>[];
  /** A row that it leaves out is not listed. */
  load(ids: string[]): Promise<ReadonlyMap<string, Row>>;
}

interface Place {
  readonly part: number;
  readonly after: Entry | null;
}

export async function readListing<Row>(
  manager: EntityManager,
  listing: Listing<Row>,
  args: PageArgs,
): Promise<Page<Row>> {
  const size = readPageSize(args);
  const nodes: Row[] = [];
  let place = readCursor(listing.parts, args.after);

  for (let examined = 0; ;) {
    const part = listing.parts[place.part];
    if (!part) return { nodes, nextCursor: null };
    if (examined >= MAX_EXAMINED) return { nodes, nextCursor: writeCursor(place) };
    // The one row more than the page holds shows that another page follows.
    const limit = examined > nodes.length + size ? LATER_BATCH : size + 1;
    const entries = await readPart(manager, part.ranges, place.after, limit);
    const rows = entries.length > 0 ? await listing.load(entries.map(({ id }) => id)) : undefined;
    for (const entry of entries) {
      const row = rows?.get(entry.id);
      if (row && (part.keeps?.(row, entry) ?? true)) {
        if (nodes.length === size) return { nodes, nextCursor: writeCursor(place) };
        nodes.push(row);
      }
      place = { part: place.part, after: entry };
    }
    examined += entries.length;
    if (entries.length < limit) place = { part: place.part + 1, after: null };
  }
}

async function readPart(
  manager: EntityManager,
  ranges: readonly IndexRange[],
  after: Entry | null,
  limit: number,
): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (const range of ranges) entries.push(...(await readRange(manager, range, after, limit)));
  if (ranges.length > 1)
    entries.sort((one, other) => Number(other.key) - Number(one.key) || (other.id > one.id ? 1 : -1));
  return entries.slice(0, limit);
}

function writeCursor({ part, after }: Place): string {
  return Buffer.from(JSON.stringify(after ? [part, after.key, after.id] : [part])).toString('base64url');
}

function readCursor<Row>(parts: readonly Part<Row>[], cursor: string | null | undefined): Place {
  if (cursor === null || cursor === undefined) return { part: 0, after: null };
  const [part, key, id] = parseList(Buffer.from(cursor, 'base64url').toString());
  const range = typeof part === 'number' ? parts[part]?.ranges[0] : undefined;
  if (!range) throw badCursor();
  if (key === undefined) return { part: Number(part), after: null };
  // MySQL would convert a whole column to compare it with a key of the other type.
  const fits = typeof range.min === 'number' ? Number.isSafeInteger(key) : typeof key === 'string';
  if (!fits || typeof id !== 'string') throw badCursor();
  return { part: Number(part), after: { key: key as Entry['key'], id } };
}

function parseList(text: string): unknown[] {
  try {
    const value: unknown = JSON.parse(text);
    return Array.isArray(value) ? value : [];
  } catch {
    return [];
  }
}
