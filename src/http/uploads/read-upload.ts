import { randomBytes } from 'node:crypto';
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { GatehouseError } from '../../errors.js';
import { markNumbers, restoreNumbers } from '../../graphql/exact-numbers.js';
import { jsonRefusal } from '../../graphql/json-limits.js';
import type { Uploads } from '../../access/uploads.js';
import { MAX_BODY_BYTES, type BodyConfig } from '../server/create-app.js';
import { nameOf, parametersOf, unquoted } from './part-head.js';
import { MAX_HEAD_BYTES, PartReader } from './part-reader.js';
import { placeFiles } from './place-files.js';
import { RequestFiles } from './request-files.js';
import { allowSlowBody } from './slow-bodies.js';
import { filesTooLarge, malformed, tooLarge } from './upload-errors.js';

/** A page on another site can post a form here, but cannot add one of these unless CORS lets it. */
const PREFLIGHT_HEADERS = [
  'apollo-require-preflight',
  'x-apollo-operation-name',
  'graphql-preflight',
  'x-graphql-yoga-csrf',
  'x-csrf-token',
  'x-token-transport',
];
/** Room for a part's boundary and headers. */
const PART_BYTES = MAX_HEAD_BYTES + 256;
const MAX_BOUNDARY_LENGTH = 200;
const DISCARD_MS = 30_000;

/**
 * Reads a request of the GraphQL multipart convention up to its first file, and leaves its operations as the body.
 * See https://github.com/jaydenseric/graphql-multipart-request-spec.
 */
export async function readUpload(
  request: FastifyRequest,
  reply: FastifyReply,
  source: Readable,
  maxBytes: number,
): Promise<Uploads> {
  const { headers } = request;
  let reader: PartReader | undefined = undefined;
  reply.raw.once('close', () => {
    reader?.release();
    discard(source, request.raw);
  });
  if (!forcesPreflight(headers)) {
    throw new GatehouseError(
      'FORBIDDEN',
      'An upload needs a header that a form on another site cannot send, such as "Apollo-Require-Preflight: true".',
    );
  }
  if (source.readableEnded)
    throw new Error(
      'The upload was read before it reached Gatehouse. Mount Gatehouse ahead of the multipart parser.',
    );
  const boundary = unquoted(parametersOf(headers['content-type'] ?? '')?.get('boundary') ?? '');
  if (!boundary || boundary.length > MAX_BOUNDARY_LENGTH)
    throw malformed('its Content-Type names no usable boundary');

  reader = new PartReader(source, boundary, {
    bytes: 2 * (MAX_BODY_BYTES + PART_BYTES),
    refusal: fieldTooLarge,
  });
  const operations = await readField(reader, 'operations', 'first');
  const map = await readField(reader, 'map', 'second');
  const markerKey = `file_${randomBytes(8).toString('hex')}`;
  const marked = parse('operations', operations, (request.routeOptions.config as BodyConfig).takesBulk);
  const names = placeFiles(marked, parse('map', map), markerKey);

  const fields = Buffer.byteLength(operations) + Buffer.byteLength(map);
  const bytes = maxBytes + fields + (names.length + 2) * PART_BYTES;
  if (Number(headers['content-length']) > bytes) throw filesTooLarge(maxBytes);
  reader.allowance = { bytes, refusal: () => filesTooLarge(maxBytes) };
  request.bodyText = restoreNumbers(JSON.stringify(marked));
  request.body = await parseAsAnyBody(request);
  return new RequestFiles(reader, {
    markerKey,
    names,
    maxBytes,
    onSending: () => allowSlowBody(request.raw),
  });
}

/** A browser adds other kinds of Authorization by itself. */
function forcesPreflight(headers: IncomingHttpHeaders): boolean {
  return PREFLIGHT_HEADERS.some((name) => headers[name]) || /^bearer /i.test(headers.authorization ?? '');
}

async function readField(reader: PartReader, name: string, position: string): Promise<string> {
  const part = await reader.nextPart();
  if (!part || nameOf(part.headers) !== name) throw malformed(`its ${position} field must be "${name}"`);
  const chunks: Buffer[] = [];
  let size = 0;
  for (let chunk; (chunk = await reader.nextChunk(part)); chunks.push(chunk))
    if ((size += chunk.length) > MAX_BODY_BYTES) throw fieldTooLarge();
  // Drops a byte order mark, as the parser of JSON bodies does.
  return new TextDecoder().decode(Buffer.concat(chunks));
}

function fieldTooLarge(): GatehouseError {
  return tooLarge(`"operations" and "map" must each be at most ${MAX_BODY_BYTES} bytes long.`);
}

function parse(name: string, text: string, takesBulk?: BodyConfig['takesBulk']): unknown {
  const refusal = jsonRefusal(text, takesBulk);
  if (refusal) throw refusal;
  try {
    return JSON.parse(markNumbers(text));
  } catch {
    throw malformed(`"${name}" is not JSON`);
  }
}

function parseAsAnyBody(request: FastifyRequest): Promise<unknown> {
  return new Promise((resolve, reject) => {
    void request.server.getDefaultJsonParser('error', 'error')(request, request.bodyText, (error, body) =>
      error
        ? reject(malformed('"operations" may hold no "__proto__", and no "constructor" with a "prototype"'))
        : resolve(body),
    );
  });
}

/** A browser reads no answer until it has sent everything, so what nobody wants is still taken, for a while. */
function discard(source: Readable, request: IncomingMessage): void {
  source.on('data', () => undefined).resume();
  if (request.complete || request.destroyed) return;
  const { socket } = request;
  setTimeout(() => request.complete || socket.destroy(), DISCARD_MS).unref();
}
