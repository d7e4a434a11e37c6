import { LRUCache } from 'lru-cache';

/** For every cache of queries. The size is in characters; parsed or planned, each takes up to a hundred bytes. */
export const QUERY_CACHE_SIZE = { max: 1000, maxSize: 400_000 };

/** Remembers something for each of the latest query texts. */
export function queryCache<Value extends object>(): LRUCache<string, Value> {
  return new LRUCache({ ...QUERY_CACHE_SIZE, sizeCalculation: (_value, query) => query.length + 1 });
}
