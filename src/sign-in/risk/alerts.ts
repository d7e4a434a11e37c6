import { randomInt } from 'node:crypto';
import type { Client } from '../../access/visit.js';
import type { Mail } from '../../mail/mail.js';
import type { RateLimits } from '../../rate-limits/rate-limits.js';
import type { Transaction } from '../../storage/transaction.js';
import type { Vault } from '../../storage/vault.js';
import { readTotpCode } from '../../two-factor/totp.js';
import { notMeLinks } from '../../users/not-me-links.js';
import type { User } from '../../users/user.entity.js';
import type { Reason } from './weigh.js';

/** The mail that an unfamiliar sign-in causes. */
export class Alerts {
  constructor(
    private readonly mail: Mail,
    private readonly vault: Vault,
    private readonly limits: RateLimits,
  ) {}

  async tell(
    tx: Transaction,
    client: Client,
    user: User,
    reasons: Reason[],
    deviceId: string,
  ): Promise<void> {
    const { id: userId, email } = user;
    if (!email) return;
    const url = this.mail.notMeLink(await notMeLinks.issue(tx, { userId, email }, { deviceId }));
    await this.mail.announce(tx, { userId, client }, user, 'unfamiliarSignIn', { url, reasons });
  }

  /** Mails six digits, and gives the hash by which to know them. */
  async mailCode(tx: Transaction, client: Client, user: User, ttlMs: number): Promise<string> {
    await this.limits.spend('mailPerRecipient', `code ${user.email}`);
    const code = String(randomInt(1_000_000)).padStart(6, '0');
    await this.mail.sendCode(tx, client, user, code, ttlMs);
    return this.vault.hash(purposeOf(user), code);
  }

  isCode(user: User, typed: string, hash: string): boolean {
    return this.vault.matches(purposeOf(user), readTotpCode(typed) ?? '', hash);
  }
}

/** A code is void once the account has left the address that it went to. */
const purposeOf = ({ id, email }: User): string => `mailed code ${id} ${email}`;
