import { withParameters, type PublicAddress } from '../config/public-address.js';
import type { Settings } from '../config/settings.js';
import type { Outbox } from '../outbox/outbox.js';
import type { RateLimits } from '../rate-limits/rate-limits.js';
import type { Transaction } from '../storage/transaction.js';
import type { QueuedMail } from './mail-outbox.js';
import type { MailFacts, MailTemplates } from './templates.js';

interface Recipient {
  /** Null for someone who has no account. */
  id: string | null;
  email: string | null;
}

/** The pages that links in mail lead to. */
type LinkPage = 'verify-email' | 'reset-password' | 'magic-link' | 'accept-invitation';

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
  link(page: LinkPage, token: string, redirectTo: string | null = null): string {
    const base = this.settings.frontendUrl ?? `${this.address.url}/auth`;
    return withParameters(`${base}/${page}`, { token, ...(redirectTo && { redirectTo }) });
  }

  /** Checks where a link is to end. It throws, so call it before any limit is spent. */
  destination(target: string | null | undefined): string | null {
    return typeof target === 'string' ? this.address.parseRedirect(target) : null;
  }

  /** Mails a link that was just issued and lasts `ttlMs`. */
  sendLink<Kind extends keyof MailFacts>(
    tx: Transaction,
    recipient: Recipient,
    kind: Kind,
    facts: MailFacts[Kind],
    { ttlMs, decoy = false }: { ttlMs: number; decoy?: boolean },
  ): Promise<void> {
    return this.queue(tx, recipient, kind, facts, { decoy, expiresAt: Date.now() + ttlMs });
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
      await this.queue(tx, user, kind, facts, { decoy: false, expiresAt: null });
  }

  /** Does nothing for a user who has no address. */
  private async queue<Kind extends keyof MailFacts>(
    tx: Transaction,
    { id, email: to }: Recipient,
    kind: Kind,
    facts: MailFacts[Kind],
    handling: Pick<QueuedMail, 'decoy' | 'expiresAt'>,
  ): Promise<void> {
    if (!to) return;
    const { subject, text, html } = this.templates[kind]({ ...facts, appName: this.settings.appName, to });
    await this.outbox.add(tx, { from: this.sender, to, subject, text, html, ...handling }, id);
  }

  private get sender(): string {
    const { hostname } = new URL(this.address.url);
    const domain = /^[\d.]+$|:/.test(hostname) ? 'localhost' : hostname;
    return this.settings.mailFrom ?? `${JSON.stringify(this.settings.appName)} <no-reply@${domain}>`;
  }
}
