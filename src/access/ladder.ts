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

  /** The roles that pass a check for `role`. */
  from(role: string): string[] {
    return this.has(role) ? this.roles.slice(this.roles.indexOf(role)) : [];
  }

  outranks(role: string, other: string): boolean {
    return this.roles.indexOf(role) > this.roles.indexOf(other);
  }
}
