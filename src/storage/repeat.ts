/** Background work that can be stopped. */
export interface Repeating {
  /** Runs it now, or as soon as the run in progress has finished. */
  hurry(): void;
  /** Resolves once a run in progress has finished. */
  stop(): Promise<void>;
}

/** Runs `work` again and again, never two at once. It does not keep the process alive. */
export function repeat(
  pauseMs: number,
  work: () => Promise<void>,
  onError: (error: unknown) => void,
): Repeating {
  let running: Promise<void> | undefined;
  let hurried = false;
  let stopped = false;

  const run = (): void => {
    if (running || stopped) return;
    hurried = false;
    running = work()
      .catch(onError)
      .finally(() => {
        running = undefined;
        if (hurried) run();
      });
  };
  const timer = setInterval(run, pauseMs).unref();

  return {
    hurry(): void {
      hurried = true;
      setImmediate(run);
    },
    async stop(): Promise<void> {
      stopped = true;
      clearInterval(timer);
      await running;
    },
  };
}
