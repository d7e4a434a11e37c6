import { install } from '../lib/gatehouse.js';
import { login, me, refresh, usersPage } from '../lib/jobs.js';
import { compare, printRatio, throughput } from '../lib/load.js';

const WITHOUT_REDIS = 'me without Redis';
const WORKS = {
  me: ({ people }) => me(people),
  [WITHOUT_REDIS]: ({ people }) => me(people),
  login,
  refresh: ({ people }) => refresh(people),
  'a page of users': ({ people }) => usersPage(people),
};

export async function run() {
  // The cheapest hash, or the logins would measure bcrypt and not the tables.
  const settings = { BCRYPT_COST: '4', ACCESS_TOKEN_TTL: '1h' };
  const [large, small] = [
    await install({ users: 1_000_000, settings }),
    await install({ users: 100_000, settings }),
  ];
  const startBoth = async (env) => [await large.start(env), await small.start(env)];
  const [usual, sqlOnly] = [await startBoth(), await startBoth({ REDIS_URL: '' })];

  for (const [name, jobFor] of Object.entries(WORKS)) {
    const [onLarge, onSmall] = name === WITHOUT_REDIS ? sqlOnly : usual;
    const [largeJob, smallJob] = [jobFor(large), jobFor(small)];
    const [million, tenth] = await compare('/s', {
      [`${name}, 1,000,000 users`]: () => throughput(onLarge.url, largeJob),
      [`${name}, 100,000 users`]: () => throughput(onSmall.url, smallJob),
    });
    printRatio('a million to 100,000', million / tenth);
  }
}
