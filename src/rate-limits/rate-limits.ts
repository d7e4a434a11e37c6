import type { Redis } from 'ioredis';
import { RateLimiterMemory, RateLimiterRedis, type RateLimiterAbstract } from 'rate-limiter-flexible';
import type { Client } from '../access/visit.js';
import { GatehouseError } from '../errors.js';
import { SerialQueue } from '../storage/serial-queue.js';
import { digest } from '../storage/vault.js';
import { addressBucket } from './address-bucket.js';
import { LIMITS, type LimitName } from './limits.js';

type Guess = () => Promise<boolean>;

/** Counts operations in Redis, or in this process while there is none. */
export class RateLimits {
  private readonly counters = new Map<LimitName, RateLimiterAbstract>();
  private readonly guesses = new SerialQueue();

  constructor(
    private readonly enabled: boolean,
    private readonly redis: Redis | null,
  ) {}

  /** Counts one operation, or throws RATE_LIMITED. A refused one is not counted. */
  async spend(limit: LimitName, key: string): Promise<void> {
    if (!this.enabled) return;
    const { consumedPoints, msBeforeNext } = await this.counter(limit).penalty(keyOf(key));
    if (consumedPoints <= LIMITS[limit].points) return;
    await this.counter(limit).reward(keyOf(key));
    const retryAfter = Math.max(1, Math.ceil(msBeforeNext / 1000));
    throw new GatehouseError('RATE_LIMITED', `Too many attempts. Try again in ${inWords(retryAfter)}.`, {
      retryAfter,
    });
  }

  /** Counts one operation, and says whether it is within the limit. */
  async allows(limit: LimitName, key: string): Promise<boolean> {
    return (
      !this.enabled || (await this.counter(limit).penalty(keyOf(key))).consumedPoints <= LIMITS[limit].points
    );
  }

  /** Each kind is counted apart, or one kind's count could show that an address has an account. */
  async spendOnMail(kind: string, recipient: string, client: Client): Promise<void> {
    await this.spendForAddress('mailPerAddress', client);
    await this.spend('mailPerRecipient', `${kind} ${recipient}`);
  }

  spendForAddress(limit: LimitName, client: Client): Promise<void> {
    return this.spend(limit, addressBucket(client));
  }

  /**
   * The account's own limit comes last, so an address that has used up its ten guesses adds no more
   * to it and cannot lock the owner out.
   */
  guessPassword(account: string, client: Client, guess: Guess): Promise<boolean> {
    if (!this.enabled) return guess();
    const address = addressBucket(client);
    const pair = `${address} ${account}`;
    return this.countIfWrong('passwordsPerAddress', address, () =>
      // In turn, or an eleventh right password would be refused while ten were still being checked.
      this.guesses.run(pair, () =>
        this.countIfWrong('passwordsPerAccountAndAddress', pair, () =>
          this.countIfWrong('passwordsPerAccount', account, guess),
        ),
      ),
    );
  }

  /** Counted against the user alone, wherever the guesses come from. */
  guessCode(userId: string, guess: Guess): Promise<boolean> {
    return this.countIfWrong('codesPerUser', userId, () =>
      this.countIfWrong('codesPerUserAndDay', userId, guess),
    );
  }

  /** Counts first and refunds afterwards, so that parallel guesses cannot slip past the limit together. */
  private async countIfWrong(limit: LimitName, key: string, guess: Guess): Promise<boolean> {
    if (!this.enabled) return guess();
    await this.spend(limit, key);
    let right: boolean | undefined;
    try {
      return (right = await guess());
    } finally {
      if (right !== false) await this.counter(limit).reward(keyOf(key));
    }
  }

  private counter(limit: LimitName): RateLimiterAbstract {
    let counter = this.counters.get(limit);
    if (counter) return counter;
    const options = { ...LIMITS[limit], keyPrefix: `limit:${limit}` };
    counter = new RateLimiterMemory(options);
    if (this.redis) {
      counter = new RateLimiterRedis({
        ...options,
        storeClient: this.redis,
        rejectIfRedisNotReady: true,
        insuranceLimiter: counter,
      });
    }
    this.counters.set(limit, counter);
    return counter;
  }
}

/** A key may hold whatever someone typed as their name, even their password. */
function keyOf(key: string): string {
  return digest(key).slice(0, 32);
}

function inWords(seconds: number): string {
  return seconds < 120 ? `${seconds} seconds` : `${Math.ceil(seconds / 60)} minutes`;
}
