import { Column, JoinColumn, ManyToOne, PrimaryColumn, type ObjectType } from 'typeorm';

/** Room for a UUID, and for the ids that imported users bring along. */
export const ID_LENGTH = 64;

interface Nullable {
  nullable?: boolean;
}

export function IdColumn(): PropertyDecorator {
  return PrimaryColumn({ type: 'varchar', length: ID_LENGTH });
}

export function StringColumn(length: number, options: Nullable = {}): PropertyDecorator {
  return Column({ type: 'varchar', length, ...options });
}

/** Milliseconds since 1970, so that no time zone of the database or of Node can shift it. */
export function TimeColumn(options: Nullable = {}): PropertyDecorator {
  return Column({ type: 'bigint', ...options });
}

/** A foreign key on `column`, under the name that its migration gave it. */
export function References(
  target: string | (() => ObjectType<unknown>),
  column: string,
  name: string,
  { nullable = false, onDelete = 'CASCADE' }: Nullable & { onDelete?: 'CASCADE' | 'SET NULL' } = {},
): PropertyDecorator {
  return (prototype, property) => {
    ManyToOne(target, { onDelete, nullable })(prototype, property);
    JoinColumn({ name: column, foreignKeyConstraintName: name })(prototype, property);
  };
}

export function byId<Row extends { id: string }>(rows: readonly Row[]): Map<string, Row> {
  return new Map(rows.map((row) => [row.id, row]));
}

export function groupBy<Row>(rows: readonly Row[], keyOf: (row: Row) => string): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const group = groups.get(keyOf(row));
    if (group) group.push(row);
    else groups.set(keyOf(row), [row]);
  }
  return groups;
}
