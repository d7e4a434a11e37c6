import 'reflect-metadata';
import { AuditEvent } from '../audit/audit-event.entity.js';
import { SessionChange } from '../sessions/session-change.entity.js';
import { Session } from '../sessions/session.entity.js';
import { Installation } from '../storage/installation.entity.js';
import { Membership } from '../teams/membership.entity.js';
import { Team } from '../teams/team.entity.js';
import { SigningKey } from '../tokens/signing-key.entity.js';
import { SecondFactor } from '../two-factor/second-factor.entity.js';
import { OneTimeToken } from '../users/one-time-token.entity.js';
import { User } from '../users/user.entity.js';

export const entities = [
  AuditEvent,
  Installation,
  Membership,
  OneTimeToken,
  SecondFactor,
  Session,
  SessionChange,
  SigningKey,
  Team,
  User,
];
