import type { Policy } from '../../access/parse-guard.js';
import { effectiveTeam, isPrincipal, type Caller, type Principal } from '../../access/principal.js';
import { lostCustomScope } from '../../access/scopes.js';
import type { Refusal } from '../../errors.js';

export const OVERSTATED: Refusal = {
  code: 'TOKEN_EXPIRED',
  message: 'Your rights have changed since this subscription began. Subscribe again.',
};

/**
 * A service keeps the token and headers that it was given at the start of a subscription, and may choose events
 * by them. This says why they no longer hold, or is null if they do.
 */
export function lostStanding(then: Principal, now: Caller, policy: Policy): Refusal | null {
  const { roles, teamRoles } = policy;
  if (!isPrincipal(now)) return now;
  const isOverstated =
    roles.outranks(then.user.role, now.user.role) ||
    (then.team !== null && then.team.id !== now.team?.id) ||
    teamRoles.outranks(effectiveTeam(then)?.role ?? '', effectiveTeam(now)?.role ?? '') ||
    lostCustomScope(then, now, policy) ||
    then.methods.some((method) => !now.methods.includes(method));
  return isOverstated ? OVERSTATED : null;
}
