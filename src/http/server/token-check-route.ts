import type { FastifyInstance } from 'fastify';
import { decodeJwt } from 'jose';
import { ANONYMOUS, isPrincipal } from '../../access/principal.js';
import { GatehouseError } from '../../errors.js';
import { claimsOf } from '../../tokens/access-tokens.js';
import { bearerToken, type TransportDependencies } from '../request/request-transport.js';

/**
 * Tells the verifier whether a token's session is live, and its present roles. A token for a service's own
 * audience is accepted nowhere else in Gatehouse, so this changes nothing and says only what a token says.
 */
export function routeTokenCheck(
  app: FastifyInstance,
  { authenticator, settings }: Pick<TransportDependencies, 'authenticator' | 'settings'>,
): void {
  app.get('/auth/token-check', async (request, reply) => {
    const token = bearerToken(request.raw);
    const how = settings.sessionIdleTimeout ? 'observe' : 'check';
    const caller = token ? await authenticator.identify(token, how, audienceOf(token)) : ANONYMOUS;
    reply.header('cache-control', 'no-store');
    if (!isPrincipal(caller)) {
      const status = caller.code === 'SERVICE_UNAVAILABLE' ? 503 : 401;
      return reply.code(status).send({ errors: [GatehouseError.from(caller)] });
    }
    const { role, team_role, amr } = claimsOf(caller);
    return reply.send({ claims: { role, team_role, amr } });
  });
}

function audienceOf(token: string): string | undefined {
  try {
    const { aud } = decodeJwt(token);
    return typeof aud === 'string' ? aud : undefined;
  } catch {
    return undefined;
  }
}
