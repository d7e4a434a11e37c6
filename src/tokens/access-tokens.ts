import { hash, randomUUID } from 'node:crypto';
import {
  decodeProtectedHeader,
  errors,
  jwtVerify,
  SignJWT,
  type JSONWebKeySet,
  type JWTHeaderParameters,
} from 'jose';
import { LRUCache } from 'lru-cache';
import { effectiveTeam, type Principal } from '../access/principal.js';
import type { PublicAddress } from '../config/public-address.js';
import type { Settings } from '../config/settings.js';
import type { KeyRing, TokenKey } from './key-ring.js';

/** What an access token says. Times are in seconds. */
export interface AccessClaims {
  sub: string;
  /** The session. A token that stands in for an API key has none. */
  sid?: string;
  role: string;
  amr: readonly string[];
  auth_time: number;
  exp: number;
  team?: string;
  /** Left out while the team waits for a second factor, or for its company sign-in. */
  team_role?: string;
  /** Opaque. It changes with the custom role, and so outdates a token in which `AddClaims` may have described that. */
  team_role_tag?: string;
  key_id?: string;
  /** The API key's scopes, with spaces between. */
  scope?: string;
}

/** Further claims for a user's access tokens. */
export type AddClaims = (principal: Principal) => Promise<Record<string, unknown>> | Record<string, unknown>;

/** Never taken from `AddClaims`, even where a token would otherwise lack them. */
const RESERVED = new Set(
  'iss sub aud exp nbf iat jti sid role amr auth_time team team_role team_role_tag key_id scope'.split(' '),
);

/** Each takes about a kilobyte. */
const REMEMBERED_TOKENS = 20_000;
const USUAL_TOKEN_LENGTH = 700;
const MAX_TOKEN_LENGTH = 8192;

interface Verified {
  readonly token: string;
  readonly claims: AccessClaims;
  readonly key: TokenKey;
  readonly audience: string;
}

/** Tokens are found by the end of their signature, since hashing a whole one costs ten times as much as comparing it. */
const endOf = (token: string): string => token.slice(-12);

export function claimsOf(principal: Principal): AccessClaims {
  const { user, sessionId, apiKeyId, scopes, team, methods, provedAt, expiresAt } = principal;
  const customRole = effectiveTeam(principal)?.customRole;
  return {
    sub: user.id,
    sid: sessionId ?? undefined,
    key_id: apiKeyId,
    scope: apiKeyId && scopes?.join(' '),
    role: user.role,
    amr: methods,
    auth_time: Math.floor(provedAt / 1000),
    exp: Math.floor(expiresAt / 1000),
    team: team?.id,
    team_role: effectiveTeam(principal)?.role,
    team_role_tag: customRole && hash('sha256', JSON.stringify(customRole), 'base64url').slice(0, 22),
  };
}

export class AccessTokens {
  /** A signature check costs more than the rest of a request, and its result never changes. */
  private readonly verified = new LRUCache<string, Verified>({
    max: REMEMBERED_TOKENS,
    maxSize: REMEMBERED_TOKENS * USUAL_TOKEN_LENGTH,
    sizeCalculation: ({ token }) => token.length,
  });

  constructor(
    private readonly keys: KeyRing,
    private readonly address: PublicAddress,
    private readonly settings: Pick<Settings, 'tokenAudience' | 'publicUrl'>,
    private readonly addClaims?: AddClaims,
  ) {}

  get jwks(): JSONWebKeySet {
    return { keys: this.keys.accepted.flatMap(({ publicJwk }) => publicJwk ?? []) };
  }

  /** A token that states the principal's rights and expires at `principal.expiresAt`. */
  async sign(principal: Principal, audience = this.settings.tokenAudience): Promise<string> {
    // Or a role that does not count yet would reach services under another name.
    const offered = await this.addClaims?.({ ...principal, team: effectiveTeam(principal) });
    const added = Object.entries(offered ?? {}).filter(([name]) => !RESERVED.has(name));
    const { id, algorithm, signWith } = this.keys.signing;
    // It tells the verifier that the token was passed on, and is no good for Gatehouse's API.
    const party = audience !== this.settings.tokenAudience && { azp: this.settings.tokenAudience };
    return new SignJWT({ ...Object.fromEntries(added), ...party, ...claimsOf(principal) })
      .setProtectedHeader({ alg: algorithm, kid: id, typ: 'JWT' })
      .setIssuer(this.address.url)
      .setAudience(audience)
      .setIssuedAt(Math.floor(principal.checkedAt / 1000))
      .setJti(randomUUID())
      .sign(signWith);
  }

  /** The same as `read` gives, if the token has been read before. */
  recall(token: string, audience = this.settings.tokenAudience): AccessClaims | undefined {
    const known = this.verified.get(endOf(token));
    const isGood =
      known?.token === token && known.audience === audience && this.keys.accepted.includes(known.key);
    return isGood ? known.claims : undefined;
  }

  /** The claims of a token that we signed for this audience, even an expired one; otherwise null. */
  async read(token: string, audience = this.settings.tokenAudience): Promise<AccessClaims | null> {
    const known = this.recall(token, audience);
    if (known) return known;
    const kid = keyIdOf(token);
    if (kid === undefined || this.keys.retiredIds.includes(kid)) return null;
    // Another replica may have begun to sign with a key that this one has not read yet.
    if (!this.keys.accepted.some(({ id }) => id === kid)) await this.keys.reload();
    try {
      const { payload, protectedHeader } = await jwtVerify<AccessClaims>(
        token,
        (header) => this.keyFor(header).verifyWith,
        {
          audience,
          // Without PUBLIC_URL the issuer follows the port, and a change of port should sign nobody out.
          issuer: this.settings.publicUrl,
          requiredClaims: ['sub', 'exp'],
          // The caller judges the expiry, as it must for a remembered token.
          currentDate: new Date(0),
        },
      );
      const claims = withoutOtherClaims(payload);
      // A copy, which does not keep alive the whole header that it was cut from.
      const copy = Buffer.from(token).toString();
      this.verified.set(endOf(copy), {
        token: copy,
        claims,
        key: this.keyFor(protectedHeader),
        audience,
      });
      return claims;
    } catch {
      return null;
    }
  }

  /** Whether the token names a key that is no longer accepted, so that a refresh would mend it. */
  isFromRetiredKey(token: string): boolean {
    return this.keys.retiredIds.includes(keyIdOf(token) ?? '');
  }

  private keyFor({ kid, alg }: JWTHeaderParameters): TokenKey {
    const key = this.keys.accepted.find(({ id, algorithm }) => id === kid && algorithm === alg);
    if (!key) throw new errors.JWKSNoMatchingKey();
    return key;
  }
}

function withoutOtherClaims(payload: AccessClaims): AccessClaims {
  const { sub, sid, role, amr, auth_time, exp, team, team_role, team_role_tag, key_id, scope } = payload;
  return { sub, sid, role, amr, auth_time, exp, team, team_role, team_role_tag, key_id, scope };
}

function keyIdOf(token: string): string | undefined {
  try {
    return token.length <= MAX_TOKEN_LENGTH ? decodeProtectedHeader(token).kid : undefined;
  } catch {
    return undefined;
  }
}
