import { In, IsNull, Not } from 'typeorm';
import { TWO_FACTOR_REQUIRED } from '../access/decide.js';
import type { Actor, Client, Visit } from '../access/visit.js';
import type { Audit } from '../audit/audit.js';
import type { Settings } from '../config/settings.js';
import { GatehouseError } from '../errors.js';
import type { Database } from '../storage/database.js';
import { orderedId } from '../storage/ordered-id.js';
import type { Transaction } from '../storage/transaction.js';
import { randomSecret } from '../storage/vault.js';
import { User } from '../users/user.entity.js';
import { cancelAddressChange } from '../users/verification-links.js';
import type { LiveSessions } from './live-sessions.js';
import {
  lapsesAt,
  readLiveState,
  SESSION_EXPIRED,
  TEAM_CHANGED,
  type SessionState,
  type StateSettings,
} from './session-state.js';
import { Session, type EndReason } from './session.entity.js';

type SessionSettings = StateSettings & Pick<Settings, 'refreshTokenTtl' | 'maxSessionsPerUser' | 'roles'>;

/** A session, and whose it is. */
export interface SessionHolder {
  userId: string;
  sessionId: string | null;
}

/** The rows of sessions. Methods that take a transaction expect the user to be locked. */
export class Sessions {
  constructor(
    private readonly database: Database,
    private readonly live: LiveSessions,
    private readonly audit: Audit,
    private readonly settings: SessionSettings,
  ) {}

  /** For the door alone. It displaces the oldest sessions that no longer fit the limit. */
  async open(
    tx: Transaction,
    client: Client,
    start: {
      userId: string;
      teamId: string | null;
      methods: readonly string[];
      connectionId?: string | undefined;
    },
  ): Promise<Session> {
    const { userId, teamId, methods, connectionId = null } = start;
    const others = await tx.manager.find(Session, {
      where: { userId, endedBecause: IsNull() },
      order: { createdAt: 'DESC', id: 'DESC' },
    });
    const displaced = others
      .filter((other) => this.isLive(other))
      .slice(this.settings.maxSessionsPerUser - 1);
    await this.end(tx, { userId, client }, displaced, 'replaced');
    // Or a longer timeout in the settings would bring these back, beyond the limit.
    const lapsed = others.filter((other) => !this.isLive(other)).map(({ id }) => id);
    if (lapsed.length > 0) await tx.manager.update(Session, { id: In(lapsed) }, { endedBecause: 'lapsed' });

    const now = Date.now();
    const session: Session = {
      id: orderedId(),
      userId,
      teamId,
      methods: methods.join(','),
      connectionId,
      provedAt: now,
      refreshSalt: randomSecret(),
      refreshGeneration: 0,
      recentRotations: [],
      ipAddress: client.address,
      userAgent: client.userAgent?.slice(0, 512) ?? null,
      createdAt: now,
      lastUsedAt: now,
      expiresAt: now + Math.min(this.settings.refreshTokenTtl, this.settings.sessionMaxAge),
      endedBecause: null,
    };
    await tx.manager.insert(Session, session);
    // Only to have its key ready for the first request, which would otherwise make it.
    tx.afterCommit(() => this.live.check(session.id).then(ignore, ignore));
    return session;
  }

  /** Newest first. */
  async listLive(userId: string): Promise<Session[]> {
    const sessions = await this.database.read((manager) =>
      manager.find(Session, {
        where: { userId, endedBecause: IsNull() },
        order: { createdAt: 'DESC', id: 'DESC' },
      }),
    );
    return sessions.filter((session) => this.isLive(session));
  }

  find(id: string): Promise<Session | null> {
    return this.database.read((manager) => manager.findOneBy(Session, { id }));
  }

  lapsesAt(session: Session): number {
    return lapsesAt(session, this.settings);
  }

