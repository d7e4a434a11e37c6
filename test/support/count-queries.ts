import { jest } from '@jest/globals';
import { BetterSqlite3QueryRunner } from 'typeorm/driver/better-sqlite3/BetterSqlite3QueryRunner.js';
import { MysqlQueryRunner } from 'typeorm/driver/mysql/MysqlQueryRunner.js';
import { usesServices } from './stores.js';

/** How many statements that match are sent to the database while `work` runs. */
export async function countQueries(matching: RegExp, work: () => Promise<unknown>) {
  const queries = jest.spyOn((usesServices ? MysqlQueryRunner : BetterSqlite3QueryRunner).prototype, 'query');
  try {
    await work();
    return queries.mock.calls.filter(([sql]) => matching.test(sql)).length;
  } finally {
    queries.mockRestore();
  }
}
