import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync('dist', { recursive: true, force: true });
try {
  // The client is a program of its own, so that the server never sees the DOM's types.
  for (const project of ['.', 'src/client'])
    execFileSync(process.execPath, [tsc, '-p', project], { stdio: 'inherit' });
} catch {
  process.exit(1);
}
chmodSync('dist/cli/main.js', 0o755);
// Each folder in web/ bundles itself into dist/web/.
for (const folder of readdirSync('web', { withFileTypes: true }).filter((entry) => entry.isDirectory())) {
  await import(`../web/${folder.name}/build.js`);
}
writeFileSync('dist/.built', '');
