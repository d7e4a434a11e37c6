// Run by scripts/try-package.js, in a folder where the package is installed.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createInterface } from 'node:readline';
import { test } from 'node:test';

async function ask(url, query, token) {
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
  return (await fetch(`${url}/graphql`, { method: 'POST', headers, body: JSON.stringify({ query }) })).json();
}

async function register(url) {
  const input = '{ email: "ada@example.com", name: "Ada", password: "plum orbit lantern 47" }';
  return (await ask(url, `mutation { register(input: ${input}) { accessToken user { id } } }`)).data.register;
}

async function serve(context, settings) {
  const child = spawn('node_modules/.bin/gatehouse', ['serve'], {
    env: { PATH: process.env.PATH, PORT: '0', ...settings },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  context.after(() => child.kill());
  for await (const line of createInterface(child.stdout)) {
    const url = /ready at (\S+)\/graphql/.exec(line)?.[1];
    if (url) return { child, url };
  }
  throw new Error('The server did not start');
}

test('importing the library starts nothing and reads no setting', () => {
  const before = readdirSync('.');
  execFileSync('node', ['-e', "import('graphql-gatehouse')"], {
    env: { PATH: process.env.PATH, PORT: 'wrong', DATABASE_URL: 'wrong' },
    timeout: 60_000,
  });
  assert.deepEqual(readdirSync('.'), before);
});

test('the verifier loads no database code', () => {
  const script =
    "import('graphql-gatehouse/verifier').then(() => console.log(Object.keys(require.cache).join()))";
  const loaded = execFileSync('node', ['-e', script], { encoding: 'utf8' });
  assert.match(loaded, /graphql/);
  assert.doesNotMatch(loaded, /typeorm|mysql2|sqlite|ioredis|fastify/);
});

test('the client imports', async () => {
  assert.notDeepEqual(Object.keys(await import('graphql-gatehouse/client')), []);
});

test('gatehouse serve registers a user, and serves its pages', async (context) => {
  const { child, url } = await serve(context, {});
  const { accessToken } = await register(url);
  assert.deepEqual(await ask(url, '{ me { name } }', accessToken), { data: { me: { name: 'Ada' } } });
  for (const path of ['/graphql', '/auth/sign-in']) {
    const page = await (await fetch(url + path, { headers: { accept: 'text/html' } })).text();
    const script = /<script[^>]* src="([^"]+)"/.exec(page)[1];
    assert.equal((await fetch(new URL(script, url + path))).status, 200);
  }
  child.stdout.resume();
  child.kill();
  assert.deepEqual(await once(child, 'exit'), [0, null]);
});

test('gatehouse serve guards a service', async (context) => {
  writeFileSync('todos.graphql', 'type Query { todos: [String!] @auth }');
  const service = createServer((_request, response) => response.writeHead(500).end()).listen(0, '127.0.0.1');
  context.after(() => service.close());
  await once(service, 'listening');
  writeFileSync(
    'gateway.yml',
    `services:\n  - { name: todos, url: "http://127.0.0.1:${service.address().port}", schema: todos.graphql }\n`,
  );
  const { url } = await serve(context, { GATEWAY_CONFIG: 'gateway.yml', DATA_DIR: 'gateway-data' });
  assert.equal((await ask(url, '{ todos }')).errors[0].extensions.code, 'UNAUTHENTICATED');
});

test('a typed program adds its own resolvers, and verifies a token', async (context) => {
  const { start, subjectOf } = await import('./app.js');
  const gatehouse = await start('library-data');
  context.after(() => gatehouse.close());
  const url = await gatehouse.listen();
  const { accessToken, user } = await register(url);
  const { data, errors } = await ask(url, '{ motto greeting secret }', accessToken);
  assert.deepEqual(data, { motto: 'Welcome', greeting: 'Hello, Ada', secret: null });
  assert.equal(errors[0].extensions.code, 'FORBIDDEN');
  assert.equal(await subjectOf(url, accessToken), user.id);
});
