import type { Actor, Client, Visit } from '../access/visit.js';
import type { Audit } from '../audit/audit.js';
import { badInput, GatehouseError } from '../errors.js';
import { ownClient, type Mail } from '../mail/mail.js';
import type { RateLimits } from '../rate-limits/rate-limits.js';
import type { Profiles } from '../sessions/profiles.js';
import type { Sessions } from '../sessions/sessions.js';
import type { Database } from '../storage/database.js';
import type { Transaction } from '../storage/transaction.js';
import { voidAllTokens } from '../users/one-time-tokens.js';
import { parseEmail } from '../users/user-input.js';
import { usernameIsAddress, type User } from '../users/user.entity.js';
import { cancelAddressChange, verificationLinks } from '../users/verification-links.js';
import { spendLink } from './spend-link.js';

interface Dependencies {
  database: Database;
  sessions: Sessions;
  audit: Audit;
  profiles: Profiles;
  mail: Mail;
  limits: RateLimits;
}

/** Verifies and changes the address of an account. */
export class EmailAddresses {
  constructor(private readonly deps: Dependencies) {}

  /** For an address that an account has just been given. One that has had too many can still ask for its link. */
  async sendVerification(
    tx: Transaction,
    actor: Actor,
    user: User,
    redirectTo: string | null = null,
  ): Promise<void> {
    if (await this.deps.limits.allows('mailPerRecipient', `welcome ${user.email ?? user.id}`))
      await this.mailLink(tx, ownClient(actor, user), user, redirectTo);
  }

  private async mailLink(
    tx: Transaction,
    client: Client | null,
    user: User,
    redirectTo: string | null,
  ): Promise<void> {
    if (!user.email || user.emailVerified) return;
    const { mail } = this.deps;
    const token = await verificationLinks.issue(
      tx,
      { userId: user.id, email: user.email },
      { newEmail: null },
    );
    const url = mail.link('verify-email', token, redirectTo);
    await mail.sendLink(tx, user, 'verifyEmail', { url }, { ttlMs: verificationLinks.ttlMs, client });
  }

  async resendVerification(visit: Visit, target: string | null): Promise<void> {
    const { database, sessions, mail, limits } = this.deps;
    const { email } = visit.principal.user;
    if (!email)
      throw new GatehouseError('CONFLICT', 'This account has no email address. Add one with changeEmail.');
    const redirectTo = mail.destination(target);
    await limits.spendOnMail('verification', email, visit.client);
    await database.transaction(async (tx) =>
      this.mailLink(tx, visit.client, await sessions.lockCaller(tx, visit), redirectTo),
    );
  }

  /** Whether the new address is taken shows only when its link is used, and so only to its owner. */
  async requestChange(visit: Visit, typed: string, target: string | null): Promise<void> {
    const { database, sessions, mail, limits, audit } = this.deps;
    const newEmail = parseEmail(typed, 'newEmail');
    if (newEmail === visit.principal.user.email) throw badInput('newEmail', 'That is already your address.');
    const redirectTo = mail.destination(target);
    await limits.spendOnMail('change', newEmail, visit.client);
    await database.transaction(async (tx) => {
      const user = await sessions.lockCaller(tx, visit);
      // Only the latest request stands, so that a mistyped address cannot take the account later.
      await cancelAddressChange(tx, user.id);
      const token = await verificationLinks.issue(tx, { userId: user.id, email: user.email }, { newEmail });
      const url = mail.link('verify-email', token, redirectTo);
      const handling = { ttlMs: verificationLinks.ttlMs, client: visit.client };
      await mail.sendLink(tx, { ...user, email: newEmail }, 'confirmEmailChange', { url }, handling);
      await mail.announce(tx, visit, user, 'emailChangeRequested', { newEmail });
      await audit.record(tx, visit, 'email.change_requested', { userId: user.id, email: newEmail });
    });
  }

  cancelChange(visit: Visit): Promise<void> {
    const { database, sessions, audit } = this.deps;
    return database.transaction(async (tx) => {
      const { id: userId } = await sessions.lockCaller(tx, visit);
      if (await cancelAddressChange(tx, userId))
        await audit.record(tx, visit, 'email.change_cancelled', { userId });
    });
  }

  verify(visit: Visit, token: string): Promise<void> {
    return this.deps.database.transaction(async (tx) => {
      const { user, payload } = await spendLink(tx, verificationLinks, token);
      const actor = { userId: user.id, client: visit.client };
      if (payload.newEmail)
        await this.move(tx, actor, user, { email: payload.newEmail, emailVerified: true });
      else await this.deps.profiles.apply(tx, actor, user, { emailVerified: true });
    });
  }

  /** Gives a locked user another address. The old one is told, and neither it nor its links sign in any more. */
  async move(
    tx: Transaction,
    actor: Actor,
    user: User,
    to: Pick<User, 'email' | 'emailVerified'>,
  ): Promise<void> {
    const username = usernameIsAddress(user) ? null : user.username;
    if (!to.email && !username)
      throw badInput('email', 'This account has no username of its own, so it needs its email to sign in.');
    await voidAllTokens(tx, user);
    const former = { ...user };
    await this.deps.profiles.apply(tx, actor, user, { ...to, username });
    await this.deps.mail.announce(tx, actor, former, 'emailChanged', { newEmail: to.email });
    await this.sendVerification(tx, actor, user);
  }
}
