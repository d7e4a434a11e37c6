import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';
import type { FastifyInstance } from 'fastify';
import { packageFile } from '../../config/package-file.js';
import { readPreferences } from '../../config/preferences.js';

const TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.ttf': 'font/ttf',
  '.txt': 'text/plain; charset=utf-8',
  '.woff2': 'font/woff2',
};

const ENCODERS = {
  // Brotli's default quality takes many seconds over a large script.
  br: (file: Buffer) => promisify(brotliCompress)(file, { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } }),
  gzip: (file: Buffer) => promisify(gzip)(file),
  identity: (file: Buffer) => Promise.resolve(file),
};
type Encoding = keyof typeof ENCODERS;

/** The hash of its content that esbuild puts in a file's name. */
const HASH = /-[A-Z0-9]{8}(?=\.\w+$)/;

interface Encoded {
  body: Buffer;
  etag: string;
}

/** The files of one folder in dist/web. Each is read and compressed once, when it is first asked for. */
export class StaticAssets {
  private readonly path: string;
  private readonly encoded = new Map<string, Promise<Encoded>>();
  private listing: string[] | undefined;

  constructor(readonly folder: string) {
    this.path = packageFile(`dist/web/${folder}`);
  }

  /** The name that the build gave a file: main-3KQ7ZP2A.js for main.js. */
  builtName(name: string): string {
    const built = this.files.find((file) => file.replace(HASH, '') === name);
    if (!built) throw new Error(`${name} is missing from ${this.path}. Run "npm run build".`);
    return built;
  }

  /** Serves the files under `prefix`, which ends in a slash. */
  route(app: FastifyInstance, prefix: string): void {
    app.get<{ Params: { file: string } }>(`${prefix}:file`, async (request, reply) => {
      const { file } = request.params;
      // Only a name from the listing ever reaches the file system.
      if (!this.files.includes(file)) return reply.callNotFound();

      const encoding = chooseEncoding(request.headers['accept-encoding']);
      const { body, etag } = await this.load(file, encoding);
      reply.headers({
        etag,
        vary: 'accept-encoding',
        'cache-control': HASH.test(file) ? 'public, max-age=31536000, immutable' : 'no-cache',
      });
      if (request.headers['if-none-match']?.includes(etag)) return reply.code(304).send();
      if (encoding !== 'identity') reply.header('content-encoding', encoding);
      return reply.type(TYPES[extname(file)] ?? 'application/octet-stream').send(body);
    });
  }

  private get files(): string[] {
    return (this.listing ??= readdirSync(this.path));
  }

  private load(file: string, encoding: Encoding): Promise<Encoded> {
    const key = `${encoding} ${file}`;
    let loading = this.encoded.get(key);
    if (!loading) {
      loading = encode(join(this.path, file), encoding);
      this.encoded.set(key, loading);
      loading.catch(() => this.encoded.delete(key));
    }
    return loading;
  }
}

async function encode(path: string, encoding: Encoding): Promise<Encoded> {
  const body = await ENCODERS[encoding](await readFile(path));
  return { body, etag: `"${createHash('sha256').update(body).digest('base64url')}"` };
}

function chooseEncoding(header: string | undefined): Encoding {
  const accepted = readPreferences(header);
  return (['br', 'gzip'] as const).find((name) => accepted.get(name) ?? accepted.get('*')) ?? 'identity';
}
