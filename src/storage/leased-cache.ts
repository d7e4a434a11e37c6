import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { REDIS_DEADLINE_MS, REDIS_RETRY_MS } from './redis.js';
import { repeat, type Repeating } from './repeat.js';

const HEARTBEAT_MS = 150;
/** An outage of this age has broken the heartbeat of every replica. */
const NOTICED_MS = REDIS_DEADLINE_MS + 2 * HEARTBEAT_MS;
/** By then the other replicas have reconnected too, and are dropping keys again. */
const SETTLE_MS = 5 * REDIS_RETRY_MS;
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
 * Deletes are lost while Redis is away, and it may return with old data. After any break in the connection,
 * it is therefore not read until the keys that `recentlyChanged` names have been deleted again.
 */
export class LeasedCache {
  private trusted = false;
  private outages = 0;
  private downSince: number | null = null;
  private upSince = 0;
  private readonly heartbeat: Repeating;

  constructor(
    private readonly redis: Redis,
    private readonly ttlMs: number,
    private readonly recentlyChanged: () => Promise<string[]>,
  ) {
    redis.on('close', () => this.distrust());
    redis.on('ready', () => {
      this.downSince = null;
      this.upSince = Date.now();
    });
    if (redis.status !== 'ready') this.distrust();
    this.heartbeat = repeat(
      HEARTBEAT_MS,
      () => this.checkUp(),
      () => this.distrust(),
    );
  }

  get isTrusted(): boolean {
    return this.trusted;
  }

  async start(): Promise<void> {
    await this.checkUp().catch(() => this.distrust());
  }

  stop(): Promise<void> {
    return this.heartbeat.stop();
  }

  /** The stored value, or null if SQL must be asked. */
  async get(key: string): Promise<string | null> {
    if (!this.trusted) return null;
    const value = await this.redis.get(key).catch(() => null);
    return value?.startsWith(LEASE) ? null : value;
  }

  /** Runs `load`, and stores what `encode` makes of its result unless the key changed meanwhile. */
  async fill<Value>(
    key: string,
    load: () => Promise<Value>,
    encode: (value: Value) => string | null,
  ): Promise<Value> {
    const lease = LEASE + randomUUID();
    const leased = this.trusted && (await this.redis.set(key, lease, 'PX', LEASE_MS, 'NX').catch(() => null));
    const value = await load();
    const encoded = leased ? encode(value) : null;
    if (encoded !== null) await this.redis.eval(FILL, 1, key, lease, encoded, this.ttlMs).catch(() => null);
    return value;
  }

  /** Returns once the keys are gone, or Redis has been away for so long that no replica reads it. */
  async drop(keys: readonly string[]): Promise<void> {
    const startedAt = Date.now();
    for (;;) {
      try {
        await this.delete(keys);
        return;
      } catch {
        this.distrust();
        if (Date.now() - Math.min(this.downSince ?? startedAt, startedAt) >= NOTICED_MS) return;
        await sleep(REDIS_RETRY_MS / 2);
      }
    }
  }

  private async delete(keys: readonly string[]): Promise<void> {
    // One command a key, since in a cluster they lie on different nodes. Pipelining joins them again.
    for (let start = 0; start < keys.length; start += 1000) {
      await Promise.all(keys.slice(start, start + 1000).map((key) => this.redis.del(key)));
    }
  }

  private distrust(): void {
    this.trusted = false;
    this.outages++;
    if (this.redis.status !== 'ready') this.downSince ??= Date.now();
  }

  private async checkUp(): Promise<void> {
    const outages = this.outages;
    // A write, so that a Redis which has become a read-only replica counts as away.
    await this.redis.del('heartbeat');
    if (this.trusted || Date.now() - this.upSince < SETTLE_MS) return;
    await this.delete(await this.recentlyChanged());
    this.trusted = outages === this.outages;
  }
}
