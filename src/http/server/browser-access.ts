import cors from '@fastify/cors';
import type { FastifyInstance } from 'fastify';
import type { CookiePolicy } from '../request/cookie-policy.js';

const CSRF_COOKIE_MS = 365 * 86_400_000;
const EXPOSED = 'x-request-id';

/** Lets exactly these origins call with credentials. Must come before the routes. */
export async function allowOrigins(app: FastifyInstance, origins: readonly string[]): Promise<void> {
  if (origins.length === 0) return;
  await app.register(cors, {
    origin: (origin, answer) => answer(null, origin !== undefined && origins.includes(origin)),
    credentials: true,
    methods: ['GET', 'POST'],
    exposedHeaders: EXPOSED,
    maxAge: 600,
  });
}

/** What `allowOrigins` adds to an answer that is no preflight's, as names and values in turn. */
export function corsHeaders(origins: readonly string[], origin: string | undefined): string[] {
  if (origins.length === 0) return [];
  const allowed = {
    'access-control-allow-origin': origin ?? '',
    'access-control-allow-credentials': 'true',
    'access-control-expose-headers': EXPOSED,
  };
  return ['vary', 'Origin', ...(origin && origins.includes(origin) ? Object.entries(allowed).flat() : [])];
}

export function routeCsrf(app: FastifyInstance, policy: CookiePolicy): void {
  app.get('/auth/csrf', (request, reply) => {
    // A good token is kept, so that one tab does not spoil another's.
    const csrfToken = policy.csrfTokensIn(request.headers.cookie)[0] ?? policy.newCsrfToken();
    return reply
      .header('cache-control', 'no-store')
      .header('set-cookie', policy.header('csrf', csrfToken, CSRF_COOKIE_MS))
      .send({ csrfToken });
  });
}
