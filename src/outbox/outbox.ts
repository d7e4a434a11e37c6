import { addAbortListener } from 'node:events';
import { loggable, type Logger } from '../config/logger.js';
import { messageOf } from '../errors.js';
import type { Database } from '../storage/database.js';
import { orderedId } from '../storage/ordered-id.js';
import { repeat, type Repeating } from '../storage/repeat.js';
import type { Transaction } from '../storage/transaction.js';
import type { Vault } from '../storage/vault.js';
import { OutboxJob } from './outbox-job.entity.js';

const POLL_MS = 1000;
const PARALLEL_DELIVERIES = 4;
/** How long the job of a replica that died waits for another. */
const LEASE_MS = 15_000;
/** How long a stop waits for receivers. What it cuts off stays queued. */
const STOP_GRACE_MS = 15_000;
const LONGEST_BACKOFF_MS = 15 * 60_000;
const GIVE_UP_AFTER_MS = 3 * 86_400_000;
// Written out, since it runs every second and building it costs more than sending it.
const DUE_JOBS = 'SELECT * FROM outbox_jobs WHERE kind = ? AND runAt <= ? ORDER BY runAt, id LIMIT ?';
/** Even a final refusal is tried this often, in case it came from a setting that is being mended. */
const ATTEMPTS_WHEN_REFUSED = 8;

/** Delivers one payload, or throws. `id` is the same on every attempt, and `signal` ends one that a stop cannot wait for. */
type Deliver<Payload> = (payload: Payload, id: string, signal: AbortSignal) => Promise<void>;

/** The receiver has said that trying again will not help. */
export class Refused extends Error {}

export interface OutboxDependencies {
  database: Database;
  vault: Vault;
  logger: Logger;
}

/**
 * A queue in SQL. A job is added in the transaction that causes it, and delivered at least once, by one
 * replica at a time, however long the receiver takes. One is repeated only if its receiver's answer is lost,
 * or if this replica can neither renew the lease nor delete the job.
 */
export class Outbox<Payload> {
  private readonly delivering = new Map<string, Promise<void>>();
  /** Jobs that are over, but whose rows the database has not let us delete yet. */
  private readonly finished = new Set<string>();
  private readonly cutOff = new AbortController();
  private polling: Repeating | undefined;

  constructor(
    private readonly deps: OutboxDependencies,
    readonly kind: string,
    private readonly deliver: Deliver<Payload>,
  ) {}

  async add(tx: Transaction, payload: Payload, userId: string | null = null): Promise<void> {
    const [id, now] = [orderedId(), Date.now()];
    const sealedPayload = this.deps.vault.seal(`outbox ${id}`, JSON.stringify(payload));
    await tx.manager.insert(OutboxJob, {
      id,
      kind: this.kind,
      userId,
      sealedPayload,
      attempts: 0,
      runAt: now,
      createdAt: now,
    });
    tx.afterCommit(() => this.polling?.hurry());
  }

  /** A command only adds jobs; a server also delivers them. */
  start(): void {
    this.polling = repeat(
      POLL_MS,
      () => this.takeDueJobs(),
      (error) => this.report(error),
    );
    this.polling.hurry();
  }

  async stop(): Promise<void> {
    const grace = setTimeout(() => this.cutOff.abort(new Error('The server is stopping')), STOP_GRACE_MS);
    await this.polling?.stop();
    await Promise.all(this.delivering.values());
    clearTimeout(grace);
  }

  size(): Promise<number> {
    return this.deps.database.read((manager) => manager.countBy(OutboxJob, { kind: this.kind }));
  }

  private async takeDueJobs(): Promise<void> {
    for (const id of this.finished) await this.remove(id);
    const take = PARALLEL_DELIVERIES - this.delivering.size;
    if (take <= 0) return;
    const due = await this.deps.database.read((manager) =>
      manager.query<OutboxJob[]>(DUE_JOBS, [this.kind, Date.now(), take]),
    );
    for (const job of due.filter(({ id }) => !this.delivering.has(id) && !this.finished.has(id))) {
      if (!(await this.claim(job))) continue;
      const attempt = this.attempt({ ...job, attempts: job.attempts + 1 })
        .catch((error: unknown) => this.report(error))
        .finally(() => {
          this.delivering.delete(job.id);
          this.polling?.hurry();
        });
      this.delivering.set(job.id, attempt);
    }
  }

  private async attempt(job: OutboxJob): Promise<void> {
    const { vault, logger } = this.deps;
    const renew = (): Promise<void> => this.postpone(job, LEASE_MS);
    const lease = repeat(LEASE_MS / 3, renew, (error) => this.report(error));
    try {
      const payload = JSON.parse(vault.open(`outbox ${job.id}`, job.sealedPayload)) as Payload;
      const { signal } = this.cutOff;
      await unlessAborted(signal, this.deliver(payload, job.id, signal));
    } catch (error) {
      const facts = { job: job.id, attempts: job.attempts, cause: messageOf(error) };
      const hopeless =
        (error instanceof Refused && job.attempts >= ATTEMPTS_WHEN_REFUSED) ||
        Date.now() - job.createdAt > GIVE_UP_AFTER_MS;
      if (!hopeless) {
        logger.warn(facts, `A ${this.kind} was not delivered, and will be tried again`);
        await lease.stop();
        await this.postpone(job, Math.min(500 * 2 ** job.attempts, LONGEST_BACKOFF_MS));
        return;
      }
      logger.error(facts, `Gave up on a ${this.kind}`);
    } finally {
      await lease.stop();
    }
    await this.remove(job.id).catch((error: unknown) => {
      this.finished.add(job.id);
      throw error;
    });
  }

  /** Fails if another replica has taken the job, or renewed its lease, since it was read. */
  private async claim({ id, attempts, runAt }: OutboxJob): Promise<boolean> {
    const { affected } = await this.deps.database.transaction((tx) =>
      tx.manager.update(
        OutboxJob,
        { id, attempts, runAt },
        { attempts: attempts + 1, runAt: Date.now() + LEASE_MS },
      ),
    );
    return affected === 1;
  }

  /** The count of attempts doubles as a version: a job that another replica has taken over is left alone. */
  private async postpone({ id, attempts }: OutboxJob, byMs: number): Promise<void> {
    await this.deps.database.transaction((tx) =>
      tx.manager.update(OutboxJob, { id, attempts }, { runAt: Date.now() + byMs }),
    );
  }

  private async remove(id: string): Promise<void> {
    await this.deps.database.transaction((tx) => tx.manager.delete(OutboxJob, { id }));
    this.finished.delete(id);
  }

  private report(error: unknown): void {
    this.deps.logger.warn(loggable(error), `Cannot reach the ${this.kind} queue`);
  }
}

/** A library user's mailer knows nothing of the signal. */
function unlessAborted(signal: AbortSignal, work: Promise<void>): Promise<void> {
  return new Promise((resolve, reject) => {
    const listener = addAbortListener(signal, () => reject(signal.reason as Error));
    work.then(resolve, reject).finally(() => listener[Symbol.dispose]());
  });
}
