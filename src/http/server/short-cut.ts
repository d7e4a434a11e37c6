import type { IncomingMessage, RequestListener, Server, ServerResponse } from 'node:http';
import { jsonRefusal } from '../../graphql/json-limits.js';
import { EVENT_STREAM } from '../graphql/event-streams.js';
import type { Answer, GraphqlRoute } from '../graphql/graphql-route.js';
import { apartFromHead } from '../graphql/passed-on-headers.js';
import { requestIdOf } from '../request/request-transport.js';

const MAX_BYTES = 16_384;
const JSON_TYPES = new Set<unknown>(['application/json', 'application/json; charset=utf-8']);
/** Fastify's parser looks closer at these: keys that could poison a prototype, and bytes that are no UTF-8. */
const DOUBTFUL = /__proto__|constructor|\\u00|\ufffd/;

/** What Fastify's hooks do for the other requests. Headers are names and values in turn. */
export interface Surroundings {
  headersFor(origin: string | undefined): readonly string[];
  failure(error: unknown, requestId: string): { status: number; errors: unknown[] };
  observe: ((route: string, status: number, seconds: number) => void) | undefined;
}

/**
 * Takes the commonest request, a short JSON POST to a GraphQL route, past Fastify, whose router, hooks and reply
 * cost a tenth of a small operation. Every other request, and any body that is not plainly good, goes on to it.
 */
export function openShortCut(
  server: Server,
  routes: ReadonlyMap<unknown, GraphqlRoute>,
  surroundings: Surroundings,
): void {
  const [fastify] = server.listeners('request') as [RequestListener];
  server.off('request', fastify).on('request', (request, response) => {
    const { method, url, headers } = request;
    const route = method === 'POST' ? routes.get(url) : undefined;
    const isPlain =
      route &&
      JSON_TYPES.has(headers['content-type']) &&
      Number(headers['content-length']) <= MAX_BYTES &&
      !headers.accept?.includes(EVENT_STREAM) &&
      server.listening;
    if (!isPlain) return fastify(request, response);

    const startedAt = surroundings.observe ? performance.now() : 0;
    let bytes: Buffer | undefined;
    request.on('data', (chunk: Buffer) => (bytes = bytes ? Buffer.concat([bytes, chunk]) : chunk));
    request.on('end', () => {
      const bodyText = bytes?.toString() ?? '';
      const body = parse(bodyText);
      // `mountable` gives Fastify a body that has been read.
      if (body === undefined) return fastify(Object.assign(request, { body: bytes ?? '' }), response);
      void serve(route, surroundings, request, response, { body, bodyText }, startedAt);
    });
  });
}

function parse(text: string): unknown {
  if (DOUBTFUL.test(text) || jsonRefusal(text)) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

async function serve(
  route: GraphqlRoute,
  surroundings: Surroundings,
  request: IncomingMessage,
  response: ServerResponse,
  { body, bodyText }: { body: unknown; bodyText: string },
  startedAt: number,
): Promise<void> {
  const { url = '', headers } = request;
  const id = requestIdOf(request);
  const cookies: string[] = [];
  const send = (answer: Answer): void => {
    const head = surroundings.headersFor(headers.origin).slice();
    head.push('x-request-id', id, 'content-length', String(Buffer.byteLength(answer.body)));
    for (const cookie of cookies) head.push('set-cookie', cookie);
    for (const [name, value] of answer.headers) head.push(name, value);
    response
      .writeHead(answer.status, head)
      .end(cookies.length > 0 ? apartFromHead(answer.body) : answer.body);
    surroundings.observe?.(url, answer.status, (performance.now() - startedAt) / 1000);
  };
  try {
    const transport = route.transportFor(request, id, (cookie) => void cookies.push(cookie));
    send(await route.answer({ method: 'POST', url, headers, body, bodyText }, transport));
  } catch (error) {
    const { status, errors } = surroundings.failure(error, id);
    // If it was the head that could not be written, it would fail again.
    if (response.statusMessage) return void response.destroy();
    send({
      status,
      headers: [['content-type', 'application/json; charset=utf-8']],
      body: JSON.stringify({ errors }),
    });
  }
}
