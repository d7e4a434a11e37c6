// Builds Gatehouse and installs this example's packages, where that has not been done.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

execFileSync(process.execPath, ['scripts/ensure-built.js'], { cwd: '../..', stdio: 'inherit' });
if (!existsSync('node_modules/.package-lock.json'))
  execFileSync('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund'], { stdio: 'inherit' });
