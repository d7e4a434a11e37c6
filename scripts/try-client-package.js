// Packs the client, installs it in an empty project, and runs test/client-package/ against it with the oldest React.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const project = mkdtempSync(join(tmpdir(), 'gatehouse-client-'));
const inProject = (command, ...args) => execFileSync(command, args, { cwd: project, stdio: 'inherit' });
const install = (...names) => inProject('npm', 'install', '--silent', '--no-audit', ...names);

try {
  cpSync('test/client-package', project, { recursive: true });
  inProject('npm', 'pack', '--silent', resolve('packages/client'));
  install(readdirSync(project).find((name) => name.endsWith('.tgz')));
  const installed = readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.'));
  assert.deepEqual(installed, ['graphql-gatehouse-client']);
  inProject('node', '-e', "import('graphql-gatehouse-client'); import('graphql-gatehouse-client/server')");

  install('react@18', 'react-dom@18', '@types/react@18');
  inProject('node', resolve('node_modules/typescript/bin/tsc'));
  inProject('node', '--test', '--test-reporter=spec', 'installed.check.js');
} finally {
  rmSync(project, { recursive: true, force: true });
}
