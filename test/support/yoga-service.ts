import type { IncomingHttpHeaders, ServerResponse } from 'node:http';
import type { GraphQLSchema } from 'graphql';
import { createYoga } from 'graphql-yoga';
import { serveOnLoopback } from './loopback.js';

export type YogaService = Awaited<ReturnType<typeof startYoga>>;

/** Stock Yoga, which has no WebSocket. It records the headers of streams and uploads, and of attempts at a socket. */
export async function startYoga(name: string, schema: GraphQLSchema) {
  const yoga = createYoga({ schema: () => service.schema, logging: false });
  const url = await serveOnLoopback((request, response) => {
    const { headers } = request;
    if (headers.upgrade) service.upgrades++;
    else if (headers.accept === 'text/event-stream' || headers['content-type']?.startsWith('multipart/')) {
      service.requests.push({ headers, response });
      if (service.intercept) return service.intercept(response);
    }
    return yoga(request, response);
  });
  const service = {
    name,
    url: `${url}/graphql`,
    schema,
    upgrades: 0,
    requests: [] as { headers: IncomingHttpHeaders; response: ServerResponse }[],
    /** Answers streams and uploads in place of Yoga. */
    intercept: null as ((response: ServerResponse) => unknown) | null,
  };
  return service;
}
