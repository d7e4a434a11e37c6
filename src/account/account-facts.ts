import { In, MoreThan } from 'typeorm';
import type { BatchLoad } from '../access/visit.js';
import { AuditEvent } from '../audit/audit-event.entity.js';
import type { Database } from '../storage/database.js';
import { SecondFactor } from '../two-factor/second-factor.entity.js';
import { verificationLinks } from '../users/verification-links.js';
import type { Removed } from './account-facts.type.js';

/** Long enough for a second factor between the link and the session. */
const CLAIM_NEWS_MS = 10 * 60_000;

/** Reads, in batches, what an account page says beyond the profile. */
export class AccountFacts {
  constructor(private readonly database: Database) {}

  readonly pendingEmails: BatchLoad<string> = async (userIds) => {
    const links = await this.database.read((manager) => verificationLinks.openFor(manager, userIds));
    return new Map(
      links.flatMap(({ userId, payload: { newEmail } }) => (userId && newEmail ? [[userId, newEmail]] : [])),
    );
  };

  /** Only those that are confirmed. */
  readonly secondFactors: BatchLoad<SecondFactor> = async (userIds) => {
    const factors = await this.database.read((manager) =>
      manager.findBy(SecondFactor, { userId: In(userIds) }),
    );
    return new Map(factors.flatMap((factor) => (factor.sealedSecret ? [[factor.userId, factor]] : [])));
  };

  /** A reset is left out: its preview has said what would go, and it brings a password of its own. */
  readonly justRemoved: BatchLoad<Removed> = async (userIds) => {
    const claims = await this.database.read((manager) =>
      manager.find(AuditEvent, {
        where: {
          userId: In(userIds),
          action: 'user.claimed',
          createdAt: MoreThan(Date.now() - CLAIM_NEWS_MS),
        },
        order: { createdAt: 'ASC' },
      }),
    );
    return new Map(
      claims.flatMap(({ userId, details }) => {
        const removed = {
          password: details?.hadPassword === true,
          passkeys: Number(details?.passkeys),
          identities: Number(details?.identities),
          apiKeys: Number(details?.apiKeys),
        };
        return userId && details?.by !== 'reset' && Object.values(removed).some(Boolean)
          ? [[userId, removed]]
          : [];
      }),
    );
  };
}
