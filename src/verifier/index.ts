import { createRemoteJWKSet, errors, jwtVerify, type JWTPayload, type JWTVerifyGetKey } from 'jose';
import { GatehouseError, type ErrorCode } from '../errors.js';

export { GatehouseError, type ErrorCode };

export interface VerifierOptions {
  /** Where this service reaches Gatehouse. */
  url: string;
  /** Gatehouse's PUBLIC_URL, if that is another address. */
  issuer?: string;
  /** This service's `audience` in the gateway's file, or else Gatehouse's TOKEN_AUDIENCE. */
  audience?: string;
  /** The HS256 secret, if Gatehouse was given one as its signing key. */
  secret?: string;
  /** Asks Gatehouse on every call whether the session is live. Without it, a logout shows only when the token expires. */
  checkSession?: boolean;
  timeoutMs?: number;
}

/** The claims of an access token. */
export interface VerifiedClaims extends JWTPayload {
  sub: string;
  sid?: string;
  role: string;
  amr: string[];
  auth_time: number;
  team?: string;
  /** Absent while the team waits for a second factor, or for its company sign-in: `team` alone grants nothing. */
  team_role?: string;
  /** Set, with `scope`, in a token that stands in for an API key. */
  key_id?: string;
  scope?: string;
}

export interface Verifier {
  /** Takes a token or an Authorization header. Throws a `GatehouseError`. */
  verify(authorization: string | null | undefined): Promise<VerifiedClaims>;
}

interface LiveMembership {
  role: string | null;
  team: { require2FA: boolean } | null;
}

interface LiveAnswer {
  data?: {
    me?: { role: string; memberships?: LiveMembership[] } | null;
    session?: (LiveMembership & { twoFactorVerified: boolean }) | null;
  };
  /** From /auth/token-check, in place of `data`. */
  claims?: Pick<VerifiedClaims, 'role' | 'team_role' | 'amr'>;
  errors?: { message: string; extensions?: { code?: ErrorCode } }[];
}

const ALGORITHMS = ['ES256', 'ES384', 'RS256', 'EdDSA'];
const SESSION_QUERY = '{ me { role } session { role: teamRole team { require2FA } twoFactorVerified } }';
/** An API key has no session, and is shown one membership at most: that of its own team. */
const KEY_QUERY = '{ me { role memberships { role team { require2FA } } } }';
const CODE_METHODS = ['otp', 'mfa'];

/**
 * Checks Gatehouse's tokens in another service. It loads no database or server code.
 *
 * @example const { sub, role } = await createVerifier({ url: 'http://127.0.0.1:4000' }).verify(request.headers.authorization);
 */
export function createVerifier(options: VerifierOptions): Verifier {
  const url = options.url.replace(/\/+$/, '');
  const { audience = 'gatehouse', secret, checkSession = false, timeoutMs = 3000 } = options;
  const issuer = options.issuer?.replace(/\/+$/, '') ?? url;
  const jwks = createRemoteJWKSet(new URL(`${url}/.well-known/jwks.json`), {
    timeoutDuration: timeoutMs,
    cacheMaxAge: 60_000,
    cooldownDuration: 1000,
  });
  const key: JWTVerifyGetKey = secret
    ? () => new TextEncoder().encode(secret)
    : (header, token) => jwks(header, token).catch(unlessUnknownKey);
  const checks = {
    issuer,
    audience,
    algorithms: secret ? ['HS256'] : ALGORITHMS,
    requiredClaims: ['sub', 'exp'],
  };

  return {
    async verify(authorization): Promise<VerifiedClaims> {
      const token = authorization?.replace(/^\s*bearer\b/i, '').trim();
      if (!token) throw new GatehouseError('UNAUTHENTICATED', 'Sign in to do this.');
      const { payload } = await jwtVerify<VerifiedClaims>(token, key, checks).catch(refuse);
      if (!checkSession) return payload;
      // A token for a service's own audience is no good for the API.
      if (payload.azp) return withLiveRights(payload, await ask(`${url}/auth/token-check`, token, timeoutMs));
      const query = payload.key_id ? KEY_QUERY : SESSION_QUERY;
      return withLiveRights(payload, await ask(`${url}/auth/graphql`, token, timeoutMs, query));
    },
  };
}

function refuse(error: unknown): never {
  if (error instanceof GatehouseError) throw error;
  if (error instanceof errors.JWTExpired)
    throw new GatehouseError('TOKEN_EXPIRED', 'The access token has expired. Refresh it.');
  const claim =
    error instanceof errors.JWTClaimValidationFailed ? `: its "${error.claim}" is not the expected one` : '';
  throw new GatehouseError('INVALID_TOKEN', `The access token is not valid${claim}.`);
}

/** A token is not to blame for a JWKS that cannot be fetched. */
function unlessUnknownKey(error: unknown): never {
  if (error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWKSMultipleMatchingKeys)
    throw error;
  unavailable(error);
}

function unavailable(cause: unknown): never {
  throw new GatehouseError('SERVICE_UNAVAILABLE', 'Gatehouse is not answering. Try again shortly.', {
    cause,
  });
}

async function ask(url: string, token: string, timeoutMs: number, query?: string): Promise<LiveAnswer> {
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${token}` };
  const request = fetch(url, {
    headers,
    ...(query && { method: 'POST', body: JSON.stringify({ query }) }),
    signal: AbortSignal.timeout(timeoutMs),
  });
  return request.then((response) => response.json() as Promise<LiveAnswer>).catch(unavailable);
}

/** The token may predate a change of role, of second factor or of the team's `require2FA`. */
function withLiveRights(claims: VerifiedClaims, answer: LiveAnswer): VerifiedClaims {
  const { data, claims: present, errors: [error] = [] } = answer;
  if (error?.extensions?.code) throw new GatehouseError(error.extensions.code, error.message);
  if (present) return { ...claims, team_role: undefined, ...present };
  if (!data?.me) unavailable(error);
  const { me, session } = data;
  const twoFactor = session?.twoFactorVerified ?? false;
  const amr = twoFactor
    ? [...new Set([...claims.amr, 'mfa'])]
    : claims.amr.filter((method) => !CODE_METHODS.includes(method));
  const membership = session ?? me.memberships?.[0];
  const teamRole = membership?.team?.require2FA && !twoFactor ? null : membership?.role;
  return { ...claims, role: me.role, team_role: teamRole ?? undefined, amr };
}
