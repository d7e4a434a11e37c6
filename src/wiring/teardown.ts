/** Undoes what a start has opened, last first. */
export class Teardown {
  private readonly steps: (() => unknown)[] = [];
  private running: Promise<void> | undefined;

  add(step: () => unknown): void {
    this.steps.push(step);
  }

  /** Runs every step even if one fails, and only once however often it is called. */
  run(): Promise<void> {
    return (this.running ??= this.runSteps());
  }

  /** Runs a start, and leaves nothing open if it fails. */
  async guard<Result>(start: () => Promise<Result>): Promise<Result> {
    try {
      return await start();
    } catch (error) {
      await this.run().catch(() => undefined);
      throw error;
    }
  }

  private async runSteps(): Promise<void> {
    const step = this.steps.pop();
    if (!step) return;
    try {
      await step();
    } finally {
      await this.runSteps();
    }
  }
}
