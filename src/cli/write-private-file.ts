import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { realpath, rename, stat, writeFile } from 'node:fs/promises';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes a file that only its owner can read, and that appears under its name whole or not at all. */
export async function writePrivateFile(path: string, content: AsyncIterable<string>): Promise<void> {
  const present = await stat(path).catch(() => null);
  // A pipe or a device is written to, never replaced.
  if (present && !present.isFile()) return writeFile(path, content);

  const target = present ? await realpath(path) : path;
  const draft = `${target}.${randomBytes(4).toString('hex')}.partial`;
  const abandon = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.once(signal, abandon);
  try {
    await writeFile(draft, content, { mode: 0o600, flag: 'wx', flush: true });
    await rename(draft, target);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, abandon);
    rmSync(draft, { force: true });
  }
}
