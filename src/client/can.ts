import type { AuthState } from './session.js';

/** Every part that is given must hold. With none, it is enough to be signed in. */
export interface Requirement {
  /** The user's role, or one of these. The client does not know which roles are higher. */
  role?: string | readonly string[];
  /** The same for the role in the active team. */
  teamRole?: string | readonly string[];
  /** A scope, or all of these. */
  scope?: string | readonly string[];
}

/**
 * Tells what to show. What a user may do is still decided by the server's rules.
 *
 * @example can(auth.getState(), { role: ['EDITOR', 'ADMIN'], scope: 'posts:write' });
 */
export function can(state: AuthState, { role, teamRole, scope = [] }: Requirement = {}): boolean {
  const among = (wanted: Requirement['role'], held: string | undefined): boolean =>
    wanted === undefined || [wanted].flat().some((each) => each === held);
  return (
    state.user !== undefined &&
    among(role, state.user.role) &&
    among(teamRole, state.teamRole) &&
    [scope].flat().every((each) => state.scopes?.includes(each))
  );
}
