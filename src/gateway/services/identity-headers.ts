import type { Policy } from '../../access/parse-guard.js';
import { effectiveTeam, type Principal } from '../../access/principal.js';
import { ScopeCatalog } from '../../access/scopes.js';

export const IDENTITY_VALUES = [
  'user.id',
  'user.email',
  'user.role',
  'team.id',
  'team.role',
  'scopes',
] as const;

export type IdentityValue = (typeof IDENTITY_VALUES)[number];

/** All but visible ASCII, and the percent sign, so that two texts never give one header. */
const UNSAFE = /[^!-$&-~]+/g;

/** The headers that tell one service who is calling. */
export class IdentityHeaders {
  private readonly entries: readonly (readonly [name: string, value: IdentityValue])[];
  private readonly catalog: ScopeCatalog;
  /** By role and team role, which decide the scopes of all callers but API keys and custom roles. */
  private readonly scopesByRoles = new Map<string, string>();

  constructor(values: Readonly<Record<string, IdentityValue>>, policy: Policy) {
    this.entries = Object.entries(values);
    this.catalog = new ScopeCatalog(policy);
  }

  /** A value that the caller lacks leaves its header out. */
  addTo(headers: Record<string, string>, caller: Principal): void {
    for (const [name, value] of this.entries) {
      const text = this.textOf(value, caller);
      if (text) headers[name] = text;
    }
  }

  /** Whether an address that was told is no longer the caller's. `lostStanding` watches the other values. */
  lostAddress(then: Principal, now: Principal): boolean {
    const told = this.entries.some(([, value]) => value === 'user.email') && addressOf(then);
    return Boolean(told) && told !== addressOf(now);
  }

  private textOf(value: IdentityValue, caller: Principal): string {
    switch (value) {
      case 'user.id':
        return encode(caller.user.id);
      case 'user.email':
        return encode(addressOf(caller));
      case 'user.role':
        return encode(caller.user.role);
      // A service grants by the id alone, so that too waits for the second factor that the team requires.
      case 'team.id':
        return encode(effectiveTeam(caller)?.id);
      case 'team.role':
        return encode(effectiveTeam(caller)?.role);
      case 'scopes':
        return this.scopesOf(caller);
    }
  }

  private scopesOf(caller: Principal): string {
    const team = effectiveTeam(caller);
    if (caller.scopes || team?.customRole) return this.listScopes(caller);
    const roles = `${caller.user.role}\n${team?.role ?? ''}`;
    let text = this.scopesByRoles.get(roles);
    if (text === undefined) this.scopesByRoles.set(roles, (text = this.listScopes(caller)));
    return text;
  }

  private listScopes(caller: Principal): string {
    return this.catalog.heldBy(caller).map(encode).join(' ');
  }
}

function addressOf({ user }: Principal): string {
  return (user.emailVerified && user.email) || '';
}

/** Percent-encodes as UTF-8. `encodeURIComponent` would change @ and + too, and throws on a lone surrogate. */
function encode(text = ''): string {
  return text.replace(UNSAFE, (run) => Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'));
}

/** CGI, and so PHP, Rack and WSGI, give `x_user_id` and `x-user-id` one name. */
export function isSameHeader(one: string, other: string): boolean {
  return one.replaceAll('_', '-') === other.replaceAll('_', '-');
}
