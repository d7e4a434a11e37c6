import { afterAll } from '@jest/globals';

const steps: (() => unknown)[] = [];

/** Runs after the last test of the file, in reverse order of registration. */
export function onCleanup(step: () => unknown) {
  steps.push(step);
}

afterAll(async () => {
  for (const step of steps.splice(0).reverse()) await step();
}, 60_000);
