import type { Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Uploads } from '../../access/uploads.js';
import { spareSlowBodies } from './slow-bodies.js';

/** The body of a multipart request, of which nothing has been read. */
export class UnreadUpload {
  constructor(
    private readonly source: Readable,
    private readonly maxBytes: number,
  ) {}

  /** Puts the request's operations in place of this body. */
  async read(request: FastifyRequest, reply: FastifyReply): Promise<Uploads> {
    const { readUpload } = await import('./read-upload.js');
    return readUpload(request, reply, this.source, this.maxBytes);
  }
}

/** Lets the route at `url` take multipart bodies. After a parser's error Fastify hangs up, so the route reads them. */
export function acceptUploads(app: FastifyInstance, url: string, maxBytes: number): void {
  spareSlowBodies(app.server);
  app.addContentTypeParser('multipart/form-data', (request, source, done) => {
    if (request.routeOptions.url === url) done(null, new UnreadUpload(source, maxBytes));
    else done(Object.assign(new Error('Unsupported Media Type'), { statusCode: 415 }));
  });
}
