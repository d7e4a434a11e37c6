export interface EndableStream<Event> extends AsyncIterableIterator<Event> {
  /** Ends the stream with an error, even while it waits for an event. */
  fail(error: Error): void;
}

/**
 * An async iterator over `pull` that can be ended at any moment. An async generator cannot: its
 * `return()` waits for the next event, which may never come. `release` runs once, however it ends.
 */
export function endableStream<Event>(
  pull: () => Promise<IteratorResult<Event>>,
  release: () => unknown,
): EndableStream<Event> {
  const DONE = { done: true, value: undefined } as const;
  let ending: { error?: Error } | undefined;
  let interrupt: (() => void) | undefined;

  const end = (error?: Error): void => {
    if (ending) return;
    ending = { error };
    interrupt?.();
    // The subscriber has gone, so there is nobody to tell if this fails.
    Promise.resolve()
      .then(release)
      .catch(() => undefined);
  };

  return {
    async next(): Promise<IteratorResult<Event>> {
      const event = ending
        ? DONE
        : await new Promise<IteratorResult<Event>>((resolve) => {
            interrupt = (): void => resolve(DONE);
            pull().then(resolve, end);
          });
      if (ending?.error) throw ending.error;
      if (event.done) end();
      return ending ? DONE : event;
    },
    return(): Promise<IteratorResult<Event>> {
      end();
      return Promise.resolve(DONE);
    },
    fail: end,
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
