const FIRST_SIZE = 4096;
const STEP = 32;
/** One set of changes is made before the next is begun, so all can share it. */
const shared = new Int32Array(FIRST_SIZE);

/** Changes to a body, which are noted from left to right and made only once all of it has been found good. */
export class Splices {
  /** By how many bytes they lengthen it. */
  growth = 0;
  /** The most that it was at any point. */
  private lead = 0;
  /** For each change its start, its end, and its place in `texts` or -1. */
  private entries = shared;
  private length = 0;
  private readonly texts: string[] = [];

  /** `text` is ASCII. */
  add(start: number, end: number, text: string): void {
    const { length } = this;
    if (length + 3 > this.entries.length) {
      const larger = new Int32Array(2 * length);
      larger.set(this.entries);
      this.entries = larger;
    }
    const { entries } = this;
    entries[length] = start;
    entries[length + 1] = end;
    entries[length + 2] = text.length === 0 ? -1 : this.texts.push(text) - 1;
    this.length = length + 3;
    this.growth += text.length - (end - start);
    if (this.growth > this.lead) this.lead = this.growth;
  }

  /** `body` is valid UTF-8. It works in `body` itself, unless what is written would overtake what is still to be moved. */
  applyTo(body: Buffer): Buffer {
    const { entries, length, texts, lead } = this;
    if (length === 0) return body;
    const bytes = lead > 0 ? Buffer.concat([Buffer.alloc(lead), body]) : body;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let [from, at] = [0, 0];
    for (let index = 0; index < length; index += 3) {
      const start = entries[index] as number;
      if (lead + from - at >= STEP && start + STEP <= body.length)
        moveLeft(view, at, lead + from, lead + start);
      else bytes.copyWithin(at, lead + from, lead + start);
      at += start - from;
      from = entries[index + 1] as number;
      const place = entries[index + 2] as number;
      const text = place < 0 ? '' : (texts[place] as string);
      for (let offset = 0; offset < text.length; offset++) bytes[at++] = text.charCodeAt(offset);
    }
    bytes.copyWithin(at, lead + from);
    return bytes.subarray(0, at + body.length - from);
  }
}

/**
 * For short runs this beats `copyWithin`. It moves whole steps, so up to one more than is asked for. Read as doubles,
 * UTF-8 is never NaN, whose bits could change.
 */
function moveLeft(view: DataView, to: number, from: number, end: number): void {
  for (; from < end; from += STEP, to += STEP) {
    view.setFloat64(to, view.getFloat64(from, true), true);
    view.setFloat64(to + 8, view.getFloat64(from + 8, true), true);
    view.setFloat64(to + 16, view.getFloat64(from + 16, true), true);
    view.setFloat64(to + 24, view.getFloat64(from + 24, true), true);
  }
}
