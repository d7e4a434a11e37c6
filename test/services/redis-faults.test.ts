import { describe, expect, test } from '@jest/globals';
import { Logout } from '../generated/operations.js';
import { freePort } from '../support/loopback.js';
import { times } from '../support/client.js';
import { eventually } from '../support/clock.js';
import { startOwnRedis } from '../support/own-redis.js';
import { signUp } from '../support/person.js';
import { startReplicas } from '../support/replicas.js';
import { createStores } from '../support/stores.js';

type Replicas = Awaited<ReturnType<typeof startReplicas>>;
type Redis = Awaited<ReturnType<typeof startOwnRedis>>;
const QUICK_SYNC = ['--repl-diskless-sync-delay', '0'];

interface Fault {
  /** Runs once the sessions have their keys. */
  prepare?(): unknown;
  strike(): unknown;
  mend?(): unknown;
}

/** Under traffic on both replicas: one user stays signed in, and others sign out before and during the fault. */
async function survives(replicas: Replicas, { prepare, strike, mend }: Fault) {
  await replicas.report({ redis: 'up' });
  const [staying, ...leaving] = await times(9, (index) => signUp(replicas.guests[index % 2]));
  await prepare?.();
  const traffic = replicas.traffic();
  traffic.watch(staying);
  const leave = (people: typeof leaving) =>
    Promise.all(people.map((person) => person.run(Logout).then(() => traffic.watch(person))));

  await leave(leaving.slice(0, 4));
  await strike();
  await leave(leaving.slice(4));
  await mend?.();
  await replicas.report({ status: 'ok', redis: 'up' });
  for (const person of leaving)
    expect(await replicas.ask(person)).toEqual(['SESSION_EXPIRED', 'SESSION_EXPIRED']);
  expect(await traffic.stop()).toEqual([['OK'], ...leaving.map(() => ['SESSION_EXPIRED'])]);
}

const replicated = (replica: Redis) =>
  eventually(() => expect(replica.command('INFO', 'replication')).toContain('master_link_status:up'));

describe('one Redis', () => {
  const setUp = (async () => {
    const redis = await startOwnRedis();
    return {
      redis,
      replicas: await startReplicas({ ...(await createStores()).settings, redisUrl: redis.url }),
    };
  })();

  test.each<[string, (redis: Redis) => Fault]>([
    [
      'killed, and back with old data',
      (redis) => ({ prepare: () => redis.command('SAVE'), strike: redis.kill, mend: redis.start }),
    ],
    ['frozen', (redis) => ({ strike: redis.freeze, mend: redis.thaw })],
    ['flushed', (redis) => ({ strike: () => redis.command('FLUSHALL') })],
    [
      'out of memory',
      (redis) => ({
        strike: () => redis.command('CONFIG', 'SET', 'maxmemory', '1'),
        mend: () => redis.command('CONFIG', 'SET', 'maxmemory', '0'),
      }),
    ],
    [
      'made read-only',
      (redis) => ({
        strike: async () => redis.command('REPLICAOF', '127.0.0.1', String(await freePort())),
        mend: () => redis.command('REPLICAOF', 'NO', 'ONE'),
      }),
    ],
  ])('%s', async (_, fault) => {
    const { redis, replicas } = await setUp;
    await survives(replicas, fault(redis));
  });
});

test('Sentinel, with a failover to a replica that missed revocations', async () => {
  const master = await startOwnRedis(...QUICK_SYNC);
  const standby = await startOwnRedis('--replicaof', '127.0.0.1', String(master.port));
  await replicated(standby);
  const sentinel = await startOwnRedis('--sentinel');
  sentinel.command('SENTINEL', 'MONITOR', 'sessions', '127.0.0.1', String(master.port), '1');
  sentinel.command(
    'SENTINEL',
    'SET',
    'sessions',
    'down-after-milliseconds',
    '2000',
    'failover-timeout',
    '3000',
  );
  await eventually(
    () => expect(sentinel.command('SENTINEL', 'REPLICAS', 'sessions')).toMatch(/master-link-status\nok/),
    30_000,
  );

  const settings = {
    redisUrl: undefined,
    redisSentinels: `127.0.0.1:${sentinel.port}`,
    redisSentinelName: 'sessions',
  };
  await survives(await startReplicas({ ...(await createStores()).settings, ...settings }), {
    async prepare() {
      await eventually(() => expect(standby.command('KEYS', '*session:*').split('\n')).toHaveLength(9));
      // With a wrong password, the standby stops following but still counts as a replica.
      standby.command('CONFIG', 'SET', 'masteruser', 'nobody', 'masterauth', 'wrong');
      standby.command('CLIENT', 'KILL', 'TYPE', 'master');
    },
    strike: master.kill,
  });
  expect(standby.command('ROLE')).toMatch(/^master/);
}, 180_000);

test('Cluster, with a failover of one master', async () => {
  const busPorts = await times(4, freePort);
  const nodes = await times(4, (index) =>
    startOwnRedis(
      '--cluster-enabled',
      'yes',
      '--cluster-port',
      String(busPorts[index]),
      '--cluster-node-timeout',
      '2000',
      '--cluster-replica-validity-factor',
      '0',
      ...QUICK_SYNC,
    ),
  );
  const [doomed, , , standby] = nodes;
  [
    [0, 5460],
    [5461, 10_922],
    [10_923, 16_383],
  ].forEach((range, index) => nodes[index].command('CLUSTER', 'ADDSLOTSRANGE', ...range.map(String)));
  for (const node of nodes.slice(1))
    node.command('CLUSTER', 'MEET', '127.0.0.1', String(doomed.port), String(busPorts[0]));
  await eventually(() =>
    expect(standby.command('CLUSTER', 'REPLICATE', doomed.command('CLUSTER', 'MYID'))).toBe('OK'),
  );
  await replicated(standby);
  for (const node of nodes)
    await eventually(
      () =>
        expect(node.command('CLUSTER', 'INFO') + node.command('CLUSTER', 'NODES')).toMatch(
          /cluster_state:ok.*slave/s,
        ),
      30_000,
    );

  const settings = {
    redisUrl: undefined,
    redisCluster: nodes.map(({ port }) => `127.0.0.1:${port}`).join(),
    rateLimits: 'on',
  };
  await survives(await startReplicas({ ...(await createStores()).settings, ...settings }), {
    prepare() {
      const keys = nodes
        .slice(0, 3)
        .map((node) => node.command('KEYS', '*'))
        .join();
      expect([
        keys.match(/^gatehouse:\w+:session:|[\n,]gatehouse:\w+:session:/g)?.length,
        /:limit:/.test(keys),
      ]).toEqual([9, true]);
      standby.command('CONFIG', 'SET', 'masteruser', 'nobody', 'masterauth', 'wrong');
      standby.command('CLIENT', 'KILL', 'TYPE', 'master');
    },
    strike: doomed.kill,
  });
  expect(standby.command('ROLE')).toMatch(/^master/);
}, 180_000);
