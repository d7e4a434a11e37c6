import type { AuditAction, AuditEvent } from '../audit/audit-event.entity.js';
import type { Transaction } from '../storage/transaction.js';
import { Team } from '../teams/team.entity.js';
import { profileOf, User } from '../users/user.entity.js';

/** Every change is audited, so the audit trail is where webhooks come from. */
const TYPES: Partial<Record<AuditAction, string>> = {
  'user.created': 'user.created',
  'user.updated': 'user.updated',
  'two_factor.enabled': 'user.updated',
  'two_factor.disabled': 'user.updated',
  'user.deleted': 'user.deleted',
  'team.created': 'team.created',
  'team.updated': 'team.updated',
  'team.deleted': 'team.deleted',
  'custom_role.created': 'custom_role.created',
  'custom_role.updated': 'custom_role.updated',
  'custom_role.deleted': 'custom_role.deleted',
  'membership.created': 'membership.created',
  'membership.updated': 'membership.updated',
  'membership.deleted': 'membership.deleted',
};

/** The body of the webhook for an audit event, with its subject as it is in that transaction. Null if it has none. */
export async function webhookBody(tx: Transaction, event: AuditEvent): Promise<string | null> {
  const type = TYPES[event.action];
  return type
    ? JSON.stringify({ type, timestamp: iso(event.createdAt), data: await subjectOf(tx, type, event) })
    : null;
}

async function subjectOf(
  tx: Transaction,
  type: string,
  { userId, teamId, details }: AuditEvent,
): Promise<object> {
  const { role, customRoleId, roleName, base, scopes } = details ?? {};
  if (type.startsWith('membership.')) return { teamId, userId, role, customRoleId };
  if (type.startsWith('custom_role.')) return { id: customRoleId, teamId, name: roleName, base, scopes };
  if (type.startsWith('team.')) {
    const team = await tx.manager.findOneBy(Team, { id: teamId ?? '' });
    if (!team) return { id: teamId };
    return { id: team.id, name: team.name, require2FA: team.require2FA, createdAt: iso(team.createdAt) };
  }
  const user = await tx.manager.findOneBy(User, { id: userId ?? '' });
  return user ? { ...profileOf(user), createdAt: iso(user.createdAt) } : { id: userId };
}

function iso(time: number): string {
  return new Date(time).toISOString();
}
