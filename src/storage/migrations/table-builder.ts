import { Table, type QueryRunner, type TableColumnOptions, type TableOptions } from 'typeorm';

// Released migrations call these helpers, so what they produce must never change.

export const string = (name: string, length: number): TableColumnOptions => ({
  name,
  type: 'varchar',
  length: String(length),
});
export const id = (name: string): TableColumnOptions => string(name, 64);
export const time = (name: string): TableColumnOptions => ({ name, type: 'bigint' });
export const text = (name: string): TableColumnOptions => ({ name, type: 'text' });
export const flag = (name: string): TableColumnOptions => ({ name, type: 'boolean' });
export const integer = (name: string): TableColumnOptions => ({ name, type: 'integer' });
export const primary = (column: TableColumnOptions): TableColumnOptions => ({ ...column, isPrimary: true });
export const nullable = (column: TableColumnOptions): TableColumnOptions => ({ ...column, isNullable: true });

export function index(name: string, ...columnNames: string[]): NonNullable<TableOptions['indices']>[number] {
  return { name, columnNames };
}

export function unique(name: string, ...columnNames: string[]): NonNullable<TableOptions['indices']>[number] {
  return { name, columnNames, isUnique: true };
}

export function reference(
  name: string,
  column: string,
  referencedTableName: string,
  onDelete = 'CASCADE',
): NonNullable<TableOptions['foreignKeys']>[number] {
  return {
    name,
    columnNames: [column],
    referencedTableName,
    referencedColumnNames: ['id'],
    onDelete,
    onUpdate: 'NO ACTION',
  };
}

/**
 * MySQL cannot roll a table back, so each is made by one statement that is skipped when it has already
 * run: a migration that was killed halfway simply runs again.
 */
export async function createTables(runner: QueryRunner, tables: TableOptions[]): Promise<void> {
  // A binary collation, whatever the database's default: josé@ and jose@ are two people.
  const engine = 'InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin';
  for (const table of tables) await runner.createTable(new Table({ ...table, engine }), true);
}

export async function dropTables(runner: QueryRunner, tables: TableOptions[]): Promise<void> {
  for (const { name } of tables.toReversed()) await runner.query(`DROP TABLE IF EXISTS \`${name}\``);
}
