import 'reflect-metadata';
import { ApiKey } from '../api-keys/api-key.entity.js';
import { AuditEvent } from '../audit/audit-event.entity.js';
import { SignInDay } from '../audit/sign-in-day.entity.js';
import { OutboxJob } from '../outbox/outbox-job.entity.js';
import { SessionChange } from '../sessions/session-change.entity.js';
import { Session } from '../sessions/session.entity.js';
import { Installation } from '../storage/installation.entity.js';
import { CustomRole } from '../teams/custom-role.entity.js';
import { Invitation } from '../teams/invitation.entity.js';
import { Membership } from '../teams/membership.entity.js';
import { OwnerlessTeam } from '../teams/ownerless-team.entity.js';
import { SsoConnection } from '../teams/sso-connection.entity.js';
import { TeamDomain } from '../teams/team-domain.entity.js';
import { TeamTerm } from '../teams/team-term.entity.js';
import { Team } from '../teams/team.entity.js';
import { SigningKey } from '../tokens/signing-key.entity.js';
import { SecondFactor } from '../two-factor/second-factor.entity.js';
import { Identity } from '../users/identity.entity.js';
import { KnownDevice } from '../users/known-device.entity.js';
import { OneTimeToken } from '../users/one-time-token.entity.js';
import { Passkey } from '../users/passkey.entity.js';
import { UserTerm } from '../users/user-term.entity.js';
import { User } from '../users/user.entity.js';

export const entities = [
  ApiKey,
  AuditEvent,
  CustomRole,
  Identity,
  Installation,
  Invitation,
  KnownDevice,
  Membership,
  OneTimeToken,
  OutboxJob,
  OwnerlessTeam,
  Passkey,
  SecondFactor,
  Session,
  SessionChange,
  SignInDay,
  SigningKey,
  SsoConnection,
  Team,
  TeamDomain,
  TeamTerm,
  User,
  UserTerm,
];
