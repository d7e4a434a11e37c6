import { Redis } from 'ioredis';
import type { Logger } from '../config/logger.js';
import type { Settings } from '../config/settings.js';
import { messageOf, SetupError } from '../errors.js';

/** A connection that stays silent this long is dropped, and its commands fail. */
export const REDIS_DEADLINE_MS = 500;
export const REDIS_RETRY_MS = 100;

/** Connects if it can. An unreachable Redis does not stop the start, since SQL can answer meanwhile. */
export async function connectRedis(
  { redisUrl }: Pick<Settings, 'redisUrl'>,
  namespace: string,
  logger: Logger,
): Promise<Redis | null> {
  if (!redisUrl) return null;
  const redis = new Redis(redisUrl, {
    keyPrefix: `gatehouse:${namespace}:`,
    protocol: 2,
    lazyConnect: true,
    enableAutoPipelining: true,
    connectTimeout: 2 * REDIS_DEADLINE_MS,
    socketTimeout: REDIS_DEADLINE_MS,
    retryStrategy: () => REDIS_RETRY_MS,
    // Fail at once, so that the caller falls back, and never send a command late.
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    autoResendUnfulfilledCommands: false,
  });

  const { host } = new URL(redisUrl);
  let problem: string | undefined;
  redis.on('error', (error) => {
    if (!problem)
      logger.warn({ redis: host, cause: messageOf(error) }, 'Redis is unreachable; answering from SQL');
    problem = messageOf(error);
  });
  redis.on('ready', () => {
    if (problem) logger.info({ redis: host }, 'Redis is back');
    problem = undefined;
  });

  await redis.connect().catch(() => undefined);
  if (problem && /WRONGPASS|NOAUTH|NOPERM/.test(problem)) {
    redis.disconnect();
    throw new SetupError(`Redis at ${host} refuses the credentials in REDIS_URL: ${problem}`);
  }
  return redis;
}
