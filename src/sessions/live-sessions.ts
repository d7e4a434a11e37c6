import { LRUCache } from 'lru-cache';
import { In, IsNull, type FindOptionsWhere } from 'typeorm';
import type { Refusal } from '../errors.js';
import type { Database } from '../storage/database.js';
import { LeasedCache } from '../storage/leased-cache.js';
import { orderedId } from '../storage/ordered-id.js';
import type { RedisLink } from '../storage/redis-link.js';
import { repeat } from '../storage/repeat.js';
import type { Transaction } from '../storage/transaction.js';
import { SessionChange } from './session-change.entity.js';
import { changesSince, missedDropMark } from './session-changes.js';
import {
  readSessionState,
  SESSION_EXPIRED,
  STATE_VERSION,
  whyEnded,
  type StateSettings,
  type SessionState,
} from './session-state.js';
import { Session } from './session.entity.js';

const KEY_TTL_MS = 60_000;
/** Older changes need no replay, as their keys have expired. The margin is for clocks that disagree. */
export const REPLAY_WINDOW_MS = 2 * KEY_TTL_MS;
const ROWS_PER_STATEMENT = 500;
/** Each takes about a kilobyte. */
const PARSED_STATES = 4000;

const keyOf = (sessionId: string): string => `session:${sessionId}`;

/** Answers whether a session is live, and with which rights: from its key in Redis, or else from SQL. */
export class LiveSessions {
  /** How many checks each store has answered. */
  readonly checks = { redis: 0, sql: 0 };
  private readonly parsed = new LRUCache<string, { text: string; state: SessionState }>({
    max: PARSED_STATES,
  });
  private readonly used = new Set<string>();
  private readonly noting = repeat(
    1000,
    () => this.noteUse(),
    () => undefined,
  );
  private readonly cache: LeasedCache | null;
  /** Use is noted when SQL is asked, so with an idle timeout the keys must expire well within it. */
  private readonly noteUseEveryMs: number;

  constructor(
    private readonly database: Database,
    redis: RedisLink | null,
    private readonly settings: StateSettings,
  ) {
    this.noteUseEveryMs = Math.min(KEY_TTL_MS, Math.ceil((settings.sessionIdleTimeout ?? Infinity) / 20));
    this.cache =
      redis &&
      new LeasedCache(redis, this.noteUseEveryMs, () => this.recentlyChangedKeys(), missedDropMark(database));
  }

  get redisStatus(): 'up' | 'down' | 'off' {
    if (!this.cache) return 'off';
    return this.cache.isTrusted ? 'up' : 'down';
  }

  async start(): Promise<void> {
    await this.cache?.recover();
  }

  async stop(): Promise<void> {
    await Promise.all([this.cache?.stop(), this.noting.stop()]);
    await this.noteUse();
  }

  /** Like `check`, but from SQL, and it does not keep an idle session alive. For open subscriptions. */
  observe(id: string): Promise<SessionState | Refusal> {
    return this.load(id, false);
  }

  /** The state of a live session, or why it has ended. It counts as use of the session. */
  async check(id: string): Promise<SessionState | Refusal> {
    if (!this.cache) return this.load(id, true);
    const stored = await this.cache.get(keyOf(id));
    const state = stored ? this.parse(id, stored) : null;
    if (state?.version === STATE_VERSION) {
      // A key that looks lapsed may only have missed a refresh, so SQL has the last word. Nor is an old one
      // believed just because Redis, whose clock may differ, still has it.
      if (!whyEnded(state, this.settings) && Date.now() - state.lastUsedAt < 2 * this.noteUseEveryMs) {
        this.checks.redis++;
        return state;
      }
    }
    return this.cache.fill(
      keyOf(id),
      () => this.load(id, true),
      (loaded) => ('user' in loaded ? JSON.stringify(loaded) : null),
    );
  }

  /**
   * Must follow every write that ends a session or alters what `SessionState` holds. The transaction
   * then does not return until no replica will answer from the old state.
   */
  async changed(tx: Transaction, sessionIds: readonly string[]): Promise<void> {
    if (sessionIds.length === 0) return;
    const rows = sessionIds.map((sessionId) => ({ id: orderedId(), sessionId, createdAt: Date.now() }));
    for (let start = 0; start < rows.length; start += ROWS_PER_STATEMENT) {
      await tx.manager.insert(SessionChange, rows.slice(start, start + ROWS_PER_STATEMENT));
    }
    this.dropKeys(tx, sessionIds);
  }

  dropKeys(tx: Transaction, sessionIds: readonly string[]): void {
    tx.afterCommit(() => this.cache?.drop(sessionIds.map(keyOf)));
  }

  /**
   * `changed`, for the sessions of a user or in a team. The caller holds that row's lock, which keeps
   * sessions from joining meanwhile: their foreign keys make them wait for it.
   */
  async changedWhere(
    tx: Transaction,
    where: Pick<FindOptionsWhere<Session>, 'userId' | 'teamId'>,
  ): Promise<void> {
    const sessions = await tx.manager.find(Session, {
      select: { id: true },
      where: { ...where, endedBecause: IsNull() },
    });
    await this.changed(
      tx,
      sessions.map(({ id }) => id),
    );
  }

  changesSince(time: number): AsyncIterable<SessionChange[]> {
    return changesSince(this.database, time);
  }

  /** Redis is asked every time. Only the parsing is saved, while it gives the very same text. */
  private parse(id: string, text: string): SessionState {
    const known = this.parsed.get(id);
    if (known?.text === text) return known.state;
    const state = JSON.parse(text) as SessionState;
    this.parsed.set(id, { text, state });
    return state;
  }

  private async load(id: string, countsAsUse: boolean): Promise<SessionState | Refusal> {
    this.checks.sql++;
    const state = await this.database.read((manager) => readSessionState(manager, id, this.settings));
    if (!state) return SESSION_EXPIRED;
    const ended = whyEnded(state, this.settings);
    if (ended) return ended;
    if (countsAsUse && Date.now() - state.lastUsedAt >= this.noteUseEveryMs) {
      state.lastUsedAt = Date.now();
      this.used.add(id);
      // Only an idle timeout depends on the note. Otherwise no request should wait for a write.
      if (this.settings.sessionIdleTimeout) await this.noteUse();
    }
    return state;
  }

  /** A session that could be read is live, whether or not the database takes this write. */
  private async noteUse(): Promise<void> {
    const ids = [...this.used].sort();
    this.used.clear();
    for (let start = 0; start < ids.length; start += ROWS_PER_STATEMENT) {
      const where = { id: In(ids.slice(start, start + ROWS_PER_STATEMENT)) };
      await this.database
        .transaction((tx) => tx.manager.update(Session, where, { lastUsedAt: Date.now() }))
        .catch(() => undefined);
    }
  }

  private async *recentlyChangedKeys(): AsyncGenerator<string[]> {
    for await (const changes of this.changesSince(Date.now() - REPLAY_WINDOW_MS)) {
      yield [...new Set(changes.map(({ sessionId }) => keyOf(sessionId)))];
    }
  }
}
