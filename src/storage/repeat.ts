/** The pause for work that has nothing to do. Waking twenty times a second only to see that costs 0.4% of a core. */
export const RESTING_MS = 1000;

/** Background work that can be stopped. */
export interface Repeating {
  /** Runs it now, or as soon as the run in progress has finished. */
  hurry(): void;
  /** Changes the pause, counting from now. */
  setPause(pauseMs: number): void;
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
  let timer = setInterval(run, pauseMs).unref();

  return {
    hurry(): void {
      hurried = true;
      setImmediate(run);
    },
    setPause(nextMs): void {
      if (nextMs === pauseMs || stopped) return;
      pauseMs = nextMs;
      clearInterval(timer);
      timer = setInterval(run, pauseMs).unref();
    },
    async stop(): Promise<void> {
      stopped = true;
      clearInterval(timer);
      await running;
    },
  };
}
