import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { service } from './service.js';

/** Runs the service, Gatehouse and the app for as long as `use` takes. Nothing is kept. */
export async function withStack({ appPort, gatehousePort }, use) {
  const [appUrl, gatehouseUrl] = [appPort, gatehousePort].map((port) => `http://localhost:${port}`);
  const dataDir = mkdtempSync(join(tmpdir(), 'gatehouse-nextjs-'));
  const children = [];

  function start(name, args, env) {
    const options = { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'inherit'] };
    const child = spawn(process.execPath, args, options);
    const exited = once(child, 'exit');
    children.push({ child, exited });
    return new Promise((resolve, reject) => {
      createInterface(child.stdout).on('line', (line) => /ready (at|in)/i.test(line) && resolve());
      exited.then(() => reject(new Error(`${name} did not start.`)), reject);
    });
  }

  try {
    await once(service.listen(0, '127.0.0.1'), 'listening');
    await Promise.all([
      start('Gatehouse', ['../../dist/cli/main.js', 'serve'], {
        PORT: gatehousePort,
        PUBLIC_URL: gatehouseUrl,
        FRONTEND_ORIGINS: appUrl,
        DATA_DIR: dataDir,
        GATEWAY_CONFIG: 'gateway.yaml',
        NOTES_URL: `http://127.0.0.1:${service.address().port}/graphql`,
      }),
      start('Next.js', ['node_modules/next/dist/bin/next', 'start', '--hostname', 'localhost'], {
        PORT: appPort,
        GATEHOUSE_URL: gatehouseUrl,
        NEXT_TELEMETRY_DISABLED: '1',
      }),
    ]);
    await use({ appUrl, gatehouseUrl });
  } finally {
    for (const { child } of children) child.kill();
    await Promise.allSettled(children.map(({ exited }) => exited));
    service.close().closeAllConnections();
    rmSync(dataDir, { recursive: true, force: true });
  }
}
