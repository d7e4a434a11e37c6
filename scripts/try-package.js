// Installs the package outside the checkout, as a user would, and runs test/package/ against it.
// With no argument it installs from `npm pack`; otherwise from the given source, such as git+file:///path.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'gatehouse-package-'));
const run = (command, ...args) => execFileSync(command, args, { cwd: folder, stdio: 'inherit' });

function pack() {
  const output = execFileSync('npm', ['pack', '--silent', '--pack-destination', folder], {
    encoding: 'utf8',
  });
  return join(folder, output.trim().split('\n').at(-1));
}

try {
  const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const versions = { ...dependencies, ...devDependencies };
  const beside = ['type-graphql', 'graphql', 'typescript', '@types/node'].map(
    (name) => `${name}@${versions[name]}`,
  );
  cpSync('test/package', folder, { recursive: true });
  run('npm', 'install', '--loglevel=error', process.argv[2] ?? pack(), ...beside);
  run('npx', 'tsc');
  run('node', '--test', '--test-reporter=spec', 'installed.check.js');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
