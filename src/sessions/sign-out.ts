import type { Client, Visit } from '../access/visit.js';
import { GatehouseError } from '../errors.js';
import type { Database } from '../storage/database.js';
import type { Transaction } from '../storage/transaction.js';
import { User } from '../users/user.entity.js';
import type { LiveSessions } from './live-sessions.js';
import { Session, type EndReason } from './session.entity.js';
import type { Sessions } from './sessions.js';

interface Dependencies {
  database: Database;
  sessions: Sessions;
  live: LiveSessions;
}

/** The ways in which users end their own sessions. */
export class SignOut {
  constructor(private readonly deps: Dependencies) {}

  /** For whoever has shown a token of the session, however old. False if there is no such session. */
  logout(client: Client, id: string): Promise<boolean> {
    return this.deps.database.transaction(async (tx) => {
      const session = await tx.manager.findOneBy(Session, { id });
      if (!session) return false;
      await tx.lock(User, { id: session.userId });
      return this.endOne(tx, client, { id, userId: session.userId }, 'logout');
    });
  }

  revoke(visit: Visit, id: string): Promise<void> {
    const { database, sessions } = this.deps;
    return database.transaction(async (tx) => {
      const user = await sessions.lockCaller(tx, visit);
      if (!(await this.endOne(tx, visit.client, { id, userId: user.id }, 'revoked')))
        throw new GatehouseError('NOT_FOUND', 'You have no such session.');
    });
  }

  revokeOthers(visit: Visit): Promise<number> {
    const { database, sessions } = this.deps;
    return database.transaction(async (tx) => {
      const user = await sessions.lockCaller(tx, visit);
      return sessions.endAll(tx, visit, user.id, 'revoked', visit.principal.sessionId);
    });
  }

  private async endOne(
    tx: Transaction,
    client: Client,
    where: Pick<Session, 'id' | 'userId'>,
    reason: EndReason,
  ): Promise<boolean> {
    const session = await tx.lock(Session, where);
    if (!session) return false;
    // A second logout drops the key again, in case the first died between its commit and Redis.
    if (session.endedBecause) this.deps.live.dropKeys(tx, [session.id]);
    else await this.deps.sessions.end(tx, { userId: session.userId, client }, [session], reason);
    return true;
  }
}
