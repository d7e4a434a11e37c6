import type { FastifyInstance } from 'fastify';
import type { Services } from './services.js';

/** The library options that belong to providers. */
export interface ProviderExtensions {
  providers?: readonly object[];
}

/** Sign-in by provider and by passkey. */
export interface OtherWaysIn {
  resolvers: object[];
  route(app: FastifyInstance): void;
}

export function createOtherWaysIn(_services: Services): OtherWaysIn {
  return { resolvers: [], route: () => undefined };
}