  /**
   * Locks the caller's user, and refuses if their session has ended, or their role, team or second factor has
   * changed, since the guard let them in. Every change on a caller's behalf starts here: otherwise one that was
   * waiting for the lock could undo the very revocation that it waited for.
   */
  async lockCaller(tx: Transaction, { principal }: Visit): Promise<User> {
    const { user, team, methods } = await this.lockHolder(tx, {
      userId: principal.user.id,
      sessionId: principal.sessionId,
    });
    const { roles } = this.settings;
    if (roles.indexOf(user.role) < roles.indexOf(principal.user.role))
      throw new GatehouseError('FORBIDDEN', 'Your role has just been lowered.');
    if (team?.id !== principal.team?.id) throw GatehouseError.from(TEAM_CHANGED);
    if (principal.twoFactor && !methods.includes('mfa')) throw GatehouseError.from(TWO_FACTOR_REQUIRED);
    return user;
  }

  /** For what a session began and a request with no token finishes. It refuses only if the session has ended. */
  async lockHolder(
    tx: Transaction,
    { userId, sessionId }: SessionHolder,
  ): Promise<{ user: User } & Pick<SessionState, 'team' | 'methods'>> {
    const user = await tx.lock(User, { id: userId });
    if (!user || !sessionId) throw GatehouseError.from(SESSION_EXPIRED);
    const { team, methods } = await readLiveState(tx.manager, sessionId, this.settings);
    return { user, team, methods };
  }

  /** The session of a locked caller, to change it. It is locked too, since a refresh does not lock the user. */
  async ofCaller(tx: Transaction, { principal }: Visit): Promise<Session> {
    const session = await tx.lock(Session, { id: principal.sessionId ?? '' });
    if (!session) throw GatehouseError.from(SESSION_EXPIRED);
    return session;
  }

  async assertLive(tx: Transaction, session: Session): Promise<void> {
    // The full state is read only to say why.
    if (session.endedBecause || !this.isLive(session))
      await readLiveState(tx.manager, session.id, this.settings);
  }

  async update(
    tx: Transaction,
    session: Session,
    changes: Partial<Pick<Session, 'teamId' | 'methods' | 'provedAt'>>,
  ): Promise<void> {
    await tx.manager.update(Session, { id: session.id }, changes);
    Object.assign(session, changes);
    await this.live.changed(tx, [session.id]);
  }

  /** Notes that the session has passed further methods, and when the user last proved who they are. */
  addMethods(
    tx: Transaction,
    session: Session,
    methods: readonly string[],
    provedAt = session.provedAt,
  ): Promise<void> {
    return this.update(tx, session, {
      methods: [...new Set([...session.methods.split(','), ...methods])].join(','),
      provedAt,
    });
  }

  /**
   * A second factor that is gone or replaced no longer vouches for any session. A passkey that verified its
   * user still does. Every session is told, so each also reads the user's `twoFactorEnabled` anew.
   */
  async forgetOneTimeCodes(tx: Transaction, userId: string): Promise<void> {
    for (const session of await tx.manager.findBy(Session, { userId, endedBecause: IsNull() })) {
      const methods = session.methods.split(',');
      const kept = methods.filter(
        (method) => method !== 'otp' && (method !== 'mfa' || methods.includes('user')),
      );
      await this.update(tx, session, { methods: kept.join(',') });
    }
  }

  /** Ends a user's sessions, all or all but one, and counts those that were live. */
  async endAll(
    tx: Transaction,
    actor: Actor,
    userId: string,
    reason: EndReason,
    except?: string | null,
  ): Promise<number> {
    const sessions = await tx.manager.findBy(Session, {
      userId,
      endedBecause: IsNull(),
      ...(except && { id: Not(except) }),
    });
    await this.end(tx, actor, sessions, reason);
    // One of them may have asked to move the account to an address of its own.
    await cancelAddressChange(tx, userId);
    return sessions.filter((session) => this.isLive(session)).length;
  }

  async end(tx: Transaction, actor: Actor, sessions: readonly Session[], reason: EndReason): Promise<void> {
    if (sessions.length === 0) return;
    const ids = sessions.map(({ id }) => id);
    await tx.manager.update(Session, { id: In(ids), endedBecause: IsNull() }, { endedBecause: reason });
    await this.live.changed(tx, ids);
    for (const { id, userId } of sessions) {
      const action = reason === 'replayed' ? 'session.token_replayed' : 'session.ended';
      await this.audit.record(tx, actor, action, { userId, details: { sessionId: id, reason } });
    }
  }

  private isLive(session: Session): boolean {
    return this.lapsesAt(session) > Date.now();
  }
}

function ignore(): void {
  return undefined;
}
