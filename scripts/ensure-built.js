// Lets `npm start` and `npm test` work in a fresh clone, and after a pull. It needs nothing but Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const newestIn = (folder) =>
  existsSync(folder)
    ? Math.max(0, ...readdirSync(folder, { recursive: true }).map((file) => changedAt(join(folder, file))))
    : 0;

function npm(command) {
  const { status } = spawnSync(`npm ${command}`, { stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

const isBuilt = () => changedAt('dist/.built') >= Math.max(newestIn('src'), newestIn('web'));

// An installed package has no sources, and nothing to do.
if (existsSync('src')) {
  const isInstalled =
    existsSync('node_modules/typescript') &&
    changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json') - 60_000;
  // npm runs this as `prepare` too: during an install, and for `npx gatehouse` beside a running server.
  if (!isInstalled && process.env.npm_lifecycle_event !== 'prepare') {
    console.log('Installing dependencies. Where SQLite has to be compiled, this takes a few minutes.');
    npm('ci --include=dev --loglevel=error');
  }
  if (!isBuilt()) npm('run --silent build');
}
