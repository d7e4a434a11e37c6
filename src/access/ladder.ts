import { badInput, GatehouseError } from '../errors.js';

export const DEFAULT_ROLES = ['USER', 'ADMIN'];
export const DEFAULT_TEAM_ROLES = ['VIEWER', 'MEMBER', 'MANAGER', 'ADMIN', 'OWNER'];

/** Roles in order, lowest first. A role that is not on the ladder ranks below all of them. */
export class Ladder {
  constructor(readonly roles: readonly string[]) {}

  get lowest(): string {
    return this.roles[0] ?? '';
  }

  has(role: string): boolean {
    return this.roles.includes(role);
  }

  /** Whether a stored membership grants anything. One whose role has left the ladder does not. */
  honours<Held extends { role: string }>(held: Held | null | undefined): held is Held {
    return held !== null && held !== undefined && this.has(held.role);
  }

  /** Checks the argument `role`. */
  parse(role: string): string {
    if (!this.has(role)) throw badInput('role', `role must be one of ${this.roles.join(', ')}.`);
    return role;
  }

  /** The roles that pass a check for `role`. */
  from(role: string): string[] {
    return this.has(role) ? this.roles.slice(this.roles.indexOf(role)) : [];
  }

  outranks(role: string, other: string): boolean {
    return this.roles.indexOf(role) > this.roles.indexOf(other);
  }

  /** Nobody grants, or acts on, a role above their own. */
  assertNotAbove(role: string, own: string): void {
    if (this.outranks(role, own))
      throw new GatehouseError('FORBIDDEN', `The role ${role} is above your own.`);
  }
}
