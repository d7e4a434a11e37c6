// Builds Gatehouse, installs this example's packages and builds the app, where that has not been done.
import { execSync } from 'node:child_process';
import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';

const env = { ...process.env, NEXT_TELEMETRY_DISABLED: '1' };
const run = (command, cwd) => execSync(command, { cwd, env, stdio: 'inherit' });
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file));
const isOlder = (made, sources) => changedAt(made) < Math.max(...sources.map(changedAt));

run('node scripts/ensure-built.js', '../..');

const installed = 'node_modules/.package-lock.json';
// The client is installed as a copy, so a change to it needs a new one.
if (isOlder(installed, ['package-lock.json', ...filesIn('../../src/client')])) {
  run('node build.js', '../../packages/client');
  run('npm ci --ignore-scripts --no-audit --no-fund');
  // Next.js takes a package of the same version for the same code.
  rmSync('.next', { recursive: true, force: true });
}
if (isOlder('.next/BUILD_ID', [installed, 'auth.js', 'proxy.js', 'next.config.js', ...filesIn('app')]))
  run('node node_modules/next/dist/bin/next build');
