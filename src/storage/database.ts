import type { EntityManager } from 'typeorm';
import type { Transaction } from './transaction.js';

/** SQL with a deadline. An outage is thrown as SERVICE_UNAVAILABLE. */
export interface Database {
  /** Sees committed data only. Every write goes through `transaction`. */
  read<Result>(work: (manager: EntityManager) => Promise<Result>): Promise<Result>;
  /** Transactions do not nest: pass the open one down. */
  transaction<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result>;
  /** Runs the pending migrations, one process at a time, and returns their names. */
  migrate(): Promise<string[]>;
  close(): Promise<void>;
}
