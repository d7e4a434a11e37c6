import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import type { Logger } from '../config/logger.js';
import { messageOf, SetupError } from '../errors.js';
import { withTlsAdvice } from './redis-tls.js';
import { createRedisClient, holdsKeys, probe, type RedisClient, type RedisSettings } from './redis.js';
import { repeat, RESTING_MS, type Repeating } from './repeat.js';

const OUTAGE_PROBE_MS = 150;
/** Rare, since metered hosts bill each command, yet often enough that no server closes the connection as idle. */
const IDLE_PROBE_MS = 30_000;
const FIRST_CONNECT_MS = 3000;

/** A Redis client that knows whether its server answers, and counts the times that it did not. */
export class RedisLink {
  /** Rises with each break in the connection. */
  breaks = 0;
  isUp = true;
  /** When the last outage ended, by `performance.now()`. */
  upSince = -Infinity;
  private heartbeat: Repeating | undefined;
  private probing: Promise<void> | undefined;
  private probedAt = -Infinity;
  private epoch: number | undefined;
  private closed = false;
  private refusal: string | undefined;
  private lastError = 'the connection closed';

  private constructor(
    readonly client: RedisClient,
    private readonly logger: Logger,
    private readonly settings: RedisSettings,
  ) {
    const remember = (error: unknown): void => {
      // A cluster's own error says only that no node answered.
      this.lastError = messageOf((error as { lastNodeError?: unknown }).lastNodeError ?? error);
      // ioredis goes on in database 0.
      if (/DB index is out of range|SELECT is not allowed/.test(this.lastError))
        logger.warn({ cause: this.lastError }, 'Redis lacks the database in REDIS_URL; using database 0');
      if (/WRONGPASS|NOAUTH|NOPERM/.test(this.lastError)) this.refusal = this.lastError;
    };
    const broke = (): void => this.noteFailure(this.lastError);
    client.on('error', remember).on('node error', remember).on('close', broke);
    client.on('+node', (node: Redis) => node.on('close', () => holdsKeys(client, node) && broke()));
  }

  /** Null without Redis. An unreachable one does not stop the start, since SQL can answer meanwhile. */
  static async open(settings: RedisSettings, namespace: string, logger: Logger): Promise<RedisLink | null> {
    const client = createRedisClient(settings, `gatehouse:${namespace}:`);
    if (!client) return null;
    const link = new RedisLink(client, logger, settings);
    await Promise.race([
      client.connect().catch(() => undefined),
      sleep(FIRST_CONNECT_MS, undefined, { ref: false }),
    ]);
    if (link.refusal) {
      const source = settings.redisUrl
        ? `REDIS_URL${settings.redisPassword ? ' or REDIS_PASSWORD' : ''}`
        : `REDIS_PASSWORD${settings.redisSentinels ? ' or REDIS_SENTINEL_PASSWORD' : ''}`;
      await link.close();
      throw new SetupError(`Redis refuses the credentials in ${source}: ${link.refusal}`);
    }
    await link.check();
    link.heartbeat = repeat(
      link.isUp ? RESTING_MS : OUTAGE_PROBE_MS,
      () => link.check(link.isUp ? IDLE_PROBE_MS : 0),
      () => undefined,
    );
    return link;
  }

  /** Probes the server, unless that was done within `maxAgeMs`. It never throws: a failure is a break. */
  async check(maxAgeMs = 0): Promise<void> {
    if (this.closed || performance.now() - this.probedAt < maxAgeMs) return;
    await (this.probing ??= this.beat().finally(() => (this.probing = undefined)));
  }

  /** To be called when any command fails. */
  noteFailure(cause: unknown): void {
    if (this.isUp && !this.closed)
      this.logger.warn(
        { cause: withTlsAdvice(messageOf(cause), this.settings) },
        'Redis is unreachable; answering from SQL',
      );
    this.breaks++;
    this.isUp = false;
    this.heartbeat?.setPause(OUTAGE_PROBE_MS);
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.heartbeat?.stop();
    this.client.disconnect();
  }

  private async beat(): Promise<void> {
    this.probedAt = performance.now();
    try {
      // ioredis stops for good after a round in which no Sentinel answered.
      if (this.client.status === 'end') await this.client.connect();
      const epoch = await probe(this.client, this.epoch);
      // A failover may lose deletes, and a replica that was idle meanwhile has seen no command fail.
      if (epoch !== (this.epoch ?? epoch)) this.breaks++;
      this.epoch = epoch;
    } catch (error) {
      return this.noteFailure(error);
    }
    if (this.isUp) return;
    this.logger.info({}, 'Redis is back');
    this.isUp = true;
    this.heartbeat?.setPause(RESTING_MS);
    this.upSince = performance.now();
  }
}
