import { In, LessThan, type EntityTarget, type ObjectLiteral } from 'typeorm';
import type { Database } from './database.js';

const ROWS_PER_BATCH = 500;
const BATCHES_PER_SWEEP = 40;

/** Rows are dead once the time in `column` lies more than `keepMs` back. */
export interface Expiry {
  entity: EntityTarget<ObjectLiteral>;
  column: string;
  keepMs: number;
}

/** Deletes dead rows in short transactions, so that requests never wait long. A backlog is left to the next sweep. */
export async function sweep(database: Database, { entity, column, keepMs }: Expiry): Promise<void> {
  const dead = { [column]: LessThan(Date.now() - keepMs) };
  for (let batch = 0; batch < BATCHES_PER_SWEEP; batch++) {
    const rows = await database.read((manager) =>
      manager.find(entity, { select: { id: true }, where: dead, take: ROWS_PER_BATCH }),
    );
    const ids = rows.map(({ id }) => id as string);
    if (ids.length > 0)
      await database.transaction((tx) => tx.manager.delete(entity, { id: In(ids), ...dead }));
    if (ids.length < ROWS_PER_BATCH) return;
    // SQLite answers without ever yielding to the network.
    await new Promise(setImmediate);
  }
}
