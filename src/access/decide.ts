import type { Refusal } from '../errors.js';
import { hasEmptyList, isId, valuesAt } from './ids.js';
import { effectiveTeam, isPrincipal, type Caller, type Principal } from './principal.js';
import {
  conditionsOf,
  describeCondition,
  type CallerValue,
  type Condition,
  type ConditionOf,
  type IdArgument,
  type Path,
  type Rule,
  type Scope,
  type Tie,
  type Ways,
} from './rule.js';

type Args = Readonly<Record<string, unknown>>;

/** The values at a path of one object. */
export type Row = (path: Path) => readonly unknown[];

/** What has been looked up for the judge. */
export interface Facts extends Tie {
  readonly row?: Row;
}

/**
 * The one judge: null lets the caller in, anything else says why not. It does no I/O and reads no clock.
 *
 * FORBIDDEN wins over refusals that the caller could mend, so that nobody is sent to pass a second
 * factor for a field that they may not have anyway.
 *
 * @example decide([{ kind: 'role', roles: ['ADMIN'] }], principal, {})?.code; // 'FORBIDDEN'
 */
export function decide(rule: Rule, caller: Caller, args: Args, facts: Facts = {}): Refusal | null {
  if (rule.length === 0) return null;
  if (!isPrincipal(caller))
    return rule.every((each) => each.kind === 'owned' && isPublic(each.ways, facts.row)) ? null : caller;
  let mendable: Refusal | null = null;
  for (const condition of rule) {
    const refusal = check(condition, caller, args, facts);
    if (refusal?.code === 'FORBIDDEN') return refusal;
    mendable ??= refusal;
  }
  return mendable;
}

function check(condition: Condition, principal: Principal, args: Args, facts: Facts): Refusal | null {
  const { user, team } = principal;
  switch (condition.kind) {
    case 'signedIn':
      return null;
    case 'session':
      return principal.sessionId ? null : forbidden('An API key cannot do this. Sign in instead.');
    case 'role':
      return condition.roles.includes(user.role) ? null : lacks(condition);
    case 'teamRole':
      if (!team) return NO_TEAM;
      return condition.roles.includes(team.role) ? checkTeamPolicy(principal) : lacks(condition);
    case 'teamArg':
      return team && names(args, condition, team.id)
        ? null
        : forbidden('That is not your active team. Use switchTeam first.');
    case 'userArg':
      return names(args, condition, user.id) || condition.adminRoles.includes(user.role)
        ? null
        : forbidden('Only that user or an ADMIN may do this.');
    case 'fromCaller':
      return checkFromCaller(condition, principal, args);
    case 'owned':
      return checkOwner(condition.ways, principal, facts.row);
    case 'mustOwn':
      // Each object that it names is looked up, and then judged by the condition's own rules.
      return null;
    case 'scopes':
      return condition.anyOf.some((all) => all.every((scope) => holds(principal, scope)))
        ? null
        : lacks(condition);
    case 'tie':
      return checkTie(condition, principal, facts);
    case 'verifiedEmail':
      return user.emailVerified ? null : EMAIL_NOT_VERIFIED;
    case 'twoFactor':
      return principal.twoFactor ? null : TWO_FACTOR_REQUIRED;
    case 'maxAge':
      return principal.checkedAt - principal.provedAt <= condition.seconds * 1000 ? null : STALE_PROOF;
  }
}

function checkTie(
  { audience, adminRoles }: Extract<Condition, { kind: 'tie' }>,
  principal: Principal,
  { self, teammate, member, activeTeam }: Tie,
): Refusal | null {
  // This audience is about a team role, for which an instance role never stands in.
  if (audience === 'TEAM_ADMIN') {
    const { team } = principal;
    return activeTeam && team && adminRoles.includes(team.role) ? checkTeamPolicy(principal) : HIDDEN;
  }
  const isAdmin = adminRoles.includes(principal.user.role);
  // An ADMIN's API key is held to its own team, like any other.
  if (audience === 'MEMBER') return member || (isAdmin && !principal.apiKeyId) ? null : HIDDEN;
  return self || (audience === 'TEAMMATE' && teammate) || isAdmin ? null : HIDDEN;
}

