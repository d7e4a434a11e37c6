import type { Ladder } from '../access/ladder.js';
import type { Client } from '../access/visit.js';
import type { Audit } from '../audit/audit.js';
import { GatehouseError } from '../errors.js';
import type { Grant, Grants } from '../sessions/grants.js';
import { ACCOUNT_DISABLED } from '../sessions/session-state.js';
import type { Sessions } from '../sessions/sessions.js';
import type { Database } from '../storage/database.js';
import type { Transaction } from '../storage/transaction.js';
import { startingTeamId } from '../teams/active-team.js';
import { OneTimeTokens } from '../users/one-time-tokens.js';
import type { User } from '../users/user.entity.js';
import type { Users } from '../users/users.js';

/** Who someone has proved to be. The user's row is locked, or new. */
interface Proof {
  user: User;
  /** As in RFC 8176. `mfa` among them says that a second factor is already passed. */
  methods: readonly string[];
}

export interface Challenge {
  challengeToken: string;
  expiresIn: number;
}

/** A challenge remembers how the first factor was proved. */
export const challenges = new OneTimeTokens<{ methods: readonly string[] }>(
  'two_factor_challenge',
  5 * 60_000,
  'This challenge has expired or was already used. Sign in again.',
);

/** The one door. Each way in only proves who someone is; this decides whether a session opens. */
export class Door {
  constructor(
    private readonly database: Database,
    private readonly users: Users,
    private readonly sessions: Sessions,
    private readonly grants: Grants,
    private readonly audit: Audit,
    private readonly teamRoles: Ladder,
  ) {}

  /**
   * `prove` runs in the same transaction as the rest, so whatever it spends or creates is undone if the
   * door stays shut, and no change of password or status can come between the proof and the session.
   */
  async enter(client: Client, prove: (tx: Transaction) => Promise<Proof>): Promise<Grant | Challenge> {
    let disabledUserId: string | undefined;
    try {
      return await this.database.transaction(async (tx) => {
        const proof = await prove(tx);
        const { user, methods } = proof;
        if (user.disabled) {
          disabledUserId = user.id;
          throw GatehouseError.from(ACCOUNT_DISABLED);
        }
        if (!user.twoFactorEnabled || methods.includes('mfa')) return this.admit(tx, client, proof);
        const challengeToken = await challenges.issue(tx, { userId: user.id }, { methods });
        return { challengeToken, expiresIn: challenges.ttlMs / 1000 };
      });
    } catch (error) {
      if (disabledUserId) await this.recordRefusal(client, disabledUserId);
      throw error;
    }
  }

  /** For proofs that cannot be challenged: a new user's, or one that holds a second factor. */
  async enterUnchallenged(client: Client, prove: (tx: Transaction) => Promise<Proof>): Promise<Grant> {
    const outcome = await this.enter(client, prove);
    if ('challengeToken' in outcome)
      throw new GatehouseError('TWO_FACTOR_REQUIRED', 'Sign in with your second factor.');
    return outcome;
  }

  private async admit(tx: Transaction, client: Client, { user, methods }: Proof): Promise<Grant> {
    const userId = user.id;
    await this.users.rememberLanguage(tx, user, client);
    const session = await this.sessions.open(tx, client, {
      userId,
      teamId: await startingTeamId(tx, user, this.teamRoles),
      methods,
    });
    await this.audit.record(tx, { userId, client }, 'sign_in.succeeded', {
      userId,
      details: { sessionId: session.id, methods },
    });
    return this.grants.full(tx, session);
  }

  private recordRefusal(client: Client, userId: string): Promise<void> {
    return this.database.transaction((tx) =>
      this.audit.record(tx, { userId: null, client }, 'sign_in.failed', {
        userId,
        details: { reason: 'ACCOUNT_DISABLED' },
      }),
    );
  }
}
