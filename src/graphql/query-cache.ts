import { LRUCache } from 'lru-cache';

/** For every cache of queries. The size is in characters; parsed and planned, each takes up to 200 bytes in all. */
export const QUERY_CACHE_SIZE = { max: 500, maxSize: 300_000 };

/** Remembers something for each of the latest query texts. */
export function queryCache<Value extends object>(): LRUCache<string, Value> {
  return new LRUCache({ ...QUERY_CACHE_SIZE, sizeCalculation: (_value, query) => query.length + 1 });
}
