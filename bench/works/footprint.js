import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { install } from '../lib/gatehouse.js';
import { compare } from '../lib/load.js';
import { fileAt } from '../lib/processes.js';

const output = (command, ...args) => execFileSync(command, args, { cwd: fileAt(''), encoding: 'utf8' });

export async function run() {
  const { start } = await install({ users: 1000 });
  await compare('ms', {
    'from the command to ready': async () => {
      const server = await start();
      await server.stop();
      return server.startMs;
    },
  });

  // du counts a folder once, though the lock file lists those inside it too.
  const locked = JSON.parse(readFileSync(fileAt('package-lock.json'), 'utf8')).packages;
  const packages = Object.keys(locked).filter(
    (path) => path && !locked[path].dev && existsSync(fileAt(path)),
  );
  const megabytes = (...paths) => output('du', '-smc', '--apparent-size', ...paths).match(/(\d+)\s+total/)[1];
  console.log(
    `installed: ${megabytes('dist')} MB of its own, and ${megabytes(...packages)} MB in ${packages.length} packages`,
  );
}
