import { randomUUID } from 'node:crypto';
import { BatchedReads } from './batched-reads.js';
import { MissedDrops, type Mark } from './missed-drops.js';
import type { RedisLink } from './redis-link.js';
import { getMany, REDIS_RETRY_MS } from './redis.js';
import { repeat, RESTING_MS, type Repeating } from './repeat.js';

/** By then the other replicas have reconnected too, and are dropping keys again. It also spaces the replays. */
const SETTLE_MS = 1200;
const LEASE_MS = 5000;
const LEASE = '!';
const FILL =
  "if redis.call('get', KEYS[1]) == ARGV[1] then redis.call('set', KEYS[1], ARGV[2], 'PX', ARGV[3]) end";

/**
 * Copies of SQL facts in Redis that never outlive a change to them.
 *
 * A reader that misses takes a lease (SET NX), asks SQL, and stores the answer only if its lease is still
 * there. A writer commits and then deletes the key, lease included. So an answer read before a change cannot
 * be stored after it, even if Redis is flushed in between, which would erase a tombstone.
 *
 * Deletes are lost while Redis is away, and it may return with old data. After any break in the connection, or
 * word of a delete that another replica missed, it is therefore not read until the keys that `recentlyChanged`
 * names have been deleted again.
 */
export class LeasedCache {
  /** The count of doubts at the last replay. */
  private replayedAfter = -1;
  private readonly missed: MissedDrops;
  private readonly recovery: Repeating;
  private readonly reads = new BatchedReads((keys) =>
    getMany(this.link.client, keys).then(withoutLeases, this.failed),
  );

  constructor(
    private readonly link: RedisLink,
    private readonly ttlMs: number,
    private readonly recentlyChanged: () => AsyncIterable<string[]>,
    mark: Mark,
  ) {
    this.missed = new MissedDrops(mark, () => link.check());
    this.recovery = repeat(
      REDIS_RETRY_MS,
      () => this.recover(),
      () => undefined,
    );
  }

  get isTrusted(): boolean {
    return this.replayedAfter === this.doubts;
  }

  /** Replays if that is due. A failure leaves Redis unread, and is tried again in the background. */
  async recover(): Promise<void> {
    this.recovery.setPause(this.isTrusted ? RESTING_MS : REDIS_RETRY_MS);
    if (this.isTrusted || !this.isSettled()) return;
    await this.missed.look();
    const { doubts } = this;
    if (this.isSettled() && (await this.replay().catch(() => false))) this.replayedAfter = doubts;
  }

  stop(): Promise<void> {
    return this.recovery.stop();
  }

  /** The stored value, or null if SQL must be asked. */
  get(key: string): Promise<string | null> {
    const catchingUp = this.isTrusted ? this.missed.catchUp() : undefined;
    return catchingUp ? catchingUp.then(() => this.read(key)) : this.read(key);
  }

  /** Runs `load`, and stores what `encode` makes of its result unless the key changed meanwhile. */
  async fill<Value>(
    key: string,
    load: () => Promise<Value>,
    encode: (value: Value) => string | null,
  ): Promise<Value> {
    const { client } = this.link;
    const lease = LEASE + randomUUID();
    const leased = this.isTrusted && (await client.set(key, lease, 'PX', LEASE_MS, 'NX').catch(this.refused));
    const value = await load();
    const encoded = leased ? encode(value) : null;
    if (encoded !== null) await client.eval(FILL, 1, key, lease, encoded, this.ttlMs).catch(this.refused);
    return value;
  }

  /** Returns once the keys are gone, or no replica will read Redis before it has deleted them itself. */
  async drop(keys: readonly string[]): Promise<void> {
    if (!(await this.delete(keys))) await this.missed.announce();
  }

  private read(key: string): Promise<string | null> {
    return this.isTrusted ? this.reads.read(key) : Promise.resolve(null);
  }

  private get doubts(): number {
    return this.link.breaks + this.missed.count;
  }

  private isSettled(): boolean {
    const quietSince = Math.max(this.link.upSince, this.missed.noticedAt);
    return this.link.isUp && performance.now() - quietSince >= SETTLE_MS;
  }

  private async replay(): Promise<boolean> {
    for await (const keys of this.recentlyChanged()) if (!(await this.delete(keys))) return false;
    return true;
  }

  private async delete(keys: readonly string[]): Promise<boolean> {
    // One command a key, since in a cluster they lie on different nodes. Pipelining joins them again.
    for (let start = 0; start < keys.length; start += 1000) {
      const deletes = keys.slice(start, start + 1000).map((key) => this.link.client.del(key));
      if (!(await Promise.all(deletes).catch(this.failed))) return false;
    }
    return true;
  }

  private readonly failed = (error: unknown): null => {
    this.link.noteFailure(error);
    return null;
  };

  /** A full Redis takes no new key, but still deletes, so what it holds can be believed. */
  private readonly refused = (error: Error): null =>
    /OOM command/.test(error.message) ? null : this.failed(error);
}

function withoutLeases(values: readonly (string | null)[]): (string | null)[] {
  return values.map((value) => (value?.startsWith(LEASE) ? null : value));
}
