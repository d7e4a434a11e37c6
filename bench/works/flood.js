import { install } from '../lib/gatehouse.js';
import { login, me } from '../lib/jobs.js';
import { compare, latencies, percentile, printRatio, throughput } from '../lib/load.js';

/** Over ten times what one thread can hash, so most are shed. */
const LOGINS_PER_SECOND = 200;

export async function run() {
  const installation = await install({ users: 10_000 });
  const { url } = await installation.start({}, '0,1');
  const [reads, logins] = [me(installation.people), login(installation, { mayBeShed: true })];
  await throughput(url, reads);
  const p99 = async () => percentile(await latencies(url, reads, { perSecond: 500 }), 0.99);

  const [quiet, flooded] = await compare('ms', {
    'p99 of me at 500/s': p99,
    [`the same, with ${LOGINS_PER_SECOND} logins/s`]: async () =>
      (await Promise.all([p99(), latencies(url, logins, { perSecond: LOGINS_PER_SECOND })]))[0],
  });
  printRatio('flooded to quiet', flooded / quiet);
}
