import { FALSE, TRUE, type Label } from './label.js';

const [QUOTE, BACKSLASH, SPACE, MINUS, PLUS, DOT, ZERO, NINE] = [
  0x22, 0x5c, 0x20, 0x2d, 0x2b, 0x2e, 0x30, 0x39,
];
const ESCAPE = /^(?:["\\/bfnrt]|u[\da-fA-F]{4})/;

/** Of four bytes, sets the top bit of the first that is a quote, a backslash or a control character, and of none before it. */
function specialsIn(word: number): number {
  const borrows =
    (word - 0x20202020) | ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101);
  return borrows & ~word & 0x80808080;
}

/** Steps over the tokens of compact JSON (RFC 8259), without making values of them. Each method says whether it could. */
export class JsonCursor {
  at = 0;
  private readonly view: DataView;
  private readonly end: number;

  constructor(readonly bytes: Buffer) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.end = bytes.length;
  }

  byte(expected: number): boolean {
    if (this.at >= this.end || this.bytes[this.at] !== expected) return false;
    this.at++;
    return true;
  }

  label({ length, head, tail, eights }: Label): boolean {
    const { view, at } = this;
    if (at + length > this.end || view.getInt32(at, true) !== head) return false;
    if (length <= 8) {
      if (view.getInt32(at + length - 4, true) !== tail) return false;
    } else {
      const last = eights.length - 1;
      for (let index = 0; index < last; index++)
        if (view.getFloat64(at + 8 * index, true) !== eights[index]) return false;
      if (view.getFloat64(at + length - 8, true) !== eights[last]) return false;
    }
    this.at = at + length;
    return true;
  }

  /** A string, a number or a Boolean. */
  plain(): boolean {
    return this.string() || this.label(TRUE) || this.label(FALSE) || this.number();
  }

  /** A string that needs no decoding to be compared with a name of GraphQL. */
  name(): string | undefined {
    const start = this.at;
    return this.string() ? this.bytes.toString('latin1', start + 1, this.at - 1) : undefined;
  }

  get isAtString(): boolean {
    return this.bytes[this.at] === QUOTE;
  }

  string(): boolean {
    const { bytes, view, end } = this;
    if (this.at >= end || bytes[this.at] !== QUOTE) return false;
    for (let at = this.at + 1; at < end; at++) {
      for (; at + 4 <= end; at += 4) {
        const marks = specialsIn(view.getInt32(at, true));
        if (marks === 0) continue;
        at += (31 - Math.clz32(marks & -marks)) >> 3;
        break;
      }
      const code = bytes[at] ?? 0;
      if (code === QUOTE) {
        this.at = at + 1;
        return true;
      }
      if (code < SPACE || (code === BACKSLASH && !ESCAPE.test(bytes.toString('latin1', ++at, at + 5))))
        return false;
    }
    return false;
  }

  private number(): boolean {
    this.byte(MINUS);
    if (!this.byte(ZERO) && !this.digits()) return false;
    if (this.byte(DOT) && !this.digits()) return false;
    if (!this.byte(0x65) && !this.byte(0x45)) return true;
    if (!this.byte(PLUS)) this.byte(MINUS);
    return this.digits();
  }

  private digits(): boolean {
    const { bytes, at: start } = this;
    while ((bytes[this.at] ?? 0) >= ZERO && (bytes[this.at] ?? 0) <= NINE) this.at++;
    return this.at > start;
  }
}
