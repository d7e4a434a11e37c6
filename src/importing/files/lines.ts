import { MAX_RECORD_LENGTH } from './file-record.js';

/** The lines of a text, with a view of those ahead. An overlong line is cut, just beyond the limit. */
export class Lines {
  /** The number of the line that `peek(0)` gives. */
  number = 1;
  private ahead: string[] = [];
  private first = 0;
  private unfinished: string | null = '';

  constructor(private readonly pieces: AsyncIterator<string>) {}

  async peek(offset: number): Promise<string | undefined> {
    while (this.first + offset >= this.ahead.length && this.unfinished !== null) {
      const piece = await this.pieces.next();
      const lines = piece.done ? [''] : piece.value.split('\n');
      lines[0] =
        this.unfinished.length > MAX_RECORD_LENGTH ? this.unfinished : this.unfinished + (lines[0] ?? '');
      this.unfinished = piece.done ? null : (lines.pop() ?? '');
      this.ahead = this.ahead.slice(this.first).concat(lines);
      this.first = 0;
    }
    return this.ahead[this.first + offset];
  }

  /** Passes over lines that have been peeked at. */
  skip(count: number): void {
    this.first += count;
    this.number += count;
  }
}
