import type { FastifyRequest } from 'fastify';
import { readPreferences } from '../../config/preferences.js';

/** True for a GET that asks for HTML before JSON. Where it likes both alike, a `query` makes it GraphQL. */
export function prefersHtml(request: FastifyRequest): boolean {
  if (request.method !== 'GET') return false;
  const accepted = readPreferences(request.headers.accept);
  const html = accepted.get('text/html');
  if (!html) return false;
  const wildcard = accepted.get('application/*') ?? accepted.get('*/*') ?? 0;
  const json = Math.max(
    accepted.get('application/json') ?? wildcard,
    accepted.get('application/graphql-response+json') ?? wildcard,
  );
  return html > json || (html === json && !Object.hasOwn(Object(request.query) as object, 'query'));
}
