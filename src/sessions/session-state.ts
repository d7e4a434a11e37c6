import type { EntityManager } from 'typeorm';
import type { Principal, Profile, TeamStanding } from '../access/principal.js';
import type { Settings } from '../config/settings.js';
import { GatehouseError, type Refusal } from '../errors.js';
import { profileOf } from '../users/user.entity.js';
import type { EndReason, Session } from './session.entity.js';

export type StateSettings = Pick<Settings, 'sessionMaxAge' | 'sessionIdleTimeout' | 'teamRoles'>;
type SessionTimes = Pick<Session, 'createdAt' | 'lastUsedAt' | 'expiresAt'>;

/** Raise it when the state gains a fact. A key that a replica of another version wrote is then not believed. */
export const STATE_VERSION = 3;

/** All that a guarded request needs to know. This is what the session's key in Redis holds. */
export interface SessionState extends SessionTimes {
  version: number;
  id: string;
  user: Profile;
  team: TeamStanding | null;
  methods: string[];
  provedAt: number;
  endedBecause: EndReason | null;
}

interface StateRow
  extends Profile, Pick<Session, 'methods' | 'provedAt' | 'lastUsedAt' | 'expiresAt' | 'endedBecause'> {
  openedAt: number;
  teamId: string | null;
  teamRole: string;
  require2FA: number;
  connectionId: string | null;
  requiredConnectionId: string | null;
  customRoleId: string | null;
  customRoleName: string;
  customScopes: string;
}

// Written out because it is the one query on the path of every request that Redis cannot answer.
const STATE_QUERY = `
  SELECT u.id, u.name, u.username, u.image, u.email, u.emailVerified, u.role, u.disabled, u.twoFactorEnabled,
    u.createdAt, s.methods, s.provedAt, s.lastUsedAt, s.expiresAt, s.endedBecause, s.createdAt AS openedAt,
    m.teamId, m.role AS teamRole, t.require2FA, r.id AS customRoleId, r.name AS customRoleName,
    r.scopes AS customScopes, s.connectionId, t.requiredConnectionId
  FROM sessions s
  JOIN users u ON u.id = s.userId
  LEFT JOIN memberships m ON m.teamId = s.teamId AND m.userId = s.userId
  LEFT JOIN teams t ON t.id = m.teamId
  LEFT JOIN custom_roles r ON r.id = m.customRoleId AND r.base = m.role
  WHERE s.id = ?`;

export async function readSessionState(
  manager: EntityManager,
  id: string,
  { teamRoles }: StateSettings,
): Promise<SessionState | null> {
  const [row] = await manager.query<StateRow[]>(STATE_QUERY, [id]);
  if (!row) return null;
  return {
    version: STATE_VERSION,
    id,
    user: profileOf({
      ...row,
      emailVerified: isSet(row.emailVerified),
      disabled: isSet(row.disabled),
      twoFactorEnabled: isSet(row.twoFactorEnabled),
    }),
    // A role that has left the ladder grants nothing, not even the team's name in a token.
    team:
      row.teamId && teamRoles.includes(row.teamRole)
        ? {
            id: row.teamId,
            role: row.teamRole,
            require2FA: isSet(row.require2FA),
            ...customRoleIn(row),
            ...ssoStanding(row, row.connectionId),
          }
        : null,
    methods: row.methods.split(','),
    provedAt: row.provedAt,
    createdAt: row.openedAt,
    lastUsedAt: row.lastUsedAt,
    expiresAt: row.expiresAt,
    endedBecause: row.endedBecause,
  };
}

export function ssoStanding(
  { requiredConnectionId }: { requiredConnectionId: string | null },
  connectionId: string | null,
): Pick<TeamStanding, 'awaitsSso'> {
  return requiredConnectionId !== null && requiredConnectionId !== connectionId ? { awaitsSso: true } : {};
}

function customRoleIn(row: StateRow): Pick<TeamStanding, 'customRole'> {
  const { customRoleId: id, customRoleName: name, customScopes } = row;
  return id ? { customRole: { id, name, scopes: JSON.parse(customScopes) as string[] } } : {};
}

/** Both databases hand a boolean back as 0 or 1. */
function isSet(flag: unknown): boolean {
  return flag === 1;
}

/** When the session lapses unless it is used or refreshed. */
export function lapsesAt(
  session: SessionTimes,
  { sessionMaxAge, sessionIdleTimeout }: StateSettings,
): number {
  return Math.min(
    session.expiresAt,
    session.createdAt + sessionMaxAge,
    session.lastUsedAt + (sessionIdleTimeout ?? Infinity),
  );
}

export const SESSION_EXPIRED: Refusal = {
  code: 'SESSION_EXPIRED',
  message: 'This session has ended. Sign in again.',
};
export const ACCOUNT_DISABLED: Refusal = { code: 'ACCOUNT_DISABLED', message: 'This account is disabled.' };
export const TEAM_CHANGED: Refusal = {
  code: 'TOKEN_EXPIRED',
  message: 'The active team has changed since this access token was issued. Refresh it.',
};
const SESSION_REPLACED: Refusal = {
  code: 'SESSION_REPLACED',
  message: 'This session has ended because you signed in somewhere else.',
};

/** Null for a live session. */
export function whyEnded(state: SessionState, settings: StateSettings): Refusal | null {
  if (state.user.disabled) return ACCOUNT_DISABLED;
  if (state.endedBecause === 'replaced') return SESSION_REPLACED;
  return state.endedBecause || lapsesAt(state, settings) <= Date.now() ? SESSION_EXPIRED : null;
}

/** Throws the reason if the session has ended. */
export async function readLiveState(
  manager: EntityManager,
  id: string,
  settings: StateSettings,
): Promise<SessionState> {
  const state = await readSessionState(manager, id, settings);
  const refusal = state && whyEnded(state, settings);
  if (!state || refusal) throw GatehouseError.from(refusal ?? SESSION_EXPIRED);
  return state;
}

export function principalOf(state: SessionState, expiresAt: number, checkedAt: number): Principal {
  const { id, user, team, methods, provedAt } = state;
  // Copies, since the state serves later requests too, and a library user's resolver could change them.
  return {
    user: { ...user },
    team: team && copyOf(team),
    sessionId: id,
    methods: methods.slice(),
    twoFactor: methods.includes('mfa'),
    provedAt,
    checkedAt,
    expiresAt,
    scopes: null,
  };
}

function copyOf(team: TeamStanding): TeamStanding {
  const { customRole } = team;
  return customRole
    ? { ...team, customRole: { ...customRole, scopes: customRole.scopes.slice() } }
    : { ...team };
}
