import { LessThanOrEqual } from 'typeorm';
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
const LONGEST_BACKOFF_MS = 15 * 60_000;
const GIVE_UP_AFTER_MS = 3 * 86_400_000;
/** Even a final refusal is tried this often, in case it came from a setting that is being mended. */
const ATTEMPTS_WHEN_REFUSED = 8;

/** Delivers one payload, or throws. `id` is the same on every attempt. */
type Deliver<Payload> = (payload: Payload, id: string) => Promise<void>;

/** The receiver has said that trying again will not help. */
export class Refused extends Error {}

export interface OutboxDependencies {
  database: Database;
  vault: Vault;
  logger: Logger;
}

/**
 * A queue in SQL. A job is added in the transaction that causes it, and delivered at least once, by one
 * replica at a time. Only a crash between the delivery and the delete that follows it repeats one.
 */
export class Outbox<Payload> {
  private readonly delivering = new Map<string, Promise<void>>();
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
    await this.polling?.stop();
    await Promise.all(this.delivering.values());
  }

  size(): Promise<number> {
    return this.deps.database.read((manager) => manager.countBy(OutboxJob, { kind: this.kind }));
  }

  private async takeDueJobs(): Promise<void> {
    const take = PARALLEL_DELIVERIES - this.delivering.size;
    if (take <= 0) return;
    const due = await this.deps.database.read((manager) =>
      manager.find(OutboxJob, {
        where: { kind: this.kind, runAt: LessThanOrEqual(Date.now()) },
        order: { runAt: 'ASC', id: 'ASC' },
        take,
      }),
    );
    for (const job of due.filter(({ id }) => !this.delivering.has(id))) {
      // The count of attempts doubles as a version: of two replicas, only one can raise it.
      if (!(await this.update(job, { attempts: job.attempts + 1, runAt: Date.now() + LEASE_MS }))) continue;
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
    const { database, vault, logger } = this.deps;
    const renew = async (): Promise<void> => void (await this.update(job, { runAt: Date.now() + LEASE_MS }));
    const lease = repeat(LEASE_MS / 3, renew, (error) => this.report(error));
    try {
      const payload = JSON.parse(vault.open(`outbox ${job.id}`, job.sealedPayload)) as Payload;
      await this.deliver(payload, job.id);
    } catch (error) {
      const facts = { job: job.id, attempts: job.attempts, cause: messageOf(error) };
      const hopeless =
        (error instanceof Refused && job.attempts >= ATTEMPTS_WHEN_REFUSED) ||
        Date.now() - job.createdAt > GIVE_UP_AFTER_MS;
      if (!hopeless) {
        logger.warn(facts, `A ${this.kind} was not delivered, and will be tried again`);
        await lease.stop();
        await this.update(job, { runAt: Date.now() + Math.min(500 * 2 ** job.attempts, LONGEST_BACKOFF_MS) });
        return;
      }
      logger.error(facts, `Gave up on a ${this.kind}`);
    } finally {
      await lease.stop();
    }
    await database.transaction((tx) => tx.manager.delete(OutboxJob, { id: job.id }));
  }

  private async update({ id, attempts }: OutboxJob, changes: Partial<OutboxJob>): Promise<boolean> {
    const { affected } = await this.deps.database.transaction((tx) =>
      tx.manager.update(OutboxJob, { id, attempts }, changes),
    );
    return affected === 1;
  }

  private report(error: unknown): void {
    this.deps.logger.warn(loggable(error), `Cannot reach the ${this.kind} queue`);
  }
}
