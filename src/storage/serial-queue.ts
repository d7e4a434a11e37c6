/** Runs work that shares a key one after another, in order of arrival. */
export class SerialQueue {
  private readonly tails = new Map<string, Promise<void>>();
  private unfinished = 0;

  get size(): number {
    return this.unfinished;
  }

  run<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    this.unfinished++;
    const result = (this.tails.get(key) ?? Promise.resolve()).then(work);
    const finish = (): void => {
      this.unfinished--;
      if (this.tails.get(key) === tail) this.tails.delete(key);
    };
    const tail = result.then(finish, finish);
    this.tails.set(key, tail);
    return result;
  }
}
