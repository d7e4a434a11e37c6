import type { Client } from '../../access/visit.js';
import type { AddressClaims } from '../../account/address-claims.js';
import { recipientAt } from '../../account/recipient-at.js';
import type { Mail } from '../../mail/mail.js';
import type { RateLimits } from '../../rate-limits/rate-limits.js';
import type { Grant } from '../../sessions/grants.js';
import type { Database } from '../../storage/database.js';
import { DEAD_LINK, OneTimeTokens } from '../../users/one-time-tokens.js';
import { parseEmail } from '../../users/user-input.js';
import { User } from '../../users/user.entity.js';
import type { Challenge, Door } from '../door.js';
import type { Registration } from '../registration.js';

const links = new OneTimeTokens<null>('magic_link', 10 * 60_000, DEAD_LINK);

interface Dependencies {
  database: Database;
  door: Door;
  registration: Registration;
  claims: AddressClaims;
  mail: Mail;
  limits: RateLimits;
}

export class MagicLinks {
  constructor(private readonly deps: Dependencies) {}

  /** An address that can neither sign in nor register gets the same statements, and no mail. */
  async request(client: Client, typed: string, target: string | null): Promise<void> {
    const { database, registration, mail, limits } = this.deps;
    const email = parseEmail(typed);
    const redirectTo = mail.destination(target);
    await limits.spendOnMail('magic link', email, client);
    await database.transaction(async (tx) => {
      const { id, language } = await recipientAt(tx, email);
      const url = mail.link('magic-link', await links.issue(tx, { userId: id, email }, null), redirectTo);
      const handling = { ttlMs: links.ttlMs, decoy: id === null && !registration.allows(false), client };
      await mail.sendLink(tx, { id, email, language }, 'magicLink', { url }, handling);
    });
  }

  verify(client: Client, token: string): Promise<Grant | Challenge> {
    const { door, registration, claims } = this.deps;
    return door.enter(client, async (tx) => {
      const { userId, email } = await links.spend(tx, token);
      const known = email ? await tx.lock(User, { email }) : null;
      if (!email || (userId && known?.id !== userId)) throw links.invalid();
      if (known) await claims.claim(tx, client, known, 'link');
      return {
        user: known ?? (await registration.register(tx, client, { email, emailVerified: true })),
        methods: ['email'],
      };
    });
  }
}
