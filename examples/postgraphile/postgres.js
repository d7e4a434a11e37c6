// A PostgreSQL in a temporary folder, which listens only on a socket there.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const DEBIAN = '/usr/lib/postgresql';

function findPrograms() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((one, other) => other - one) : [];
  const folders = [
    ...versions.map((each) => join(DEBIAN, each, 'bin')),
    ...process.env.PATH.split(delimiter),
  ];
  const found = folders.find((folder) => existsSync(join(folder, 'initdb')));
  if (!found) throw new Error('This example needs PostgreSQL 14 or later: apt-get install postgresql');
  return found;
}

/** PostgreSQL refuses to run as root. */
function owner() {
  if (process.getuid() !== 0) return {};
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody'])));
  return { uid, gid };
}

export async function startPostgres(sql) {
  const programs = findPrograms();
  const folder = mkdtempSync(join(tmpdir(), 'gatehouse-postgres-'));
  const options = { cwd: folder, ...owner() };
  const run = (program, args, input) => execFileSync(join(programs, program), args, { ...options, input });
  const address = ['--host', folder, '--port', '5432', '--username', 'postgres', '--dbname', 'postgres'];
  let server;
  const stop = async () => {
    if (server?.kill('SIGTERM')) {
      // On SIGTERM it waits for its clients, and on SIGINT it does not.
      void setTimeout(2000, undefined, { ref: false }).then(() => server.kill('SIGINT'));
      await once(server, 'exit');
    }
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    if (options.uid) chownSync(folder, options.uid, options.gid);
    run('initdb', ['-D', 'data', '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync']);
    // Detached, so that Ctrl-C stops its clients first.
    server = spawn(join(programs, 'postgres'), ['-D', 'data', '-k', folder, '-p', '5432', '-h', '', '-F'], {
      ...options,
      detached: true,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    let log = '';
    server.stderr.on('data', (chunk) => (log = (log + chunk).slice(-4000)));
    while (spawnSync(join(programs, 'pg_isready'), address, options).status !== 0) {
      await setTimeout(100);
      if (server.exitCode !== null) throw new Error(`PostgreSQL did not start:\n${log}`);
    }
    run('psql', [...address, '--no-psqlrc', '--set', 'ON_ERROR_STOP=1'], sql);
  } catch (error) {
    await stop();
    throw error;
  }
  return { connection: { host: folder, port: 5432, user: 'api', database: 'postgres' }, stop };
}
