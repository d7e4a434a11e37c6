import type { FastifyInstance } from 'fastify';
import type { Services } from './services.js';

export function routeHostedPages(_app: FastifyInstance, _services: Services): void {
  return undefined;
}
