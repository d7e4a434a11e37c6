import type { Actor } from '../access/visit.js';
import type { Logger } from '../config/logger.js';
import { orderedId } from '../storage/ordered-id.js';
import type { Transaction } from '../storage/transaction.js';
import { AuditEvent, type AuditAction, type AuditDetails } from './audit-event.entity.js';

interface Subject {
  userId?: string | null;
  teamId?: string | null;
  email?: string;
  details?: AuditDetails;
}

/** Runs in the transaction of the event. */
type Listener = (tx: Transaction, event: AuditEvent) => Promise<void> | void;

export class Audit {
  private readonly listeners: Listener[] = [];

  constructor(private readonly logger: Logger) {}

  listen(listener: Listener): void {
    this.listeners.push(listener);
  }

  /** Written in the transaction of the change, so that neither exists without the other. */
  async record(tx: Transaction, actor: Actor, action: AuditAction, subject: Subject): Promise<void> {
    const { userId = null, teamId = null, email = null, details = null } = subject;
    const facts = { actorId: actor.userId, userId, teamId, ipAddress: actor.client.address };
    const event: AuditEvent = { id: orderedId(), action, ...facts, email, details, createdAt: Date.now() };
    await tx.manager.insert(AuditEvent, event);
    for (const listener of this.listeners) await listener(tx, event);
    tx.afterCommit(() => this.logger.info({ ...details, ...facts }, action));
  }
}
