import type { EntityManager } from 'typeorm';
import type { Actor, Client } from '../access/visit.js';
import type { ApiKeys } from '../api-keys/api-keys.js';
import type { Audit } from '../audit/audit.js';
import { GatehouseError } from '../errors.js';
import type { Mail } from '../mail/mail.js';
import type { Passwords } from '../passwords/passwords.js';
import type { RateLimits } from '../rate-limits/rate-limits.js';
import type { Database } from '../storage/database.js';
import type { Transaction } from '../storage/transaction.js';
import type { CodeChecker } from '../two-factor/code-checker.js';
import { SecondFactor } from '../two-factor/second-factor.entity.js';
import { DEAD_LINK, OneTimeTokens } from '../users/one-time-tokens.js';
import { parseEmail } from '../users/user-input.js';
import type { User } from '../users/user.entity.js';
import type { AddressClaims } from './address-claims.js';
import type { PasswordChanges } from './password-changes.js';
import { recipientAt } from './recipient-at.js';
import { remainingWaysIn, removeWayIn } from './remaining-ways-in.js';
import type { ResetPreview, WayIn } from './reset-preview.type.js';
import { peekAtLink, spendLink } from './spend-link.js';

const resetLinks = new OneTimeTokens<null>('reset_password', 3_600_000, DEAD_LINK);

interface ResetWish {
  newPassword: string;
  /** The ways in that stay. Naming these, and not the others, also removes one that an intruder has just added. */
  keepOnly: readonly string[] | null;
  code: string | null;
}

interface Dependencies {
  database: Database;
  passwords: Passwords;
  passwordChanges: PasswordChanges;
  claims: AddressClaims;
  apiKeys: ApiKeys;
  codes: CodeChecker;
  audit: Audit;
  mail: Mail;
  limits: RateLimits;
}

export class PasswordResets {
  constructor(private readonly deps: Dependencies) {}

  /** An unknown address gets the same statements, for a token that fits no user and a mail that is never sent. */
  async request(client: Client, typed: string, target: string | null): Promise<void> {
    const { database, mail, limits } = this.deps;
    const email = parseEmail(typed);
    const redirectTo = mail.destination(target);
    await limits.spendOnMail('reset', email, client);
    await database.transaction(async (tx) =>
      this.mailLink(tx, client, { ...(await recipientAt(tx, email)), email }, redirectTo),
    );
  }

  async mailLink(
    tx: Transaction,
    client: Client,
    recipient: Pick<User, 'email' | 'language'> & { id: string | null },
    redirectTo: string | null,
  ): Promise<void> {
    const { id, email } = recipient;
    const token = await resetLinks.issue(tx, { userId: id, email }, null);
    const url = this.deps.mail.link('reset-password', token, redirectTo);
    const handling = { ttlMs: resetLinks.ttlMs, decoy: id === null, client };
    await this.deps.mail.sendLink(tx, recipient, 'resetPassword', { url }, handling);
  }

  /**
   * A mailbox opens an account that has no second factor, so its holder learns nothing here that a magic link
   * would not show. Behind a second factor they get kinds and dates, and no text of the user's.
   */
  preview(token: string): Promise<ResetPreview> {
    return this.deps.database.read(async (manager) => {
      const {
        id: userId,
        email,
        emailVerified,
        twoFactorEnabled,
      } = await peekAtLink(manager, resetLinks, token);
      const waysIn = await remainingWaysIn(manager, userId);
      return {
        email: email ?? '',
        waysIn: twoFactorEnabled ? waysIn.map((way) => ({ ...way, name: null })) : waysIn,
        twoFactorEnabled,
        twoFactorAddedAt: (await manager.findOneBy(SecondFactor, { userId }))?.confirmedAt ?? null,
        removesAll: !emailVerified,
      };
    });
  }

  /** It opens no session, so the next sign-in still asks for the second factor. */
  async reset(client: Client, token: string, wish: ResetWish): Promise<void> {
    const { database, passwords, codes } = this.deps;
    // No hash is spent on a made-up token, nor on a wish that will be refused.
    const userId = await database.read(async (manager) => {
      const user = await peekAtLink(manager, resetLinks, token);
      await unwantedWaysIn(manager, user, wish);
      return user.id;
    });
    const apply = async (): Promise<void> => {
      const passwordHash = await passwords.hashNew(wish.newPassword, 'newPassword');
      await database.transaction((tx) => this.takeBack(tx, { userId, client }, token, passwordHash, wish));
    };
    await (wish.code ? codes.attempt({ userId: null, client }, userId, wish.code, apply) : apply());
  }

  private async takeBack(
    tx: Transaction,
    actor: Actor & { userId: string },
    token: string,
    passwordHash: string,
    wish: ResetWish,
  ): Promise<void> {
    const { passwordChanges, claims, apiKeys, codes, audit } = this.deps;
    const { user } = await spendLink(tx, resetLinks, token);
    if (wish.code) await codes.spend(tx, actor, user.id, wish.code);
    // Asked again under the lock: a passkey or a second factor may have been added since.
    const unwanted = await unwantedWaysIn(tx.manager, user, wish);
    for (const way of unwanted) await removeWayIn(tx, audit, actor, way);
    // A reset is how an owner takes an account back, and whoever held it may have made a key.
    const revokedApiKeys = await apiKeys.revokeAll(tx, actor, user.id);
    await claims.claim(tx, actor.client, user, 'reset');
    const passkeys = unwanted.filter(({ provider }) => provider === null).length;
    const removed = { passkeys, identities: unwanted.length - passkeys, apiKeys: revokedApiKeys };
    await passwordChanges.replace(tx, actor, user, passwordHash, { removed });
  }
}

/**
 * What the reset removes. A passkey is how an owner gets in when their mailbox is stolen, so where there is a
 * second factor, the mailbox alone removes nothing. Whoever made an unverified account has no such standing.
 */
async function unwantedWaysIn(
  manager: EntityManager,
  user: User,
  { keepOnly, code }: ResetWish,
): Promise<WayIn[]> {
  const waysIn = await remainingWaysIn(manager, user.id);
  if (!user.emailVerified) return waysIn;
  const unwanted = keepOnly ? waysIn.filter(({ id }) => !keepOnly.includes(id)) : [];
  if (unwanted.length > 0 && user.twoFactorEnabled && !code) {
    throw new GatehouseError(
      'TWO_FACTOR_REQUIRED',
      'Give a second-factor code to remove a passkey or a provider.',
    );
  }
  return unwanted;
}
