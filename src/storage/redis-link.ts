import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import type { Logger } from '../config/logger.js';
import { messageOf, SetupError } from '../errors.js';
import {
  createRedisClient,
  probe,
  REDIS_DEADLINE_MS,
  type RedisClient,
  type RedisSettings,
} from './redis.js';
import { repeat, type Repeating } from './repeat.js';

const HEARTBEAT_MS = 150;
const FIRST_CONNECT_MS = 3000;
/** An outage of this age has broken the heartbeat of every replica. */
export const NOTICED_MS = REDIS_DEADLINE_MS + 2 * HEARTBEAT_MS;

/** A Redis client, and a heartbeat that notices an outage even while no request uses it. */
export class RedisLink {
  /** Rises with each break in the connection. */
  breaks = 0;
  /** When the present outage began, or null while Redis answers. */
  downSince: number | null = null;
  /** When the last outage ended. */
  upSince = 0;
  private heartbeat: Repeating | undefined;
  private closed = false;
  private refusal: string | undefined;
  private lastError = 'the connection closed';

  private constructor(
    readonly client: RedisClient,
    private readonly logger: Logger,
  ) {
    const remember = (error: unknown): void => {
      this.lastError = messageOf(error);
      if (/WRONGPASS|NOAUTH|NOPERM/.test(this.lastError)) this.refusal = this.lastError;
    };
    const broke = (): void => this.noteFailure(this.lastError);
    client.on('error', remember).on('node error', remember).on('close', broke);
    client.on('+node', (node: Redis) => node.on('close', () => node.options.readOnly || broke()));
  }

  /** Null without Redis. An unreachable one does not stop the start, since SQL can answer meanwhile. */
  static async open(settings: RedisSettings, namespace: string, logger: Logger): Promise<RedisLink | null> {
    const client = createRedisClient(settings, `gatehouse:${namespace}:`);
    if (!client) return null;
    const link = new RedisLink(client, logger);
    await Promise.race([
      client.connect().catch(() => undefined),
      sleep(FIRST_CONNECT_MS, undefined, { ref: false }),
    ]);
    if (link.refusal) {
      const source = settings.redisUrl
        ? 'REDIS_URL'
        : `REDIS_PASSWORD${settings.redisSentinels ? ' or REDIS_SENTINEL_PASSWORD' : ''}`;
      await link.close();
      throw new SetupError(`Redis refuses the credentials in ${source}: ${link.refusal}`);
    }
    await link.beat();
    link.heartbeat = repeat(
      HEARTBEAT_MS,
      () => link.beat(),
      () => undefined,
    );
    return link;
  }

  get isUp(): boolean {
    return this.downSince === null;
  }

  /** To be called when any command fails. */
  noteFailure(cause: unknown): void {
    if (this.isUp && !this.closed)
      this.logger.warn({ cause: messageOf(cause) }, 'Redis is unreachable; answering from SQL');
    this.breaks++;
    this.downSince ??= Date.now();
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.heartbeat?.stop();
    this.client.disconnect();
  }

  private async beat(): Promise<void> {
    try {
      // ioredis stops for good after a round in which no Sentinel answered.
      if (this.client.status === 'end') await this.client.connect();
      await probe(this.client);
    } catch (error) {
      return this.noteFailure(error);
    }
    if (this.isUp) return;
    this.logger.info({}, 'Redis is back');
    this.downSince = null;
    this.upSince = Date.now();
  }
}
