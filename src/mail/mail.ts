import type { Actor, Client } from '../access/visit.js';
import { withParameters, type PublicAddress } from '../config/public-address.js';
import type { Settings } from '../config/settings.js';
import { deviceName } from '../languages/device-name.js';
import type { Languages } from '../languages/languages.js';
import { placeName } from '../languages/place-name.js';
import type { Translator } from '../languages/translator.js';
import type { Outbox } from '../outbox/outbox.js';
import type { Locate } from '../places/places.js';
import type { RateLimits } from '../rate-limits/rate-limits.js';
import type { Transaction } from '../storage/transaction.js';
import { layOut } from './layout.js';
import { letters } from './letters.js';
import type { QueuedMail } from './mail-outbox.js';
import type { Circumstances, EveryTemplate, LinkFacts, MailFacts, NoticeFacts } from './templates.js';

interface Recipient {
  /** Null for someone who has no account. Deleting an account withdraws its queued mail. */
  id: string | null;
  email: string | null;
  language: string | null;
}

interface AccountHolder extends Recipient {
  id: string;
  name: string | null;
  emailVerified: boolean;
}

interface LinkHandling {
  ttlMs: number;
  decoy?: boolean;
  /** Its language serves a recipient who has none yet. */
  client: Client | null;
}

/** The pages that links in mail lead to. */
type LinkPage = 'verify-email' | 'reset-password' | 'magic-link' | 'accept-invitation';

interface Dependencies {
  outbox: Outbox<QueuedMail>;
  /** A library user's own. */
  templates: Partial<EveryTemplate>;
  languages: Languages;
  locate: Locate;
  limits: RateLimits;
  address: PublicAddress;
  settings: Pick<
    Settings,
    'appName' | 'appLogo' | 'appColor' | 'appUrl' | 'mailFrom' | 'frontendUrl' | 'hostedPages'
  >;
}

/** Writes mail, and queues it in the transaction that causes it. */
export class Mail {
  constructor(private readonly deps: Dependencies) {}

  /** Built from the settings alone, since a request's Host header is the caller's to choose. */
  link(page: LinkPage, token: string, redirectTo: string | null = null): string {
    const base = this.deps.settings.frontendUrl ?? `${this.deps.address.url}/auth`;
    return withParameters(`${base}/${page}`, { token, ...(redirectTo && { redirectTo }) });
  }

  /** FRONTEND_URL promises only the four paths of `link`, so this page is always ours. */
  notMeLink(token: string): string | null {
    const { settings, address } = this.deps;
    return settings.hostedPages ? withParameters(`${address.url}/auth/not-me`, { token }) : null;
  }

  /** Checks where a link is to end. It throws, so call it before any limit is spent. */
  destination(target: string | null | undefined): string | null {
    return typeof target === 'string' ? this.deps.address.parseRedirect(target) : null;
  }

  /** What to write to someone in: their own language, or else the client's, or else the default. */
  translatorFor({ language }: Pick<Recipient, 'language'>, client: Client | null): Translator {
    const { languages } = this.deps;
    return languages.translator(languages.match(language) ?? client?.languages);
  }

  /** Mails a link that was just issued and lasts `ttlMs`. */
  sendLink<Kind extends keyof LinkFacts>(
    tx: Transaction,
    recipient: Recipient,
    kind: Kind,
    facts: MailFacts[Kind],
    { ttlMs, decoy = false, client }: LinkHandling,
  ): Promise<void> {
    const t = this.translatorFor(recipient, client);
    return this.queue(tx, recipient, t, kind, facts, { decoy, expiresAt: Date.now() + ttlMs });
  }

  sendCode(tx: Transaction, client: Client, user: AccountHolder, code: string, ttlMs: number): Promise<void> {
    const t = this.translatorFor(user, client);
    const facts = { code, ...this.circumstances(t, user, client) };
    return this.queue(tx, user, t, 'signInCode', facts, { decoy: false, expiresAt: Date.now() + ttlMs });
  }

  /** Tells a user about a change to their account. A flood of these is dropped, and the change goes ahead. */
  async announce<Kind extends keyof NoticeFacts>(
    tx: Transaction,
    actor: Actor,
    user: AccountHolder,
    kind: Kind,
    facts: NoticeFacts[Kind],
  ): Promise<void> {
    // Each change has its own count, so that a flood of one cannot hide another.
    const topic = 'change' in facts ? String(facts.change) : kind;
    if (!user.email || !(await this.deps.limits.allows('noticesPerRecipient', `${topic} ${user.email}`)))
      return;
    const client = ownClient(actor, user);
    const t = this.translatorFor(user, client);
    const told = { ...facts, ...this.circumstances(t, user, client) } as MailFacts[Kind];
    await this.queue(tx, user, t, kind, told, { decoy: false, expiresAt: null });
  }

  private circumstances(t: Translator, user: AccountHolder, client: Client | null): Circumstances {
    const { hostedPages, appUrl, frontendUrl } = this.deps.settings;
    const pages = `${this.deps.address.url}/auth`;
    // FRONTEND_URL promises only the four paths of `link`.
    const app = appUrl ?? (frontendUrl ? new URL('/', frontendUrl).href : null);
    // An address that is not verified may be a stranger's, by a slip.
    const ipAddress = client && user.emailVerified ? client.address : null;
    return {
      name: user.name,
      time: new Date(Date.now()),
      byAdmin: client === null,
      device: client && deviceName(t, client.userAgent),
      ipAddress,
      place: placeName(t, this.deps.locate(ipAddress)),
      accountUrl: hostedPages ? `${pages}/account` : app,
      resetUrl: hostedPages ? `${pages}/forgot-password` : null,
    };
  }

  /** Does nothing for a user who has no address. */
  private async queue<Kind extends keyof MailFacts>(
    tx: Transaction,
    { id, email: to }: Recipient,
    t: Translator,
    kind: Kind,
    facts: MailFacts[Kind],
    handling: Pick<QueuedMail, 'decoy' | 'expiresAt'>,
  ): Promise<void> {
    if (!to) return;
    const { outbox, templates, address, settings } = this.deps;
    const { appName, appColor: colour, appLogo } = settings;
    const brand = { appName, colour, logoUrl: appLogo ? `${address.url}/auth/logo` : null };
    const told = { ...facts, appName, to, language: t.language };
    const { subject, text, html } = templates[kind]?.(told) ?? layOut(t, brand, letters[kind](t, told));
    await outbox.add(tx, { from: this.sender, to, subject, text, html, ...handling }, id);
  }

  private get sender(): string {
    const { address, settings } = this.deps;
    const { hostname } = new URL(address.url);
    const domain = /^[\d.]+$|:/.test(hostname) ? 'localhost' : hostname;
    return settings.mailFrom ?? `${JSON.stringify(settings.appName)} <no-reply@${domain}>`;
  }
}

/** The actor's client, if the actor is this user. An ADMIN's device and language say nothing about them. */
export function ownClient({ userId, client }: Actor, user: { id: string }): Client | null {
  return userId === user.id ? client : null;
}
