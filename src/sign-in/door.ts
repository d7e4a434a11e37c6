import type { Policy } from '../access/parse-guard.js';
import type { Client } from '../access/visit.js';
import type { Audit } from '../audit/audit.js';
import type { Settings } from '../config/settings.js';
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
import type { Alerts } from './risk/alerts.js';
import type { Assessment, KnownDevices } from './risk/known-devices.js';

/** Who someone has proved to be. The user's row is locked, or new. */
interface Proof {
  user: User;
  /** As in RFC 8176. `mfa` among them says that a second factor is already passed. */
  methods: readonly string[];
  /** The team's identity provider that gave it. */
  connectionId?: string | undefined;
}

export interface Challenge {
  challengeToken: string;
  expiresIn: number;
  method: 'APP' | 'EMAIL';
}

/** A challenge remembers how the first factor was proved, and the code if one was mailed. */
export const challenges = new OneTimeTokens<Omit<Proof, 'user'> & { codeHash?: string | undefined }>(
  'two_factor_challenge',
  5 * 60_000,
  'This challenge has expired or was already used. Sign in again.',
);

interface Dependencies {
  database: Database;
  policy: Policy;
  users: Users;
  sessions: Sessions;
  grants: Grants;
  devices: KnownDevices;
  alerts: Alerts;
  audit: Audit;
  settings: Pick<Settings, 'signInRisk'>;
}

/** The one door. Each way in only proves who someone is; this decides whether a session opens. */
export class Door {
  constructor(private readonly deps: Dependencies) {}

  /**
   * `prove` runs in the same transaction as the rest, so whatever it spends or creates is undone if the
   * door stays shut, and no change of password or status can come between the proof and the session.
   */
  async enter(client: Client, prove: (tx: Transaction) => Promise<Proof>): Promise<Grant | Challenge> {
    let disabledUserId: string | undefined;
    try {
      return await this.deps.database.transaction(async (tx) => {
        const proof = await prove(tx);
        if (!proof.user.disabled) return this.decide(tx, client, proof);
        disabledUserId = proof.user.id;
        throw GatehouseError.from(ACCOUNT_DISABLED);
      });
    } catch (error) {
      if (disabledUserId) await this.recordRefusal(client, disabledUserId);
      throw error;
    }
  }

  /** For proofs that cannot be challenged: a new user's, or one that holds a code. */
  async enterUnchallenged(client: Client, prove: (tx: Transaction) => Promise<Proof>): Promise<Grant> {
    const outcome = await this.enter(client, prove);
    if ('challengeToken' in outcome)
      throw new GatehouseError('TWO_FACTOR_REQUIRED', 'Sign in with your second factor.');
    return outcome;
  }

  private async decide(tx: Transaction, client: Client, proof: Proof): Promise<Grant | Challenge> {
    const { devices, alerts, audit, settings } = this.deps;
    const { user, methods } = proof;
    if (user.twoFactorEnabled && !methods.includes('mfa')) return challenge(tx, proof);
    if (settings.signInRisk === 'off') return this.admit(tx, client, proof);

    const assessment = await devices.assess(tx, client, user.id);
    const { reasons } = assessment;
    // A code to an address that is not verified might reach nobody, and so lock the user out.
    const needsCode =
      settings.signInRisk === 'challenge' &&
      reasons.length > 0 &&
      methods.join() === 'pwd' &&
      user.emailVerified;
    if (!needsCode) return this.admit(tx, client, proof, assessment);
    await audit.record(tx, { userId: null, client }, 'sign_in.challenged', {
      userId: user.id,
      details: { reasons },
    });
    return challenge(tx, proof, await alerts.mailCode(tx, client, user, challenges.ttlMs));
  }

  private async admit(
    tx: Transaction,
    client: Client,
    proof: Proof,
    assessment?: Assessment,
  ): Promise<Grant> {
    const { policy, users, sessions, grants, alerts, audit } = this.deps;
    const { user, methods, connectionId } = proof;
    const [userId, reasons] = [user.id, assessment?.reasons ?? []];
    await users.rememberLanguage(tx, user, client);
    const teamId = await startingTeamId(tx, user, policy.teamRoles);
    const session = await sessions.open(tx, client, { userId, teamId, methods, connectionId });
    await audit.record(tx, { userId, client }, 'sign_in.succeeded', {
      userId,
      details: { sessionId: session.id, methods, ...(reasons.length > 0 && { reasons }) },
    });
    const deviceId = await assessment?.remember();
    if (deviceId && reasons.length > 0) await alerts.tell(tx, client, user, reasons, deviceId);
    return grants.full(tx, session);
  }

  private recordRefusal(client: Client, userId: string): Promise<void> {
    const { database, audit } = this.deps;
    return database.transaction((tx) =>
      audit.record(tx, { userId: null, client }, 'sign_in.failed', {
        userId,
        details: { reason: 'ACCOUNT_DISABLED' },
      }),
    );
  }
}

async function challenge(tx: Transaction, { user, ...proof }: Proof, codeHash?: string): Promise<Challenge> {
  return {
    challengeToken: await challenges.issue(tx, { userId: user.id }, { ...proof, codeHash }),
    expiresIn: challenges.ttlMs / 1000,
    method: codeHash ? 'EMAIL' : 'APP',
  };
}
