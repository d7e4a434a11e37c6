import { auth, codeOf } from '../pages/context.js';

/** What does not change while the server runs. */
export interface Instance {
  /** Lowest first. */
  roleLadders: { roles: string[]; teamRoles: string[] };
  auditActions: string[];
}

/** Null for someone who is no ADMIN. The API decides that, since ROLES may go higher. */
export async function loadInstance(): Promise<Instance | null> {
  try {
    return await auth.request<Instance>('{roleLadders{roles teamRoles} auditActions}');
  } catch (error) {
    if (codeOf(error) === 'FORBIDDEN') return null;
    throw error;
  }
}

/** The roles that the signed-in user may grant, and whose holders they may act on. */
export function rolesInReach({ roleLadders: { roles } }: Instance): string[] {
  return roles.slice(0, roles.indexOf(auth.getState().user?.role ?? '') + 1);
}

export function isAboveMe(role: string, instance: Instance): boolean {
  return instance.roleLadders.roles.includes(role) && !rolesInReach(instance).includes(role);
}
