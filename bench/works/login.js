import { httpRequest } from '../lib/connection.js';
import { install, PASSWORD } from '../lib/gatehouse.js';
import { cycle, login, refresh } from '../lib/jobs.js';
import { compare, printRatio, throughput } from '../lib/load.js';
import { startProgram } from '../lib/processes.js';

export async function run() {
  const installation = await install({ users: 10_000 });
  const gatehouse = await installation.start({ HASH_THREADS: '1' });
  const watchful = await installation.start({
    HASH_THREADS: '1',
    SIGN_IN_RISK: 'challenge',
    GEOIP_DATABASE: process.env.GEOIP_DATABASE ?? '',
  });
  const bare = await startProgram('bench/peers/bare-hash.js', { env: { PASSWORD } });
  const hash = { bytes: httpRequest('/', { body: PASSWORD }), check: (body) => body === 'true' };
  const [logins, refreshes] = [login(installation), refresh(installation.people)];

  // Users who have been here before, so that each sign-in is weighed against earlier ones.
  const returning = cycle(Array.from({ length: 40 }, login(installation)));

  const [ours, weighed, hashes] = await compare('/s', {
    'Gatehouse, login': () => throughput(gatehouse.url, logins, { connections: 8 }),
    'Gatehouse, login with SIGN_IN_RISK': () => throughput(watchful.url, returning, { connections: 8 }),
    'bcryptjs alone, cost 10': () => throughput(bare.url, () => hash, { connections: 8 }),
    'Gatehouse, refresh': () => throughput(gatehouse.url, refreshes),
  });
  printRatio('logins to the bare hash', ours / hashes);
  printRatio('with SIGN_IN_RISK to without', weighed / ours);
}
