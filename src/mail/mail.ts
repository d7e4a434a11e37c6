import { withParameters, type PublicAddress } from '../config/public-address.js';
import type { Settings } from '../config/settings.js';
import type { Outbox } from '../outbox/outbox.js';
import type { RateLimits } from '../rate-limits/rate-limits.js';
import type { Transaction } from '../storage/transaction.js';
import type { MailMessage } from './mailer.js';
import type { MailFacts, MailTemplates } from './templates.js';

/** A decoy costs the request as much as a real message, and is never sent. */
export type QueuedMail = Omit<MailMessage, 'id'> & { decoy: boolean };

export interface Recipient {
  /** Null for someone who has no account. */
  id: string | null;
  email: string | null;
}

/** The pages that links in mail lead to. */
export type LinkPage = 'verify-email' | 'reset-password' | 'magic-link' | 'accept-invitation';

/** Writes mail, and queues it in the transaction that causes it. */
export class Mail {
  constructor(
    private readonly outbox: Outbox<QueuedMail>,
    private readonly templates: MailTemplates,
    private readonly limits: RateLimits,
    private readonly address: PublicAddress,
    private readonly settings: Pick<Settings, 'appName' | 'mailFrom' | 'frontendUrl'>,
  ) {}

  /** Built from the settings alone, since a request's Host header is the caller's to choose. */
  link(page: LinkPage, parameters: { token: string; redirectTo?: string }): string {
    return withParameters(`${this.settings.frontendUrl ?? `${this.address.url}/auth`}/${page}`, parameters);
  }

  /** Does nothing for a user who has no address. */
  async send<Kind extends keyof MailFacts>(
    tx: Transaction,
    { id, email }: Recipient,
    kind: Kind,
    facts: MailFacts[Kind],
    decoy = false,
  ): Promise<void> {
    if (!email) return;
    const { subject, text, html } = this.templates[kind]({
      ...facts,
      appName: this.settings.appName,
      to: email,
    });
    await this.outbox.add(tx, { from: this.sender, to: email, subject, text, html, decoy }, id);
  }

  /** Tells a user about a change to their account. A flood of these is dropped, and the change goes ahead. */
  async announce<Kind extends keyof MailFacts>(
    tx: Transaction,
    user: Recipient,
    kind: Kind,
    facts: MailFacts[Kind],
  ): Promise<void> {
    // Each change has its own count, so that a flood of one cannot hide another.
    const topic = 'change' in facts ? facts.change : kind;
    if (user.email && (await this.limits.allows('noticesPerRecipient', `${topic} ${user.email}`)))
      await this.send(tx, user, kind, facts);
  }

  private get sender(): string {
    const { hostname } = new URL(this.address.url);
    const domain = /^[\d.]+$|:/.test(hostname) ? 'localhost' : hostname;
    return this.settings.mailFrom ?? `${JSON.stringify(this.settings.appName)} <no-reply@${domain}>`;
  }
}
