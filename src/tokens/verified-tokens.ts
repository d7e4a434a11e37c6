import { LRUCache } from 'lru-cache';

/** 20,000 tokens of the usual length, which take about 20 MB with their claims. */
const MAX_CHARACTERS = 10_000_000;
/** A token is filed under the end of its signature, as hashing the whole of it for each lookup is slow. */
const TAIL_LENGTH = 12;

/** What is known of the latest tokens. A signature check costs more than the rest of a request, and its result never changes. */
export class VerifiedTokens<Facts> {
  private readonly entries = new LRUCache<string, { token: string; facts: Facts }>({
    maxSize: MAX_CHARACTERS,
    sizeCalculation: ({ token }) => token.length,
  });

  get(token: string): Facts | undefined {
    const entry = this.entries.get(token.slice(-TAIL_LENGTH));
    return entry?.token === token ? entry.facts : undefined;
  }

  set(token: string, facts: Facts): void {
    // A copy, since a piece of a Cookie header would keep all of that header in memory.
    const copy = Buffer.from(token).toString();
    this.entries.set(copy.slice(-TAIL_LENGTH), { token: copy, facts });
  }
}
