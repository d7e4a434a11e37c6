/** A full batch leaves at once, so that Redis works on it while this process reads further requests. */
const BATCH_SIZE = 16;

type Values = readonly (string | null)[] | null;

interface Batch {
  readonly keys: string[];
  readonly readers: ((value: string | null) => void)[];
}

/** Joins the reads of one turn of the event loop into few commands. No read shares a command that left before it was asked for. */
export class BatchedReads {
  private open: Batch | undefined;

  /** `readMany` gives null for a failure, and never throws. */
  constructor(private readonly readMany: (keys: string[]) => Promise<Values>) {}

  read(key: string): Promise<string | null> {
    if (!this.open) setImmediate(this.send);
    const { keys, readers } = (this.open ??= { keys: [], readers: [] });
    return new Promise((resolve) => {
      readers.push(resolve);
      if (keys.push(key) === BATCH_SIZE) this.send();
    });
  }

  private readonly send = (): void => {
    const batch = this.open;
    if (!batch) return;
    this.open = undefined;
    void this.readMany(batch.keys).then((values) =>
      batch.readers.forEach((resolve, index) => resolve(values?.[index] ?? null)),
    );
  };
}
