/** Changes to a body, which are noted from left to right and made only once all of it has been found good. */
export class Splices {
  /** By how many bytes they lengthen it. */
  growth = 0;
  /** The most that it was at any point. */
  private lead = 0;
  /** A start and an end for each. */
  private readonly bounds: number[] = [];
  private readonly texts: string[] = [];

  /** `text` is ASCII. */
  add(start: number, end: number, text: string): void {
    this.bounds.push(start, end);
    this.texts.push(text);
    this.growth += text.length - (end - start);
    if (this.growth > this.lead) this.lead = this.growth;
  }

  /** It works in `body` itself, unless what is written would overtake what is still to be moved. */
  applyTo(body: Buffer): Buffer {
    const { bounds, texts, lead } = this;
    if (texts.length === 0) return body;
    const bytes = lead > 0 ? Buffer.concat([Buffer.alloc(lead), body]) : body;
    let [from, at] = [0, 0];
    for (let index = 0; index <= texts.length; index++) {
      const start = index < texts.length ? (bounds[2 * index] as number) : body.length;
      if (start > from) bytes.copyWithin(at, lead + from, lead + start);
      at += start - from;
      if (index === texts.length) break;
      const text = texts[index] as string;
      for (let place = 0; place < text.length; place++) bytes[at++] = text.charCodeAt(place);
      from = bounds[2 * index + 1] as number;
    }
    return bytes.subarray(0, at);
  }
}
