export type Lock = <Result>(work: () => Promise<Result>) => Promise<Result>;

/** Runs work in turn across the tabs of an origin. With no name, or no Web Locks as on plain http, in turn by itself. */
export function createLock(name?: string): Lock {
  let last: Promise<unknown> = Promise.resolve();
  return <Result>(work: () => Promise<Result>) => {
    const locks = globalThis.navigator?.locks as LockManager | undefined;
    if (name && locks) return locks.request(name, work) as Promise<Result>;
    const result = last.then(work);
    last = result.catch(() => undefined);
    return result;
  };
}
