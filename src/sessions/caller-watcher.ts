import { isPrincipal, type Caller, type Principal } from '../access/principal.js';
import { loggable, type Logger } from '../config/logger.js';
import type { Refusal } from '../errors.js';
import { repeat, RESTING_MS, type Repeating } from '../storage/repeat.js';
import type { Authenticator } from './authenticator.js';
import type { LiveSessions } from './live-sessions.js';
import type { StateSettings } from './session-state.js';
import type { Sessions } from './sessions.js';

const POLL_MS = 250;
/** A change is stamped before its commit, and by another replica's clock. */
const LOOK_BACK_MS = 10_000;
/** In case a change was stamped even further off than that. */
const LONGEST_PAUSE_MS = 60_000;
/** An API key is no session, so its changes are not in the feed. */
const API_KEY_PAUSE_MS = 700;

const UNKNOWN: Refusal = {
  code: 'SERVICE_UNAVAILABLE',
  message: 'Your session cannot be checked just now. Subscribe again.',
};

interface Dependencies {
  authenticator: Authenticator;
  live: LiveSessions;
  sessions: Sessions;
  settings: StateSettings;
  logger: Logger;
}

/**
 * Tells open subscriptions when their caller's rights may have changed, on whichever replica. It polls the
 * session changes in SQL, with the same queries however many are open, and so needs no Redis and misses nothing.
 */
export class CallerWatcher {
  private readonly checksBySession = new Map<string | null, Set<() => void>>();
  private readonly polling: Repeating;
  private seenChanges = new Set<string>();
  private polledAt = Date.now();

  constructor(private readonly deps: Dependencies) {
    this.polling = repeat(
      POLL_MS,
      () => this.poll(),
      (error) => deps.logger.debug(loggable(error), 'Cannot read session changes'),
    );
  }

  stop(): Promise<void> {
    return this.polling.stop();
  }

  /**
   * Calls `listener` with the present caller: at once, after each change, and whenever the token, the
   * session or a proof `maxAgeMs` old runs out. Returns the way to stop.
   */
  watch(
    token: string | null,
    { sessionId }: Principal,
    maxAgeMs: number,
    listener: (caller: Caller) => void,
  ): () => void {
    const checks = this.checksBySession.get(sessionId) ?? new Set();
    let timer: NodeJS.Timeout | undefined;
    let latest = Promise.resolve();

    const look = async (): Promise<void> => {
      // From SQL: the change may be committed while its key is still in Redis.
      const caller = await this.deps.authenticator.identify(token, 'observe');
      const pause = isPrincipal(caller) ? await this.pauseFor(caller, maxAgeMs) : LONGEST_PAUSE_MS;
      if (!checks.has(check)) return;
      clearTimeout(timer);
      timer = setTimeout(check, pause).unref();
      listener(caller);
    };
    const check = (): void => void (latest = latest.then(look).catch(() => listener(UNKNOWN)));

    this.checksBySession.set(sessionId, checks.add(check));
    this.polling.setPause(POLL_MS);
    check();
    return () => {
      clearTimeout(timer);
      if (checks.delete(check) && checks.size === 0) this.checksBySession.delete(sessionId);
    };
  }

  private async pauseFor({ sessionId, expiresAt, provedAt }: Principal, maxAgeMs: number): Promise<number> {
    const { sessions, settings } = this.deps;
    const session = sessionId && settings.sessionIdleTimeout && (await sessions.find(sessionId));
    const deadline = Math.min(
      expiresAt,
      provedAt + maxAgeMs,
      session ? sessions.lapsesAt(session) : Infinity,
    );
    return Math.min(Math.max(deadline - Date.now(), 0) + 5, sessionId ? LONGEST_PAUSE_MS : API_KEY_PAUSE_MS);
  }

  private async poll(): Promise<void> {
    if (this.checksBySession.size === 0) this.polling.setPause(RESTING_MS);
    const startedAt = Date.now();
    const seen = new Set<string>();
    const changedSessions = new Set<string>();
    const since = Math.min(this.polledAt, startedAt) - LOOK_BACK_MS;
    for await (const changes of this.checksBySession.size > 0 ? this.deps.live.changesSince(since) : []) {
      for (const { id, sessionId } of changes) {
        if (!this.checksBySession.has(sessionId)) continue;
        seen.add(id);
        if (!this.seenChanges.has(id)) changedSessions.add(sessionId);
      }
    }
    this.seenChanges = seen;
    this.polledAt = startedAt;
    for (const sessionId of changedSessions) this.checksBySession.get(sessionId)?.forEach((check) => check());
  }
}
