import {
  fastify,
  type FastifyError,
  type FastifyInstance,
  type FastifyReply,
  type FastifyRequest,
} from 'fastify';
import type { GraphQLFormattedError } from 'graphql';
import { loggable, type Logger } from '../../config/logger.js';
import type { Settings } from '../../config/settings.js';
import { GatehouseError } from '../../errors.js';
import { jsonRefusal } from '../../graphql/json-limits.js';
import { internalError } from '../../graphql/mask-errors.js';
import { requestIdOf } from '../request/request-transport.js';

export const MAX_BODY_BYTES = 1024 * 1024;

/** Fastify would call it invalid JSON. */
const POISONED = 'The body may hold no key named "__proto__", and no "constructor" with a "prototype".';

declare module 'fastify' {
  interface FastifyRequest {
    /** The JSON that `body` was parsed from, in which no number is rounded. */
    bodyText: string;
  }
}

/** What a route tells the parser of its bodies, as its `config`. */
export interface BodyConfig {
  takesBulk?: (query: string) => boolean;
}

/** Answers a request for an address that leads nowhere, or leaves that to the app. */
export type ShowMissing = (request: FastifyRequest, reply: FastifyReply) => FastifyReply | undefined;

/** A Fastify instance with no routes yet, which answers every failure in the shape of a GraphQL error. */
export function createApp(
  logger: Logger,
  { logLevel, publicUrl }: Pick<Settings, 'logLevel' | 'publicUrl'>,
  showMissing: ShowMissing,
): FastifyInstance {
  const securityHeaders = securityHeadersFor(publicUrl);
  const app = fastify({
    bodyLimit: MAX_BODY_BYTES,
    genReqId: requestIdOf,
    requestTimeout: 30_000,
    return503OnClosing: false,
    forceCloseConnections: false,
    // No route has a JSON Schema, and Fastify's own compilers are a hundred modules to load.
    schemaController: { compilersFactory: { buildValidator: noSchemas, buildSerializer: noSchemas } },
    // No hook runs before it.
    frameworkErrors: (_error, request, reply: FastifyReply) =>
      void (
        showMissing(request, reply.headers(securityHeaders)) ??
        reply
          .code(400)
          .send({ errors: [{ message: 'The URL is malformed.', extensions: { code: 'BAD_REQUEST' } }] })
      ),
  });
  app.decorateRequest('bodyText', '');
  app.removeAllContentTypeParsers();
  const parseJson = app.getDefaultJsonParser('error', 'error');
  app.addContentTypeParser<string>('application/json', { parseAs: 'string' }, (request, text, done) => {
    const refusal = jsonRefusal(text, (request.routeOptions.config as BodyConfig).takesBulk);
    if (refusal) return done(refusal);
    request.bodyText = text;
    void parseJson(request, text, (error, body) =>
      done(error && isJson(text) ? Object.assign(error, { message: POISONED }) : error, body),
    );
  });

  app.addHook('onRequest', (request, reply, done) => {
    reply.header('x-request-id', request.id).headers(securityHeaders);
    done();
  });
  if (logLevel === 'debug' || logLevel === 'trace') {
    app.addHook('onResponse', (request, reply, done) => {
      // The route and not the URL, whose query can hold a token.
      const { id: requestId, method, routeOptions } = request;
      logger.debug(
        {
          requestId,
          method,
          route: routeOptions.url,
          status: reply.statusCode,
          ms: Math.round(reply.elapsedTime),
        },
        'request',
      );
      done();
    });
  }

  app.setNotFoundHandler((request, reply) => showMissing(request, reply) ?? answerNotFound(reply));
  app.setErrorHandler<FastifyError | GatehouseError>((error, request, reply) => {
    const { status, errors } = failureOf(logger, error, request.id);
    return reply.code(status).send({ errors });
  });
  return app;
}

function answerNotFound(reply: FastifyReply): FastifyReply {
  return reply
    .code(404)
    .send({ errors: [new GatehouseError('NOT_FOUND', 'There is nothing here. The API is at /graphql.')] });
}

export function securityHeadersFor(publicUrl: string | undefined): Record<string, string> {
  return {
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'no-referrer',
    // Pages replace it with their own.
    'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
    ...(publicUrl?.startsWith('https:') && { 'strict-transport-security': 'max-age=31536000' }),
  };
}

/** How a request that has thrown is answered. What is our fault is logged. */
export function failureOf(
  logger: Logger,
  thrown: unknown,
  requestId: string,
): { status: number; errors: GraphQLFormattedError[] } {
  const error = (thrown ?? {}) as FastifyError | GatehouseError;
  const [status, body] = describe(error) ?? [500, internalError(requestId)];
  if (status >= 500) logger.error({ requestId, ...loggable(error.cause ?? error) }, 'A request failed');
  return { status, errors: [body] };
}

function noSchemas(): never {
  throw new Error('A route may not have a JSON Schema: see createApp');
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

const STATUS: Partial<Record<GatehouseError['code'], number>> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  RATE_LIMITED: 429,
  SERVICE_UNAVAILABLE: 503,
};

function describe(error: FastifyError | GatehouseError): [number, GraphQLFormattedError] | null {
  if (error instanceof GatehouseError)
    return [(error as { statusCode?: number }).statusCode ?? STATUS[error.code] ?? 400, error.toJSON()];
  const status = error.statusCode ?? 500;
  if (status === 413)
    return [
      413,
      new GatehouseError('LIMIT_EXCEEDED', `The body must be at most ${MAX_BODY_BYTES} bytes long.`).toJSON(),
    ];
  const message = status === 415 ? 'Send the body with "Content-Type: application/json".' : error.message;
  return status < 500 ? [status, { message, extensions: { code: 'BAD_REQUEST' } }] : null;
}
