// Sessions in Redis and no cookie cache, so that, as in Gatehouse, a logout holds on the next request.
import { betterAuth } from 'better-auth';
import { getMigrations } from 'better-auth/db/migration';
import { toNodeHandler } from 'better-auth/node';
import { Redis } from 'ioredis';
import { createPool } from 'mysql2/promise';
import { listen } from './listen.js';

const redis = new Redis(process.env.REDIS_URL, { enableAutoPipelining: true, keyPrefix: 'bench:' });

const options = {
  baseURL: 'http://127.0.0.1',
  secret: 'Jq4vX9pLr2TzK7mWc5NbY8dHs3GfA6uE',
  database: createPool(process.env.DATABASE_URL),
  secondaryStorage: {
    get: (key) => redis.get(key),
    set: (key, value, seconds) => redis.set(key, value, 'EX', seconds ?? 3600),
    delete: (key) => redis.del(key).then(() => undefined),
  },
  session: { cookieCache: { enabled: false } },
  rateLimit: { enabled: false },
  telemetry: { enabled: false },
  // Sign-up is not what is measured, so it need not hash.
  emailAndPassword: { enabled: true, password: { hash: async () => 'none', verify: async () => false } },
};

await (await getMigrations(options)).runMigrations();
listen(toNodeHandler(betterAuth(options)));
