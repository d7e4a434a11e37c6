import type { Client } from '../access/visit.js';
import { GatehouseError } from '../errors.js';
import type { RedisLink } from '../storage/redis-link.js';
import { SerialQueue } from '../storage/serial-queue.js';
import { digest } from '../storage/vault.js';
import { addressBucket } from './address-bucket.js';
import { Counter, type Count } from './counter.js';
import { LIMITS, type LimitName } from './limits.js';

type Guess = () => Promise<boolean>;

export class RateLimits {
  private readonly counters = new Map<LimitName, Counter>();
  private readonly guesses = new SerialQueue();

  constructor(
    private readonly enabled: boolean,
    private readonly redis: RedisLink | null,
  ) {}

  /** Counts one operation, or throws RATE_LIMITED. A refused one is not counted. */
  async spend(limit: LimitName, key: string): Promise<void> {
    if (!this.enabled) return;
    const { count, msLeft } = await this.add(limit, key, 1);
    if (count <= LIMITS[limit].points) return;
    await this.add(limit, key, -1);
    const retryAfter = Math.max(1, Math.ceil(msLeft / 1000));
    throw new GatehouseError('RATE_LIMITED', `Too many attempts. Try again in ${inWords(retryAfter)}.`, {
      retryAfter,
    });
  }

  /** Counts one operation, and says whether it is within the limit. */
  async allows(limit: LimitName, key: string): Promise<boolean> {
    return !this.enabled || (await this.add(limit, key, 1)).count <= LIMITS[limit].points;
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
      if (right !== false) await this.add(limit, key, -1);
    }
  }

  private add(limit: LimitName, key: string, change: 1 | -1): Promise<Count> {
    let counter = this.counters.get(limit);
    if (!counter) this.counters.set(limit, (counter = new Counter(limit, LIMITS[limit], this.redis)));
    // Hashed, since a key may hold whatever someone typed as their name, even their password.
    return counter.add(digest(key).slice(0, 32), change);
  }
}

function inWords(seconds: number): string {
  return seconds < 120 ? `${seconds} seconds` : `${Math.ceil(seconds / 60)} minutes`;
}
