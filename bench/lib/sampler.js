// Loaded into a server ahead of its own code. One SIGUSR2 starts a CPU profile, and the next writes it to PROFILE.
import { renameSync, writeFileSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import { isMainThread } from 'node:worker_threads';

if (isMainThread) {
  const session = new Session();
  session.connect();
  process.once('SIGUSR2', async () => {
    process.once('SIGUSR2', async () => {
      const { profile } = await session.post('Profiler.stop');
      writeFileSync(`${process.env.PROFILE}.part`, JSON.stringify(profile));
      renameSync(`${process.env.PROFILE}.part`, process.env.PROFILE);
    });
    await session.post('Profiler.enable');
    await session.post('Profiler.start');
  });
}
