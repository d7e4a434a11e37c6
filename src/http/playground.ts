import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';

export function wantsPlayground(request: FastifyRequest): boolean {
  return request.method === 'GET' && request.headers.accept?.includes('text/html') === true;
}

export function sendPlayground(_request: FastifyRequest, reply: FastifyReply): FastifyReply {
  return reply.code(404).send();
}

export function routePlayground(_app: FastifyInstance): void {
  return undefined;
}
