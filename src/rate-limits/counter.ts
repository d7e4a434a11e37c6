import { LRUCache } from 'lru-cache';
import { RateLimiterRedis } from 'rate-limiter-flexible';
import type { RedisLink } from '../storage/redis-link.js';

/** rate-limiter-flexible's own store in memory grows without a bound. */
const LOCAL_KEYS = 20_000;

export interface Count {
  count: number;
  /** Until the window closes and the count starts again. */
  msLeft: number;
}

/** Counts by key within a window: in Redis, or in this process while there is none. */
export class Counter {
  private readonly local = new LRUCache<string, { count: number; endsAt: number }>({ max: LOCAL_KEYS });
  private readonly shared: RateLimiterRedis | null;

  constructor(
    name: string,
    private readonly limit: { points: number; duration: number },
    private readonly redis: RedisLink | null,
  ) {
    this.shared =
      redis && new RateLimiterRedis({ ...limit, keyPrefix: `limit:${name}`, storeClient: redis.client });
  }

  /** It always counts locally too, so that an outage or a flush gives nobody a fresh start on this replica. */
  async add(key: string, change: 1 | -1): Promise<Count> {
    const local = this.addLocally(key, change);
    if (!this.shared || !this.redis?.isUp) return local;
    const shared = await (change > 0 ? this.shared.penalty(key) : this.shared.reward(key)).catch(() => null);
    return shared && shared.consumedPoints >= local.count
      ? { count: shared.consumedPoints, msLeft: shared.msBeforeNext }
      : local;
  }

  private addLocally(key: string, change: number): Count {
    const now = Date.now();
    const known = this.local.get(key);
    const window =
      known && known.endsAt > now ? known : { count: 0, endsAt: now + this.limit.duration * 1000 };
    window.count += change;
    if (window.count > 0) this.local.set(key, window);
    else this.local.delete(key);
    return { count: window.count, msLeft: window.endsAt - now };
  }
}
