import type { PassingTransport } from '../../graphql/passed-on.js';
import { bearerToken, type ExtractToken } from '../request/request-transport.js';

/** What tells a guest from a user, and what else Gatehouse's own part of an answer depends on. */
const ALWAYS_VARIES = ['origin', 'accept', 'authorization', 'cookie'];

/** Node writes the head in the encoding of a text body, which would encode a service's header a second time. */
export function apartFromHead(body: string | Buffer): Buffer {
  return typeof body === 'string' ? Buffer.from(body) : body;
}

/** Adds the services' headers to an answer. Their Cache-Control replaces ours only where nothing in it is anyone's own. */
export function withPassedOn<
  Answer extends { status: number; headers: Iterable<[string, string]>; body: string | Buffer },
>(answer: Answer, method: string, transport: PassingTransport, extractToken: ExtractToken): Answer {
  if (!transport.passedOn) return answer;
  const { headers: passed, caching } = transport.passedOn;
  const headers = new Map([...passed, ...answer.headers]);
  // It takes the place of the usual list, and means nothing to an origin that CORS does not allow.
  if (passed.size > 0 && transport.headers.origin)
    headers.set('access-control-expose-headers', ['x-request-id', ...passed.keys()].join(', '));

  const isGuest =
    transport.token === null && !transport.cookies.refreshToken && !('authorization' in transport.headers);
  // No Vary can name the place where a library user's function looks for a token.
  const canVary = extractToken === bearerToken;
  if (caching && method === 'GET' && isGuest && canVary) {
    headers.set('cache-control', caching.control);
    headers.set('vary', [...new Set([...ALWAYS_VARIES, ...caching.varies])].join(', '));
  }
  return { ...answer, headers, body: apartFromHead(answer.body) };
}
