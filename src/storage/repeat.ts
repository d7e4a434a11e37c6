/** Background work that can be stopped. */
export interface Repeating {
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
  const timer = setInterval(() => {
    running ??= work()
      .catch(onError)
      .finally(() => (running = undefined));
  }, pauseMs).unref();
  return {
    async stop(): Promise<void> {
      clearInterval(timer);
      await running;
    },
  };
}
