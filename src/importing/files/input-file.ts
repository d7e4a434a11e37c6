import { randomUUID } from 'node:crypto';
import { open, rm, writeFile, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { messageOf, SetupError } from '../../errors.js';

const CHUNK_BYTES = 65_536;

const NOT_TEXT: [signature: string, advice: string][] = [
  ['504b0304', 'is a workbook or a ZIP archive. Save it as CSV, or unpack it'],
  ['d0cf11e0', 'is an Excel workbook. Save it as CSV'],
  ['1f8b', 'is compressed with gzip. Unpack it'],
  ['fffe0000', 'is UTF-32 text. Save it as UTF-8'],
  ['0000feff', 'is UTF-32 text. Save it as UTF-8'],
];

/** A file of any size as text, which can be read more than once. */
export class InputFile {
  /** Some bytes are not valid in the encoding, and are read as U+FFFD. */
  hasUnreadableBytes = false;
  private encoding = 'utf-8';
  private position = 0;

  private constructor(
    readonly name: string,
    private readonly handle: FileHandle,
    private readonly size: number,
  ) {}

  /** `-` is standard input. `legacyEncoding` applies only to a file that is not Unicode. */
  static async open(path: string, legacyEncoding?: string): Promise<InputFile> {
    const name = path === '-' ? 'standard input' : path;
    let handle: FileHandle | undefined;
    try {
      handle = path === '-' ? await spool(process.stdin) : await open(path);
      if (!(await handle.stat()).isFile()) handle = await spool(handle.createReadStream());
      const file = new InputFile(name, handle, (await handle.stat()).size);
      await file.findEncoding(legacyEncoding);
      return file;
    } catch (error) {
      await handle?.close();
      throw error instanceof SetupError ? error : new SetupError(`Cannot read ${name}: ${messageOf(error)}`);
    }
  }

  /** From 0 to 1. */
  get fractionRead(): number {
    return this.size === 0 ? 1 : Math.min(1, this.position / this.size);
  }

  /** In pieces, with every kind of line ending as \n and without the end-of-file mark of DOS. */
  async *text(): AsyncGenerator<string> {
    let afterReturn = false;
    for await (const piece of this.decode(false)) {
      const text: string = afterReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
      if (piece) afterReturn = piece.endsWith('\r');
      yield text.replace(/\r\n?/g, '\n').replaceAll('\x1a', '');
    }
  }

  close(): Promise<void> {
    return this.handle.close();
  }

  private async findEncoding(legacyEncoding: string | undefined): Promise<void> {
    const { buffer, bytesRead } = await this.handle.read(Buffer.alloc(4), 0, 4, 0);
    const start = buffer.toString('hex', 0, bytesRead);
    const advice = NOT_TEXT.find(([signature]) => start.startsWith(signature))?.[1];
    if (advice) throw new SetupError(`${this.name} ${advice}.`);

    if (/^(fffe|..00)/.test(start)) this.encoding = 'utf-16le';
    else if (/^(feff|00)/.test(start)) this.encoding = 'utf-16be';
    if (await this.isValid()) return;
    if (legacyEncoding && this.encoding === 'utf-8' && !start.startsWith('efbbbf')) {
      this.encoding = legacyEncoding;
      if (await this.isValid()) return;
    }
    this.hasUnreadableBytes = true;
  }

  private async isValid(): Promise<boolean> {
    try {
      for await (const piece of this.decode(true)) void piece;
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ERR_ENCODING_INVALID_ENCODED_DATA') return false;
      throw error;
    }
  }

  private async *decode(fatal: boolean): AsyncGenerator<string> {
    const decoder = new TextDecoder(this.encoding, { fatal });
    const buffer = Buffer.alloc(CHUNK_BYTES);
    for (this.position = 0; ;) {
      const { bytesRead } = await this.handle.read(buffer, 0, CHUNK_BYTES, this.position);
      if (bytesRead === 0) break;
      this.position += bytesRead;
      // Always as a stream: otherwise some versions of Node read Windows-1252 as Latin-1.
      yield decoder.decode(buffer.subarray(0, bytesRead), { stream: true });
    }
    yield decoder.decode();
  }
}

/** A pipe can be read only once. Its copy has no name, so not even a kill leaves the hashes behind. */
async function spool(source: AsyncIterable<Buffer>): Promise<FileHandle> {
  const path = join(tmpdir(), `gatehouse-${randomUUID()}`);
  const copy = await open(path, 'wx+', 0o600);
  try {
    await rm(path);
    await writeFile(copy, source);
    return copy;
  } catch (error) {
    await copy.close();
    throw error;
  }
}
