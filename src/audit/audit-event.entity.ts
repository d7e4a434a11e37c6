import { Column, Entity, Index } from 'typeorm';
import { ID_LENGTH, IdColumn, StringColumn, TimeColumn } from '../storage/columns.js';

export const AUDIT_ACTIONS = [
  'sign_in.succeeded',
  'sign_in.failed',
  'sign_in.challenged',
  'sign_in.disowned',
  'session.reauthenticated',
  'session.ended',
  'session.token_replayed',
  'user.created',
  'user.updated',
  'user.claimed',
  'user.deleted',
  'users.imported',
  'email.change_requested',
  'email.change_cancelled',
  'password.changed',
  'identity.linked',
  'identity.unlinked',
  'passkey.added',
  'passkey.deleted',
  'api_key.created',
  'api_key.revoked',
  'two_factor.enabled',
  'two_factor.disabled',
  'two_factor.failed',
  'two_factor.recovery_code_used',
  'two_factor.recovery_codes_replaced',
  'keys.rotated',
  'team.created',
  'team.updated',
  'team.deleted',
  'custom_role.created',
  'custom_role.updated',
  'custom_role.deleted',
  'domain.added',
  'domain.verified',
  'domain.removed',
  'sso_connection.created',
  'sso_connection.updated',
  'sso_connection.deleted',
  'invitation.created',
  'invitation.revoked',
  'invitation.declined',
  'membership.created',
  'membership.updated',
  'membership.deleted',
] as const;

export type AuditAction = (typeof AUDIT_ACTIONS)[number];

export type AuditDetails = Record<string, string | number | boolean | null | readonly string[]>;

/** It has no foreign keys, since the record of a deletion outlives what was deleted. */
@Entity('audit_events')
@Index('audit_events_created', ['createdAt', 'id'])
@Index('audit_events_by_action', ['action', 'createdAt', 'id'])
@Index('audit_events_by_actor_time', ['actorId', 'createdAt', 'id'])
@Index('audit_events_by_ip', ['ipAddress', 'createdAt', 'id'])
@Index('audit_events_by_user', ['userId', 'createdAt', 'id'])
@Index('audit_events_by_team', ['teamId', 'createdAt', 'id'])
@Index('audit_events_by_email', ['email'])
export class AuditEvent {
  @IdColumn()
  id!: string;

  @StringColumn(64)
  action!: AuditAction;

  @StringColumn(ID_LENGTH, { nullable: true })
  actorId!: string | null;

  @StringColumn(ID_LENGTH, { nullable: true })
  userId!: string | null;

  @StringColumn(ID_LENGTH, { nullable: true })
  teamId!: string | null;

  @StringColumn(64, { nullable: true })
  ipAddress!: string | null;

  /** An address that the event is about. It is kept apart from `details`, so that a deletion can find it. */
  @StringColumn(254, { nullable: true })
  email!: string | null;

  @Column('simple-json', { nullable: true })
  details!: AuditDetails | null;

  @TimeColumn()
  createdAt!: number;
}

/** As readers are shown them. */
export function detailsOf({ details, email }: AuditEvent): AuditDetails | null {
  return email ? { ...details, email } : details;
}
