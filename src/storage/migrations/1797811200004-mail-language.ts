import type { MigrationInterface, QueryRunner } from 'typeorm';

const COLUMNS = [
  ['users', 'language', 'varchar(35)'],
  ['second_factors', 'confirmedAt', 'bigint'],
] as const;

/** The audit log knows when a second factor was set up, for as long as it has been kept. */
const DATE_SECOND_FACTORS = `UPDATE second_factors SET confirmedAt = (
  SELECT MAX(createdAt) FROM audit_events WHERE userId = second_factors.userId AND action = 'two_factor.enabled'
) WHERE sealedSecret IS NOT NULL`;

export class MailLanguage1797811200004 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    const quote = (name: string): string => runner.manager.dataSource.driver.escape(name);
    for (const [table, column, type] of COLUMNS) {
      // It is there already if MySQL was stopped halfway through this migration.
      if (await runner.hasColumn(table, column)) continue;
      await runner.query(`ALTER TABLE ${quote(table)} ADD COLUMN ${quote(column)} ${type}`);
    }
    await runner.query(DATE_SECOND_FACTORS);
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const [table, column] of COLUMNS) {
      if (await runner.hasColumn(table, column))
        await runner.query(`ALTER TABLE ${table} DROP COLUMN ${column}`);
    }
  }
}