function checkTeamPolicy(principal: Principal): Refusal | null {
  if (effectiveTeam(principal)) return null;
  return principal.team?.awaitsSso ? SSO_REQUIRED : TWO_FACTOR_REQUIRED;
}

export function holds(principal: Principal, scope: Scope): boolean {
  const { user, scopes } = principal;
  if (scopes && !scopes.includes(scope.name)) return false;
  if (scope.roles.includes(user.role)) return true;
  const team = effectiveTeam(principal);
  // A custom role's scope counts only while some team role is granted it.
  if (!team || scope.teamRoles.length === 0) return false;
  return scope.teamRoles.includes(team.role) || (team.customRole?.scopes.includes(scope.name) ?? false);
}

function names(args: Args, { path, globalTypes }: IdArgument, id: string): boolean {
  let value: unknown = args;
  for (const name of path) value = (value as Args | null | undefined)?.[name];
  return isId(value, id, globalTypes);
}

/** What `@fromCaller` fills in, or why the caller has no such value. */
export function callerValue(value: CallerValue, principal: Principal): string | Refusal {
  const { user, team } = principal;
  if (value === 'user.id') return user.id;
  if (value === 'user.email') return (user.emailVerified && user.email) || EMAIL_NOT_VERIFIED;
  return team ? (checkTeamPolicy(principal) ?? team.id) : NO_TEAM;
}

/** A stream goes on with the values that were filled in at its start. This says which is no longer the caller's. */
export function outdatedValue(rule: Rule, then: Principal, now: Principal): Refusal | null {
  const changed = conditionsOf(rule, 'fromCaller').find(
    ({ value }) => callerValue(value, then) !== callerValue(value, now),
  );
  return changed ? forbidden(`${changed.path.join('.')} is no longer your ${changed.value}.`) : null;
}

function checkFromCaller(
  { path, value, globalTypes }: ConditionOf<'fromCaller'>,
  principal: Principal,
  args: Args,
): Refusal | null {
  const own = callerValue(value, principal);
  if (typeof own !== 'string') return own;
  // An empty list would leave nothing to fill in, and so nothing for the service to filter by.
  return !hasEmptyList(args, path) && valuesAt(args, path).every((given) => isId(given, own, globalTypes))
    ? null
    : forbidden(`${path.join('.')} must be your own ${value}, or be left out.`);
}

function checkOwner(ways: Ways, principal: Principal, row: Row | undefined): Refusal | null {
  const { user, team } = principal;
  if (ways.roles?.includes(user.role) || isPublic(ways, row)) return null;
  if (ways.user && row?.(ways.user.path).some((id) => isId(id, user.id, ways.user?.isGlobal))) return null;
  if (!team || !ways.team?.roles.includes(team.role)) return HIDDEN;
  const isTheirs = row?.(ways.team.path).some((id) => isId(id, team.id, ways.team?.isGlobal));
  return isTheirs ? checkTeamPolicy(principal) : HIDDEN;
}

function isPublic({ publicIf }: Ways, row: Row | undefined): boolean {
  return publicIf !== undefined && row !== undefined && row(publicIf).includes(true);
}

const forbidden = (message: string): Refusal => ({ code: 'FORBIDDEN', message });
const lacks = (condition: Condition): Refusal => forbidden(`This needs the ${describeCondition(condition)}.`);

const HIDDEN = forbidden('You may not see this field.');
const NO_TEAM = forbidden('This needs an active team. Use switchTeam first.');
/** For an object that is refused, and alike for one that does not exist. */
export const NO_SUCH_OBJECT: Refusal = { code: 'NOT_FOUND', message: 'There is no such object.' };
const EMAIL_NOT_VERIFIED: Refusal = {
  code: 'EMAIL_NOT_VERIFIED',
  message: 'Verify your email address first.',
};
export const TWO_FACTOR_REQUIRED: Refusal = {
  code: 'TWO_FACTOR_REQUIRED',
  message: 'This needs a session that has passed a second factor.',
};
export const SSO_REQUIRED: Refusal = {
  code: 'SSO_REQUIRED',
  message: 'This team needs a session that came through its company sign-in, at /auth/sso.',
};
const STALE_PROOF: Refusal = {
  code: 'REAUTHENTICATION_REQUIRED',
  message: 'Prove who you are again, with reauthenticate or a new sign-in.',
};
