import { jest } from '@jest/globals';
import { BetterSqlite3QueryRunner } from 'typeorm/driver/better-sqlite3/BetterSqlite3QueryRunner.js';
import { MysqlQueryRunner } from 'typeorm/driver/mysql/MysqlQueryRunner.js';
import { usesServices } from './stores.js';

/** The statements that are sent to the database while `work` runs. */
export async function statementsSent(work: () => Promise<unknown>) {
  const queries = jest.spyOn((usesServices ? MysqlQueryRunner : BetterSqlite3QueryRunner).prototype, 'query');
  try {
    await work();
    return queries.mock.calls.map(([sql, values]) => ({ sql, values: values as unknown[] | undefined }));
  } finally {
    queries.mockRestore();
  }
}

/** How many of them match. */
export async function countQueries(matching: RegExp, work: () => Promise<unknown>) {
  return (await statementsSent(work)).filter(({ sql }) => matching.test(sql)).length;
}
