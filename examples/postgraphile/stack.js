// Starts PostgreSQL, PostGraphile and Gatehouse. Nothing is kept once they stop.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { startPostgres } from './postgres.js';
import { startService } from './service.js';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

/** In a project of your own, this is `npx gatehouse`. */
export const GATEHOUSE = here('../../dist/cli/main.js');

/** Calls `use` while all three run. `settings` are Gatehouse's. */
export async function withStack(settings, use) {
  const folder = mkdtempSync(join(tmpdir(), 'gatehouse-postgraphile-'));
  const stops = [() => rmSync(folder, { recursive: true, force: true })];
  try {
    const postgres = await startPostgres(readFileSync(here('schema.sql')));
    stops.push(postgres.stop);
    const service = await startService(postgres.connection);
    stops.push(service.stop);

    const env = { ...settings, GATEWAY_CONFIG: here('gateway.yaml'), POSTGRAPHILE_URL: service.url };
    const gatehouse = spawn(process.execPath, [GATEHOUSE, 'serve'], {
      cwd: folder,
      env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    stops.push(() => gatehouse.kill() && once(gatehouse, 'exit'));
    const url = await new Promise((resolve, reject) => {
      gatehouse.on('exit', () => reject(new Error('Gatehouse did not start.')));
      createInterface(gatehouse.stdout).on('line', (line) => {
        const found = /ready at (http\S+\/graphql)/.exec(line);
        if (found) resolve(found[1]);
      });
    });
    await use({ url, serviceUrl: service.url, folder, env });
  } finally {
    for (const stop of stops.reverse()) await stop();
  }
}
