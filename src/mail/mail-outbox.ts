import { Outbox, type OutboxDependencies } from '../outbox/outbox.js';
import type { Mailer, MailMessage } from './mailer.js';

export interface QueuedMail extends Omit<MailMessage, 'id'> {
  /** A decoy costs the request as much as a real message, and is never sent. */
  decoy: boolean;
  /** When its link expires. Null if it has none. */
  expiresAt: number | null;
}

/** The queue that hands mail to `mailer`, for as long as it is worth sending. */
export function mailOutbox(deps: OutboxDependencies, mailer: Mailer): Outbox<QueuedMail> {
  return new Outbox<QueuedMail>(deps, 'mail', async ({ decoy, expiresAt, ...message }, id) => {
    if (decoy) return;
    if (Date.now() >= (expiresAt ?? Infinity))
      deps.logger.warn({ job: id }, 'Dropped a mail whose link expired before it could be sent');
    else await mailer.send({ ...message, id });
  });
}
