import { In, type EntityManager } from 'typeorm';
import type { BatchLoad } from '../../access/visit.js';
import { countCapped, type CappedCount } from '../../storage/capped-count.js';
import { byId } from '../../storage/columns.js';
import type { Database } from '../../storage/database.js';
import { ALL_TIME, startingWith, type IndexRange } from '../../storage/index-range.js';
import { readListing, type Part } from '../../storage/listing.js';
import type { Page, PageArgs } from '../../storage/page.js';
import {
  TEAM_TERMS,
  termsOfName,
  termsOfUser,
  toTerm,
  USER_TERMS,
  type TermTable,
} from '../../storage/search-terms.js';
import { ownerlessAmong } from '../../teams/ownerless-teams.js';
import { Team } from '../../teams/team.entity.js';
import { emailKey, parseSearch, usernameKey } from '../../users/user-input.js';
import { User } from '../../users/user.entity.js';

/** An index in which a search looks, and which of a row's keys in it match. */
interface Way<Row> {
  readonly range: IndexRange;
  readonly matchIn: (row: Row) => string | undefined;
}

const NEWEST = { keyColumn: 'createdAt', idColumn: 'id', ...ALL_TIME };
const NEWEST_OWNERLESS = {
  ...NEWEST,
  table: 'ownerless_teams',
  keyColumn: 'teamCreatedAt',
  idColumn: 'teamId',
};

/** Finds users and teams through indexes alone. */
export class Finder {
  constructor(private readonly database: Database) {}

  users(search: string | null | undefined, page: PageArgs): Promise<Page<User>> {
    const text = parseSearch(search);
    const parts = text
      ? partsOf<User>([
          exactly('users', 'id', text),
          exactly('users', 'formerId', text),
          byColumn('email', emailKey(text)),
          byColumn('usernameKey', usernameKey(text)),
          byTerms(USER_TERMS, text, termsOfUser),
        ])
      : [{ ranges: [{ ...NEWEST, table: 'users' }] }];
    return this.database.read((manager) =>
      readListing(
        manager,
        { parts, load: async (ids) => byId(await manager.findBy(User, { id: In(ids) })) },
        page,
      ),
    );
  }

  teams(search: string | null | undefined, onlyOwnerless: boolean, page: PageArgs): Promise<Page<Team>> {
    const text = parseSearch(search);
    const parts = text
      ? partsOf<Team>([
          exactly('teams', 'id', text),
          byTerms(TEAM_TERMS, text, ({ name }) => termsOfName(name)),
        ])
      : [{ ranges: [onlyOwnerless ? NEWEST_OWNERLESS : { ...NEWEST, table: 'teams' }] }];
    const find = (manager: EntityManager, ids: string[]): Promise<Team[]> =>
      onlyOwnerless ? ownerlessAmong(manager, ids) : manager.findBy(Team, { id: In(ids) });
    return this.database.read((manager) =>
      readListing(manager, { parts, load: async (ids) => byId(await find(manager, ids)) }, page),
    );
  }

  readonly ownerlessTeams: BatchLoad<Team> = async (ids) =>
    byId(await this.database.read((manager) => ownerlessAmong(manager, ids)));

  readonly memberCounts: BatchLoad<CappedCount> = (teamIds) =>
    this.database.read((manager) =>
      countCapped(manager, { table: 'memberships', column: 'teamId' }, teamIds),
    );
}

/** A row that matches in several ways is listed where it first does. */
function partsOf<Row>(ways: readonly Way<Row>[]): Part<Row>[] {
  return ways.map(({ range, matchIn }, index) => ({
    ranges: [range],
    keeps: (row, { key }) =>
      matchIn(row) === key && ways.slice(0, index).every((earlier) => earlier.matchIn(row) === undefined),
  }));
}

function exactly<Row>(table: string, column: keyof Row & string, text: string): Way<Row> {
  return {
    range: { table, keyColumn: column, idColumn: 'id', isUnique: true, min: text, max: text },
    matchIn: (row) => (row[column] === text ? text : undefined),
  };
}

function byColumn(column: 'email' | 'usernameKey', start: string): Way<User> {
  return {
    range: { table: 'users', keyColumn: column, idColumn: 'id', isUnique: true, ...startingWith(start) },
    matchIn: ({ [column]: value }) => (value?.startsWith(start) ? value : undefined),
  };
}

function byTerms<Row>(terms: TermTable, text: string, termsOf: (row: Row) => string[]): Way<Row> {
  // An accent by itself leaves nothing, and every term starts with that.
  const start = toTerm(text) || text;
  return {
    range: { ...terms, keyColumn: 'term', ...startingWith(start) },
    matchIn: (row) => termsOf(row).find((term) => term.startsWith(start)),
  };
}
