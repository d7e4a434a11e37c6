import type { FastifyReply } from 'fastify';
import type { Transport } from '../../access/visit.js';
import type { PassedOn } from '../../graphql/passed-on.js';
import { bearerToken, type ExtractToken } from '../request/request-transport.js';

/** What tells a guest from a user, and what else Gatehouse's own part of an answer depends on. */
const ALWAYS_VARIES = ['accept', 'authorization', 'cookie', 'origin'];

/** Adds the services' headers to an answer. Their Cache-Control replaces ours only where nothing in it is anyone's own. */
export function addPassedOn(
  reply: FastifyReply,
  { headers, caching }: PassedOn,
  transport: Transport,
  extractToken: ExtractToken,
): void {
  for (const [name, value] of headers) reply.header(name, value);
  if (headers.size > 0 && reply.hasHeader('access-control-allow-origin'))
    extend(reply, 'access-control-expose-headers', [...headers.keys()]);

  const isGuest =
    transport.token === null && !transport.cookies.refreshToken && !('authorization' in transport.headers);
  // No Vary can name the place where a library user's function looks for a token.
  const canVary = extractToken === bearerToken;
  if (!caching || reply.request.method !== 'GET' || !isGuest || !canVary || reply.hasHeader('set-cookie'))
    return;
  reply.header('cache-control', caching.control);
  extend(reply, 'vary', [...ALWAYS_VARIES, ...caching.varies]);
}

function extend(reply: FastifyReply, header: string, names: readonly string[]): void {
  const before =
    String(reply.getHeader(header) ?? '')
      .toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  reply.header(header, [...new Set([...before, ...names])].join(', '));
}
