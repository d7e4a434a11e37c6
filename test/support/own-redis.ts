import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@jest/globals';
import { onCleanup } from './cleanup.js';
import { eventually } from './clock.js';
import { freePort } from './loopback.js';
import { temporaryFolder } from './stores.js';

/** A Redis that the test may stop, freeze or flush. It keeps only what SAVE writes. */
export async function startOwnRedis(...args: string[]) {
  const [port, folder] = [await freePort(), temporaryFolder()];
  // A Sentinel rewrites its file, so it needs one.
  const file = join(folder, 'redis.conf');
  writeFileSync(file, '');
  let child: ChildProcess;
  const redis = {
    port,
    url: `redis://127.0.0.1:${port}`,
    command: (...words: string[]) =>
      execFileSync('redis-cli', ['-p', String(port), ...words], { encoding: 'utf8', stdio: 'pipe' }).trim(),
    async start() {
      child = spawn(
        'redis-server',
        [file, '--port', String(port), '--bind', '127.0.0.1', '--save', '', '--dir', folder, ...args],
        { stdio: 'ignore' },
      );
      await eventually(() => expect(redis.command('PING')).toMatch(/PONG|NOAUTH/));
    },
    async kill() {
      if (child.kill('SIGKILL')) await once(child, 'exit');
    },
    freeze: () => child.kill('SIGSTOP'),
    thaw: () => child.kill('SIGCONT'),
  };
  onCleanup(() => redis.kill());
  await redis.start();
  return redis;
}
