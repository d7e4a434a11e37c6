const WIDTH = 30;
const REDRAW_MS = 100;

/** One line on standard error, and only if that is a terminal. */
export class ProgressBar {
  private drawnAt = 0;

  show(fraction: number, label: string): void {
    if (!process.stderr.isTTY || Date.now() - this.drawnAt < REDRAW_MS) return;
    const bar = '#'.repeat(Math.floor(fraction * WIDTH)).padEnd(WIDTH, '-');
    process.stderr.write(`\r[${bar}] ${Math.floor(fraction * 100)}% ${label}\x1b[K`);
    this.drawnAt = Date.now();
  }

  /** Call it before printing anything else. */
  clear(): void {
    if (this.drawnAt > 0) process.stderr.write('\r\x1b[K');
    this.drawnAt = 0;
  }
}
