import type { Refusal } from '../errors.js';

/** A user without any credential: all that a guarded request knows without asking SQL. */
export interface Profile {
  readonly id: string;
  readonly name: string | null;
  readonly username: string | null;
  readonly image: string | null;
  readonly email: string | null;
  readonly emailVerified: boolean;
  readonly role: string;
  readonly disabled: boolean;
  readonly twoFactorEnabled: boolean;
  readonly createdAt: number;
}

/** A user's place in one team. */
export interface TeamStanding {
  readonly id: string;
  /** From TEAM_ROLES. With a custom role, it is the base. */
  readonly role: string;
  readonly require2FA: boolean;
  /** The team requires its company sign-in, and the caller came another way. */
  readonly awaitsSso?: boolean;
  readonly customRole?: { readonly id: string; readonly name: string; readonly scopes: readonly string[] };
}

/** Who is calling, with the rights that they hold now, whatever their token says. */
export interface Principal {
  readonly user: Profile;
  /** The active team. */
  readonly team: TeamStanding | null;
  /** Null for an API key, which is no session. */
  readonly sessionId: string | null;
  readonly apiKeyId?: string;
  /** How the session was proved, as in RFC 8176. */
  readonly methods: readonly string[];
  readonly twoFactor: boolean;
  /** When the user last proved who they are, in milliseconds. */
  readonly provedAt: number;
  /** When these facts were read, so that judging them needs no clock. */
  readonly checkedAt: number;
  /** When the presented credential expires. */
  readonly expiresAt: number;
  /** An API key's scopes, which narrow those of the roles. Null narrows nothing. */
  readonly scopes: readonly string[] | null;
}

/** A principal, or the reason why there is none, which every guarded field then answers with. */
export type Caller = Principal | Refusal;

export const ANONYMOUS: Refusal = { code: 'UNAUTHENTICATED', message: 'Sign in to do this.' };

export function isPrincipal(caller: Caller): caller is Principal {
  return 'user' in caller;
}

/** The active team, if the role in it counts: it may wait for a second factor, or for company sign-in. */
export function effectiveTeam({ team, twoFactor }: Principal): TeamStanding | null {
  return team?.awaitsSso || (team?.require2FA && !twoFactor) ? null : team;
}

/** An API key sees no team but the one that it was made in, whatever its owner may see. */
export function isWithinReach({ apiKeyId, team }: Principal, teamId: string): boolean {
  return !apiKeyId || team?.id === teamId;
}
