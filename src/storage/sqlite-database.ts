import { setTimeout as sleep } from 'node:timers/promises';
import { MigrationExecutor, type DataSource, type EntityManager, type QueryRunner } from 'typeorm';
import { isBusy, isOutage, unavailable } from './database-errors.js';
import type { Database } from './database.js';
import { SerialQueue } from './serial-queue.js';
import { Transaction } from './transaction.js';

const QUEUE_LIMIT = 2000;
const LOCK_RETRY_MS = 2;

/**
 * TypeORM gives SQLite one connection, on which parallel transactions would mix. So transactions wait
 * their turn, and reads use a second, read-only connection that sees only what is committed.
 */
export class SqliteDatabase implements Database {
  private readonly queue = new SerialQueue();

  constructor(
    private readonly writer: DataSource,
    private readonly reader: DataSource,
    private readonly timeoutMs: number,
  ) {}

  read<Result>(work: (manager: EntityManager) => Promise<Result>): Promise<Result> {
    return work(this.reader.manager).catch(rethrow);
  }

  async transaction<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    const tx = new Transaction(this.writer.manager);
    const result = await this.exclusively(() => work(tx));
    await tx.runEffects();
    return result;
  }

  migrate(): Promise<string[]> {
    return this.exclusively(async (runner) => {
      const executor = new MigrationExecutor(this.writer, runner);
      executor.transaction = 'none';
      return (await executor.executePendingMigrations()).map((migration) => migration.name);
    });
  }

  close(): Promise<void> {
    return this.queue.run('write', async () => {
      await this.reader.destroy();
      await this.writer.destroy();
    });
  }

  private exclusively<Result>(work: (runner: QueryRunner) => Promise<Result>): Promise<Result> {
    if (this.queue.size >= QUEUE_LIMIT)
      return Promise.reject(unavailable(new Error('The write queue is full')));
    const runner = this.writer.createQueryRunner();
    const deadline = performance.now() + this.timeoutMs;
    const run = async (): Promise<Result> => {
      await runner.startTransaction();
      try {
        // Take the file's write lock first. Asked for after a read, it fails at once if a command
        // in another process has written meanwhile. TypeORM has no way to say BEGIN IMMEDIATE.
        await runner.query('COMMIT');
        await takeWriteLock(runner, deadline);
        const result = await work(runner);
        await runner.commitTransaction();
        return result;
      } catch (error) {
        // After a busy file or a full disk none is open, but TypeORM still needs a transaction to end.
        await runner.query('BEGIN').catch(() => undefined);
        await runner.rollbackTransaction();
        throw error;
      }
    };
    return this.queue.run('write', run).catch(rethrow);
  }
}

/** SQLite's own wait would stop the event loop: every request, and the lock's holder too if it is in this process. */
async function takeWriteLock(runner: QueryRunner, deadline: number): Promise<void> {
  for (;;) {
    try {
      return void (await runner.query('BEGIN IMMEDIATE'));
    } catch (error) {
      if (!isBusy(error) || performance.now() >= deadline) throw error;
      await sleep(LOCK_RETRY_MS);
    }
  }
}

function rethrow(error: unknown): never {
  throw isOutage(error) ? unavailable(error) : error;
}
