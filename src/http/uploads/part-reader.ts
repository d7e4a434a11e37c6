import type { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Dicer } from '@fastify/busboy';
import { GatehouseError, limitExceeded } from '../../errors.js';
import { malformed } from './upload-errors.js';

const IDLE_MS = 30_000;
export const MAX_HEAD_BYTES = 4096;

/** By name in lower case, with a character for each byte. */
export type PartHeaders = Readonly<Record<string, string[] | undefined>>;

export interface Part {
  readonly headers: PartHeaders;
  readonly chunks: Buffer[];
  isWhole: boolean;
}

/** The parts of a multipart body, in order. It takes from the client only when asked for more, so it holds one chunk. */
export class PartReader {
  /** How much of the body may be read, and the error past that. */
  allowance: { bytes: number; refusal: () => GatehouseError };
  private readonly parser: Dicer;
  private readonly parts: Part[] = [];
  private received = 0;
  private isFinished = false;
  private failure: GatehouseError | undefined;
  private wake: (() => void) | undefined;
  private readonly onChange = (): void => this.wake?.();

  constructor(
    private readonly source: Readable,
    boundary: string,
    allowance: PartReader['allowance'],
  ) {
    this.allowance = allowance;
    const cutShort = (): void => this.fail(malformed('it ends before its last boundary'));
    // Dicer, and not Busboy above it, since Busboy would decode a file's name by rules that may not be the service's.
    this.parser = new Dicer({ boundary, maxHeaderSize: MAX_HEAD_BYTES } as Dicer.Config)
      .on('error', cutShort)
      .on('finish', () => (this.isFinished = true))
      .on('part', (stream) => {
        let part: Part | undefined;
        stream
          .on('error', cutShort)
          .on('header', (headers) =>
            this.parts.push((part = { headers: headers as PartHeaders, chunks: [], isWhole: false })),
          )
          .on('data', (chunk: Buffer) => part?.chunks.push(chunk))
          .on('end', () => part && (part.isWhole = !this.failure));
      });
    for (const event of ['readable', 'end', 'close', 'error']) source.on(event, this.onChange);
  }

  /** Null after the last. What is left of the one before must have been read. */
  async nextPart(): Promise<Part | null> {
    while (this.parts.length === 0 && !this.isFinished) await this.feed();
    return this.parts.shift() ?? null;
  }

  /** Null once the boundary after the part has come, and never for a part that was cut short. */
  async nextChunk(part: Part): Promise<Buffer | null> {
    while (part.chunks.length === 0 && !part.isWhole) await this.feed();
    return part.chunks.shift() ?? null;
  }

  /** Leaves the rest of the body to others. */
  release(): void {
    this.fail(malformed('its request is over'));
    this.source.off('readable', this.onChange);
  }

  private fail(error: GatehouseError): void {
    this.failure ??= error;
    this.wake?.();
  }

  private async feed(): Promise<void> {
    const { source, parser } = this;
    if (this.failure) throw this.failure;
    if (this.received > this.allowance.bytes) throw (this.failure = this.allowance.refusal());
    const chunk = source.read() as Buffer | null;
    if (chunk) {
      this.received += chunk.length;
      parser.write(chunk);
    } else if (!source.readableEnded && !source.destroyed) {
      const idle = setTimeout(
        () => this.fail(limitExceeded(`The upload stood still for ${IDLE_MS / 1000} seconds.`)),
        IDLE_MS,
      );
      await new Promise<void>((resolve) => (this.wake = resolve));
      return clearTimeout(idle);
    } else if (parser.writable) {
      parser.end();
    } else {
      this.fail(malformed('it ends before its last boundary'));
    }
    // The parser hands its parts on over several ticks.
    await nextTurn();
  }
}
