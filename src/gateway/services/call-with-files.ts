import { Readable } from 'node:stream';
import { Client } from 'undici';
import type { Uploads } from '../../access/uploads.js';
import { GatehouseError, messageOf } from '../../errors.js';
import type { Service } from '../config.js';
import { CutShort, post } from './post.js';
import {
  payloadOf,
  readReply,
  ServiceFailure,
  type ServiceAnswer,
  type ServiceRequest,
} from './service-client.js';

const LONGEST_UPLOAD_MS = 3_600_000;
const STOOD_STILL = new Set<unknown>(['UND_ERR_HEADERS_TIMEOUT', 'UND_ERR_BODY_TIMEOUT']);

/** What Apollo Server, Hot Chocolate and Yoga's plugin each demand of a form. Gatehouse has made that check. */
const FORM_HEADERS = {
  accept: 'application/graphql-response+json, application/json',
  'apollo-require-preflight': 'true',
  'graphql-preflight': '1',
  'x-graphql-yoga-csrf': '1',
};

/**
 * Sends a request as a form, while the client sends its files. If they fail, so does the connection, and the service
 * gets no whole form. Throws `ServiceFailure`, or a `GatehouseError` where the files are at fault.
 */
export async function callWithFiles(
  service: Service,
  request: ServiceRequest,
  files: Uploads,
): Promise<ServiceAnswer> {
  const form = files.formFor(payloadOf(request));
  const { origin, pathname, search } = new URL(service.url);
  // Not from the service's pool, which slow clients would use up. Its timeouts do not run while it waits for the client.
  const { timeout } = service;
  const client = new Client(origin, {
    connectTimeout: timeout,
    headersTimeout: timeout,
    bodyTimeout: timeout,
  });
  try {
    const reply = await post(client, {
      request: {
        path: pathname + search,
        method: 'POST',
        headers: {
          ...FORM_HEADERS,
          ...request.headers,
          ...service.headers,
          'content-type': form.contentType,
        },
        body: Readable.from(form.body, { objectMode: false }),
      },
      timeoutMs: LONGEST_UPLOAD_MS,
      maxBytes: service.maxResponseSize,
      isRepeatable: false,
    });
    // A proxy's page, as a rule.
    if (reply.status === 413 && !String(reply.headers['content-type']).includes('json'))
      throw new GatehouseError(
        'LIMIT_EXCEEDED',
        `The upload is too large for the service "${service.name}".`,
      );
    return readReply(service, reply);
  } catch (error) {
    if (error instanceof GatehouseError || error instanceof ServiceFailure) throw error;
    if (STOOD_STILL.has((error as NodeJS.ErrnoException).code))
      throw new ServiceFailure(service, 'timeout', `it took nothing and said nothing for ${timeout} ms`);
    throw new ServiceFailure(
      service,
      error instanceof CutShort ? error.outcome : 'unavailable',
      messageOf(error),
    );
  } finally {
    void client.destroy();
  }
}
