import { LRUCache } from 'lru-cache';
import { isPrincipal, type Principal } from '../access/principal.js';
import type { ScopeCatalog } from '../access/scopes.js';
import type { Visit } from '../access/visit.js';
import { claimsOf, type AccessClaims, type AccessTokens } from './access-tokens.js';

const MINUTE_MS = 60_000;

/** Chooses the JWT that services are handed: one that states the caller's present rights, no more and no less. */
export class TokenForwarder {
  private readonly reissued = new LRUCache<string, string>({ max: 5000, ttl: 30_000 });

  constructor(
    private readonly tokens: AccessTokens,
    private readonly scopes: ScopeCatalog,
  ) {}

  /** Null for a caller who is not signed in. `audience` is that of a service which has its own. */
  tokenFor(
    { caller, transport }: Pick<Visit, 'caller' | 'transport'>,
    audience?: string,
  ): string | null | Promise<string | null> {
    if (!isPrincipal(caller)) return null;
    const given = !audience && !caller.apiKeyId && transport.token && this.tokens.recall(transport.token);
    return given && isSame(given, claimsOf(caller))
      ? transport.token
      : this.choose(caller, transport.token, audience);
  }

  private async choose(
    caller: Principal,
    presented: string | null,
    audience?: string,
  ): Promise<string | null> {
    // A key may last for ever, so its stand-in gets one to two minutes. Whole minutes let it be used again.
    const keyLimit = caller.apiKeyId ? (Math.floor(caller.checkedAt / MINUTE_MS) + 2) * MINUTE_MS : Infinity;
    const principal = {
      ...caller,
      scopes: this.scopes.ofKey(caller),
      expiresAt: Math.min(caller.expiresAt, keyLimit),
    };
    const present = claimsOf(principal);
    if (!audience && (await this.states(presented, present))) return presented;
    const key = JSON.stringify([audience, present]);
    const known = this.reissued.get(key);
    if (known && (await this.states(known, present, audience))) return known;
    const token = await this.tokens.sign(principal, audience);
    this.reissued.set(key, token);
    return token;
  }

  private async states(token: string | null, present: AccessClaims, audience?: string): Promise<boolean> {
    const claims = token?.includes('.') && (await this.tokens.read(token, audience));
    return !!claims && isSame(claims, present);
  }
}

function isSame(one: AccessClaims, other: AccessClaims): boolean {
  return (
    one.sub === other.sub &&
    one.sid === other.sid &&
    one.key_id === other.key_id &&
    one.role === other.role &&
    one.auth_time === other.auth_time &&
    one.exp === other.exp &&
    one.team === other.team &&
    one.team_role === other.team_role &&
    one.team_role_tag === other.team_role_tag &&
    one.scope === other.scope &&
    one.amr.length === other.amr.length &&
    one.amr.every((method, index) => method === other.amr[index])
  );
}
