// The sources are in src/client, since the server's package and its hosted pages are built from them too.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const at = (path) => fileURLToPath(new URL(path, import.meta.url));
const tsc = at('../../node_modules/typescript/bin/tsc');
const sources = at('../../src/client');

if (!existsSync(tsc)) {
  console.error(
    `The client is built with the repository's TypeScript. Run npm install in ${at('../..')} first.`,
  );
  process.exit(1);
}
rmSync(at('dist'), { recursive: true, force: true });
cpSync(at('../../LICENSE'), at('LICENSE'));
const options = ['-p', sources, '--rootDir', sources, '--outDir', at('dist')];
process.exitCode = spawnSync(process.execPath, [tsc, ...options], { stdio: 'inherit' }).status ?? 1;
