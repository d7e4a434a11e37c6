import type { Client } from '../access/visit.js';
import type { ApiKeys } from '../api-keys/api-keys.js';
import type { Mail } from '../mail/mail.js';
import type { Passwords } from '../passwords/passwords.js';
import type { RateLimits } from '../rate-limits/rate-limits.js';
import type { Database } from '../storage/database.js';
import { DEAD_LINK, OneTimeTokens } from '../users/one-time-tokens.js';
import { parseEmail } from '../users/user-input.js';
import { User } from '../users/user.entity.js';
import type { AddressClaims } from './address-claims.js';
import type { PasswordChanges } from './password-changes.js';
import { spendLink } from './spend-link.js';

const resetLinks = new OneTimeTokens<null>('reset_password', 3_600_000, DEAD_LINK);

interface Dependencies {
  database: Database;
  passwords: Passwords;
  passwordChanges: PasswordChanges;
  claims: AddressClaims;
  apiKeys: ApiKeys;
  mail: Mail;
  limits: RateLimits;
}

export class PasswordResets {
  constructor(private readonly deps: Dependencies) {}

  /** An unknown address gets the same statements, for a token that fits no user and a mail that is never sent. */
  async request(client: Client, typed: string): Promise<void> {
    const { database, mail, limits } = this.deps;
    const email = parseEmail(typed);
    await limits.spendOnMail('reset', email, client);
    await database.transaction(async (tx) => {
      const id = (await tx.manager.findOne(User, { select: { id: true }, where: { email } }))?.id ?? null;
      const token = await resetLinks.issue(tx, { userId: id, email }, null);
      const url = mail.link('reset-password', { token });
      const handling = { ttlMs: resetLinks.ttlMs, decoy: id === null };
      await mail.sendLink(tx, { id, email }, 'resetPassword', { url }, handling);
    });
  }

  /** It opens no session, so the next sign-in still asks for the second factor. */
  async reset(client: Client, token: string, newPassword: string): Promise<void> {
    const { database, passwords, passwordChanges, claims, apiKeys } = this.deps;
    // No hash is spent on a made-up token.
    await database.read((manager) => resetLinks.peek(manager, token));
    const passwordHash = await passwords.hashNew(newPassword, 'newPassword');
    await database.transaction(async (tx) => {
      const { user } = await spendLink(tx, resetLinks, token);
      const actor = { userId: user.id, client };
      // A reset is how an owner takes an account back, and whoever held it may have made a key.
      const revokedApiKeys = await apiKeys.revokeAll(tx, actor, user.id);
      await claims.claim(tx, client, user);
      await passwordChanges.replace(tx, actor, user, passwordHash, { revokedApiKeys });
    });
  }
}
