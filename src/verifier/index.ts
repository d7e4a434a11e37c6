import { createRemoteJWKSet, errors, jwtVerify, type JWTPayload, type JWTVerifyGetKey } from 'jose';
import { GatehouseError, type ErrorCode } from '../errors.js';

export { GatehouseError, type ErrorCode };

export interface VerifierOptions {
  /** Where this service reaches Gatehouse. */
  url: string;
  /** Gatehouse's PUBLIC_URL, if that is another address. */
  issuer?: string;
  /** Gatehouse's TOKEN_AUDIENCE. */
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
  team_role?: string;
  /** Set, with `scope`, in a token that stands in for an API key. */
  key_id?: string;
  scope?: string;
}

export interface Verifier {
  /** Takes a token or an Authorization header. Throws a `GatehouseError`. */
  verify(authorization: string | null | undefined): Promise<VerifiedClaims>;
}

interface LiveAnswer {
  data?: {
    me?: { role: string } | null;
    session?: { teamRole: string | null; twoFactorVerified: boolean } | null;
  };
  errors?: { message: string; extensions?: { code?: ErrorCode } }[];
}

const ALGORITHMS = ['ES256', 'ES384', 'RS256', 'EdDSA'];
const LIVE_QUERY = JSON.stringify({ query: '{ me { role } session { teamRole twoFactorVerified } }' });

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
      return checkSession ? withLiveRights(payload, await askGatehouse(url, token, timeoutMs)) : payload;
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

async function askGatehouse(url: string, token: string, timeoutMs: number): Promise<LiveAnswer> {
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${token}` };
  const request = fetch(`${url}/auth/graphql`, {
    method: 'POST',
    headers,
    body: LIVE_QUERY,
    signal: AbortSignal.timeout(timeoutMs),
  });
  return request.then((response) => response.json() as Promise<LiveAnswer>).catch(unavailable);
}

/** The token may predate a change of role. */
function withLiveRights(claims: VerifiedClaims, { data, errors: [error] = [] }: LiveAnswer): VerifiedClaims {
  if (error?.extensions?.code) throw new GatehouseError(error.extensions.code, error.message);
  if (!data?.me) unavailable(error);
  const { me, session } = data;
  if (!session) return { ...claims, role: me.role };
  const amr = [
    ...claims.amr.filter((method) => method !== 'mfa'),
    ...(session.twoFactorVerified ? ['mfa'] : []),
  ];
  return { ...claims, role: me.role, team_role: session.teamRole ?? undefined, amr };
}
