// How long a refusal takes, and how long a request or a subscription takes to get over a fault.
import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from '../../node_modules/graphql-ws/dist/client.js';
import WebSocket from '../../node_modules/ws/wrapper.mjs';
import { Connection, graphqlRequest, httpRequest } from '../lib/connection.js';
import { install, temporaryFolder } from '../lib/gatehouse.js';
import { me } from '../lib/jobs.js';
import { latencies, percentile, throughput } from '../lib/load.js';
import { onCleanUp } from '../lib/processes.js';

const repeat = (count, part) => Array.from({ length: count }, (_, index) => part(index)).join(' ');
const circle = (rounds, page) =>
  `{ me { ${repeat(rounds, () => `memberships { team { members(first: ${page}) { nodes { user {`)} id ${'} '.repeat(5 * rounds)} } }`;
const nested = (depth) => JSON.parse('['.repeat(depth) + ']'.repeat(depth));

const OVERSIZED = {
  body: () => graphqlRequest('{ me { id } }', { filler: 'x'.repeat(1_100_000) }),
  'query length': () => graphqlRequest(`{ me { ${'id '.repeat(300_000)} } }`),
  tokens: () => graphqlRequest(`{ me { id ${'@a '.repeat(60_000)} } }`),
  depth: () => graphqlRequest(circle(300, 1)),
  nesting: () => graphqlRequest('{ a '.repeat(40_000)),
  aliases: () => graphqlRequest(`{ ${repeat(3000, (index) => `a${index}: __typename`)} }`),
  'repeated field': () => graphqlRequest(`{ me { ${'id '.repeat(9000)} } }`),
  fragments: () =>
    graphqlRequest(
      `{ ...F0 } ${repeat(19, (index) => `fragment F${index} on Query { a { ...F${index + 1} } b { ...F${index + 1} } }`)}`,
    ),
  cost: () => graphqlRequest(circle(3, 100)),
  variables: () => graphqlRequest('{ me { id } }', { deep: nested(2000) }),
  batch: () => httpRequest('/graphql', { body: Array(30_000).fill({ query: '{ me { id } }' }) }),
  _entities: () =>
    httpRequest('/auth/graphql', {
      body: {
        query: 'query ($keys: [_Any!]!) { _entities(representations: $keys) { __typename } }',
        variables: { keys: Array(30_000).fill({ __typename: 'User', id: '1' }) },
      },
    }),
  'text field': () =>
    graphqlRequest('mutation ($input: RegisterInput!) { register(input: $input) { expiresIn } }', {
      input: { email: 'a'.repeat(1_000_000), password: 'x' },
    }),
};

async function refusals(url) {
  for (const [name, build] of Object.entries(OVERSIZED)) {
    const [bytes, times] = [build(), []];
    for (let round = 0; round < 3; round++) {
      const [connection, startedAt] = [new Connection(url), performance.now()];
      const body = await connection.send(bytes);
      times.push(performance.now() - startedAt);
      connection.close();
      if (!/LIMIT_EXCEEDED|BAD_USER_INPUT/.test(body))
        throw new Error(`${name} was not refused: ${body.slice(0, 200)}`);
    }
    console.log(
      `${`refusal past the limit on ${name}`.padEnd(44)} ${percentile(times, 0.5).toFixed(1).padStart(7)} ms   (slowest ${Math.max(...times).toFixed(1)})`,
    );
  }
}

async function subscriptionEnds(url, otherUrl, people) {
  const delays = [];
  for (const { token } of people) {
    const client = createClient({
      url: `${url.replace('http', 'ws')}/graphql`,
      webSocketImpl: WebSocket,
      connectionParams: { authorization: `Bearer ${token}` },
    });
    const event = client.iterate({ query: 'subscription { sessionEnded { code } }' }).next();
    await sleep(100 + Math.random() * 250);
    const connection = new Connection(otherUrl);
    await connection.send(graphqlRequest('mutation { logout }', undefined, token));
    const returnedAt = performance.now();
    if ((await event).value.data?.sessionEnded.code !== 'SESSION_EXPIRED')
      throw new Error('The subscription did not say why it ended');
    delays.push(performance.now() - returnedAt);
    connection.close();
    await client.dispose();
  }
  console.log(
    `slowest of ${delays.length} subscriptions to hear of a logout on another replica: ${Math.max(...delays).toFixed(0)} ms`,
  );
}

export async function run() {
  const port = 20_000 + (process.pid % 10_000);
  const redis = spawn('redis-server', [
    '--port',
    port,
    '--bind',
    '127.0.0.1',
    '--save',
    '',
    '--dir',
    temporaryFolder(),
  ]);
  onCleanUp(() => redis.kill('SIGKILL'));
  for await (const output of redis.stdout.iterator({ destroyOnReturn: false }))
    if (output.includes('Ready to accept')) break;
  if (redis.exitCode !== null) throw new Error(`Redis could not listen on port ${port}`);

  const { people, start } = await install({
    users: 1000,
    settings: { REDIS_URL: `redis://127.0.0.1:${port}` },
  });
  const [{ url }, replica] = [await start({ NODE_OPTIONS: '--max-old-space-size=256' }), await start()];
  const reads = me(people.slice(20));
  await throughput(url, reads, { seconds: 2 });
  await refusals(url);
  await subscriptionEnds(url, replica.url, people.slice(0, 20));

  for (const [fault, strike, mend] of [
    ['frozen', 'SIGSTOP', 'SIGCONT'],
    ['killed', 'SIGKILL'],
  ]) {
    const [times] = await Promise.all([
      latencies(url, reads, { perSecond: 200, seconds: 4 }),
      sleep(1000).then(() => redis.kill(strike)),
    ]);
    console.log(
      `slowest of ${times.length} guarded requests while Redis is ${fault}: ${Math.max(...times).toFixed(0)} ms`,
    );
    if (mend) await sleep(3000, redis.kill(mend));
  }
}
