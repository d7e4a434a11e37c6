import { randomUUID } from 'node:crypto';
import { GatehouseError } from '../../errors.js';
import { markNumbers, restoreNumbers } from '../../graphql/exact-numbers.js';
import type { UploadForm, Uploads } from '../../access/uploads.js';
import { headOf, nameOf } from './part-head.js';
import type { Part, PartReader } from './part-reader.js';
import { takeFiles } from './place-files.js';
import { filesTooLarge, malformed, quoted } from './upload-errors.js';

interface Options {
  /** The only key of a file's marker. */
  readonly markerKey: string;
  /** Of the files, as `map` lists them. */
  readonly names: readonly string[];
  readonly maxBytes: number;
  /** Called when a service is first sent a file. */
  readonly onSending: () => void;
}

/** The files of one request. None is kept, so each can be sent on once, and only in the order in which they come. */
export class RequestFiles implements Uploads {
  private readonly goneBy = new Set<string>();
  private current: Part | null = null;
  /** Read up to its head, and not yet taken by a form. */
  private waiting: { name: string; part: Part } | null = null;
  private forms = 0;
  private size = 0;
  /** A service that answers early leaves its form waiting for a chunk, which the next form must not race for. */
  private reading: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly reader: PartReader,
    private readonly options: Options,
  ) {}

  areNamedIn(json: string): boolean {
    return json.includes(this.options.markerKey);
  }

  formFor(payload: string): UploadForm {
    const { markerKey, names } = this.options;
    const operation = JSON.parse(markNumbers(payload)) as object;
    const places = [...takeFiles(operation, markerKey)];
    const wanted = new Map(places.map(([index], position) => [names[index] ?? '', String(position)]));
    for (const name of wanted.keys()) if (this.goneBy.has(name)) throw hasGoneBy(name);

    // Not the client's boundary, so that nothing in a file can pose as a part.
    const boundary = `gatehouse-${randomUUID()}`;
    const field = (name: string, json: string): string =>
      `--${boundary}\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${json}\r\n`;
    const map = Object.fromEntries(places.map(([, paths], position) => [position, paths]));
    const fields =
      field('operations', restoreNumbers(JSON.stringify(operation))) + field('map', JSON.stringify(map));
    return {
      contentType: `multipart/form-data; boundary=${boundary}`,
      body: this.write(fields, wanted, boundary),
    };
  }

  /** `wanted` gives the name that each file has in the new form. */
  private async *write(
    fields: string,
    wanted: Map<string, string>,
    boundary: string,
  ): AsyncGenerator<Buffer> {
    this.options.onSending();
    const form = ++this.forms;
    // Held back until the first file begins, so that a service does not start on a request that has none.
    let before = fields;
    while (wanted.size > 0) {
      const file = await this.inTurn(async () => (this.waiting ??= await this.nextFile()));
      if (form !== this.forms) return;
      if (!file) throw malformed(`the file ${quoted([...wanted.keys()][0] ?? '')} is missing`);
      this.waiting = null;
      if (this.options.names.includes(file.name)) this.goneBy.add(file.name);
      const name = wanted.get(file.name);
      if (name === undefined) continue;
      wanted.delete(file.name);
      yield Buffer.concat([Buffer.from(`${before}--${boundary}\r\n`), headOf(file.part.headers, name)]);
      before = '\r\n';
      for (let chunk; (chunk = await this.inTurn(() => this.nextChunk(file.part)));) yield chunk;
    }
    yield Buffer.from(`\r\n--${boundary}--\r\n`);
  }

  private inTurn<Result>(read: () => Promise<Result>): Promise<Result> {
    const result = this.reading.then(read);
    this.reading = result;
    return result;
  }

  private async nextFile(): Promise<{ name: string; part: Part } | null> {
    while (this.current && (await this.nextChunk(this.current)));
    const part = (this.current = await this.reader.nextPart());
    return part && { name: nameOf(part.headers), part };
  }

  private async nextChunk(part: Part): Promise<Buffer | null> {
    const chunk = await this.reader.nextChunk(part);
    if ((this.size += chunk?.length ?? 0) > this.options.maxBytes) throw filesTooLarge(this.options.maxBytes);
    return chunk;
  }
}

function hasGoneBy(name: string): GatehouseError {
  return new GatehouseError(
    'BAD_USER_INPUT',
    `The file ${quoted(name)} has gone by, since files are not stored. Attach one for each field, in the order of the fields.`,
  );
}
