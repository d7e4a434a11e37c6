import { expect, test } from '@jest/globals';
import { WorkerHasher } from '../../src/passwords/worker-hasher.js';
import { onCleanup } from '../support/cleanup.js';
import { tally, times } from '../support/client.js';

test('work beyond the queue is refused, and the pool then recovers', async () => {
  const hasher = new WorkerHasher({ passwordHash: 'bcrypt', bcryptCost: 4, hashThreads: 1 });
  onCleanup(() => hasher.close());
  const outcomes = await times(200, () =>
    hasher.hash('plum orbit').then(
      () => 'hashed',
      (error) => error.code,
    ),
  );
  expect(tally(outcomes)).toEqual({ hashed: 128, SERVICE_UNAVAILABLE: 72 });
  expect(await hasher.verify('plum orbit', await hasher.hash('plum orbit'))).toBe(true);
});
