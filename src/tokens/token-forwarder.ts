import { LRUCache } from 'lru-cache';
import { isPrincipal } from '../access/principal.js';
import type { Visit } from '../access/visit.js';
import { claimsOf, type AccessClaims, type AccessTokens } from './access-tokens.js';

/** Chooses the JWT that services are handed: one that states the caller's present rights, no more and no less. */
export class TokenForwarder {
  private readonly reissued = new LRUCache<string, string>({ max: 5000, ttl: 30_000 });

  constructor(private readonly tokens: AccessTokens) {}

  /** Null for a caller who is not signed in. */
  async tokenFor({ caller, transport }: Visit): Promise<string | null> {
    if (!isPrincipal(caller)) return null;
    const present = fingerprint(claimsOf(caller));
    for (const token of [transport.token, this.reissued.get(present)]) {
      const claims = token && (await this.tokens.read(token));
      if (claims && fingerprint(claims) === present) return token;
    }
    const token = await this.tokens.sign(caller);
    this.reissued.set(present, token);
    return token;
  }
}

function fingerprint({ sub, sid, role, amr, auth_time, exp, team, team_role }: AccessClaims): string {
  return [sub, sid, role, amr.join(), auth_time, exp, team, team_role].join(' ');
}
