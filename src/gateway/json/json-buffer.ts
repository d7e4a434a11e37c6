import { FALSE, TRUE, type Label } from './label.js';

const FIRST_SIZE = 256 * 1024;
const MAX_SPARES = 4;
const [QUOTE, BACKSLASH, SPACE, LAST_ASCII] = [0x22, 0x5c, 0x20, 0x7f];
/** Up to this length, a loop is quicker than a call into Node. */
const SHORT = 48;
const NOT_PLAIN = /[^ !#-[\]-~]/;

const spares: { bytes: Buffer; view: DataView }[] = [];

function allocate(size: number): (typeof spares)[number] {
  const bytes = Buffer.allocUnsafeSlow(size);
  return { bytes, view: new DataView(bytes.buffer) };
}

/**
 * JSON in the making. Joining strings would leave several objects for each value, and collecting those costs more
 * than the writing does.
 */
export class JsonBuffer {
  /** Lowering it takes back what was written. */
  length = 0;
  private bytes: Buffer;
  private view: DataView;
  private capacity = FIRST_SIZE;

  constructor() {
    ({ bytes: this.bytes, view: this.view } = spares.pop() ?? allocate(FIRST_SIZE));
  }

  byte(code: number): void {
    this.makeRoom(1);
    this.bytes[this.length++] = code;
  }

  label({ length, head, tail, eights }: Label): void {
    this.makeRoom(length);
    const { view, length: start } = this;
    if (length <= 8) {
      view.setInt32(start, head, true);
      view.setInt32(start + length - 4, tail, true);
    } else {
      const last = eights.length - 1;
      for (let index = 0; index < last; index++)
        view.setFloat64(start + 8 * index, eights[index] as number, true);
      view.setFloat64(start + length - 8, eights[last] as number, true);
    }
    this.length = start + length;
  }

  /** A string, a finite number or a Boolean. False, with nothing written, for any other kind of value. */
  plain(value: unknown): boolean {
    if (typeof value === 'string') this.string(value);
    else if (Number.isFinite(value)) this.ascii(`${value as number}`);
    else if (typeof value === 'boolean') this.label(value ? TRUE : FALSE);
    else return false;
    return true;
  }

  string(value: string): void {
    const { length } = value;
    if (length > SHORT && NOT_PLAIN.test(value)) return this.json(JSON.stringify(value));
    this.makeRoom(length + 2);
    const { bytes } = this;
    let at = this.length;
    bytes[at++] = QUOTE;
    if (length > SHORT) at += bytes.write(value, at, length, 'latin1');
    else {
      for (let index = 0; index < length; index++) {
        const code = value.charCodeAt(index);
        if (code < SPACE || code > LAST_ASCII || code === QUOTE || code === BACKSLASH)
          return this.json(JSON.stringify(value));
        bytes[at++] = code;
      }
    }
    bytes[at++] = QUOTE;
    this.length = at;
  }

  json(text: string): void {
    this.makeRoom(Buffer.byteLength(text));
    this.length += this.bytes.write(text, this.length);
  }

  repeat(start: number, end: number): void {
    this.makeRoom(end - start);
    this.bytes.copyWithin(this.length, start, end);
    this.length += end - start;
  }

  textFrom(start: number): string {
    return this.bytes.toString('utf8', start, this.length);
  }

  toBuffer(): Buffer {
    const copy = Buffer.allocUnsafe(this.length);
    this.bytes.copy(copy, 0, 0, this.length);
    return copy;
  }

  /** Ends its use, and leaves its memory to the next one. */
  release(): void {
    const { bytes, view } = this;
    if (this.capacity === FIRST_SIZE && spares.length < MAX_SPARES) spares.push({ bytes, view });
    this.capacity = 0;
  }

  private ascii(text: string): void {
    this.makeRoom(text.length);
    const { bytes, length: start } = this;
    for (let index = 0; index < text.length; index++) bytes[start + index] = text.charCodeAt(index);
    this.length = start + text.length;
  }

  private makeRoom(count: number): void {
    if (this.length + count > this.capacity) this.grow(2 * this.length + count + FIRST_SIZE);
  }

  private grow(size: number): void {
    const larger = allocate(size);
    this.bytes.copy(larger.bytes, 0, 0, this.length);
    this.release();
    ({ bytes: this.bytes, view: this.view } = larger);
    this.capacity = size;
  }
}
