import { ArgsType, Field, Int } from 'type-graphql';
import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { badInput } from '../errors.js';

const DEFAULT_PAGE_SIZE = 30;
const MAX_PAGE_SIZE = 100;

@ArgsType()
export class PageArgs {
  @Field(() => Int, {
    nullable: true,
    defaultValue: DEFAULT_PAGE_SIZE,
    description: 'How many, from 1 to 100.',
  })
  first?: number | null;

  @Field(() => String, { nullable: true, description: 'The nextCursor of the page before.' })
  after?: string | null;
}

export interface Page<Row> {
  nodes: Row[];
  nextCursor: string | null;
}

/** A place in a list that is ordered by time and then id. It stays valid when that row is deleted. */
interface Position {
  createdAt: number;
  id: string;
}

export function readPageSize({ first }: PageArgs): number {
  const size = first ?? DEFAULT_PAGE_SIZE;
  if (size < 1 || size > MAX_PAGE_SIZE) throw badInput('first', `first must be from 1 to ${MAX_PAGE_SIZE}.`);
  return size;
}

export function badCursor(): Error {
  return badInput('after', 'after must be the nextCursor of an earlier page.');
}

export function readPageArgs(args: PageArgs): { size: number; from: Position | null } {
  const [size, { after }] = [readPageSize(args), args];
  if (after === null || after === undefined) return { size, from: null };
  const [, createdAt, id] =
    /^(-?\d{1,15}):([!-~]{1,64})$/.exec(Buffer.from(after, 'base64url').toString()) ?? [];
  if (!id) throw badCursor();
  return { size, from: { createdAt: Number(createdAt), id } };
}

/** Cuts a page from up to `size + 1` rows; the extra one shows that more follow. */
export function toPage<Row extends { createdAt: number }>(
  rows: Row[],
  size: number,
  idOf: (row: Row) => string,
): Page<Row> {
  const last = rows.length > size ? rows[size - 1] : undefined;
  return {
    nodes: rows.slice(0, size),
    nextCursor: last ? Buffer.from(`${last.createdAt}:${idOf(last)}`).toString('base64url') : null,
  };
}

export async function loadPage<Row extends ObjectLiteral & Position>(
  query: SelectQueryBuilder<Row>,
  args: PageArgs,
  direction: 'ASC' | 'DESC',
): Promise<Page<Row>> {
  const { size, from } = readPageArgs(args);
  const [time, id] = [`${query.alias}.createdAt`, `${query.alias}.id`];
  const beyond = direction === 'ASC' ? '>' : '<';
  // The first comparison is implied by the second, but it is the one that an index can seek on.
  if (from)
    query.andWhere(
      `${time} ${beyond}= :createdAt AND (${time} ${beyond} :createdAt OR ${id} ${beyond} :id)`,
      from,
    );
  const rows = await query
    .orderBy(time, direction)
    .addOrderBy(id, direction)
    .limit(size + 1)
    .getMany();
  return toPage(rows, size, (row) => row.id);
}
