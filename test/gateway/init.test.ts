import { once } from 'node:events';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join, resolve } from 'node:path';
import { beforeAll, expect, jest, test } from '@jest/globals';
import { parse } from 'yaml';
import { run } from '../../src/cli/init.js';
import { onCleanup } from '../support/cleanup.js';
import { plain, startService, type TestService } from '../support/graphql-service.js';
import { freePort } from '../support/loopback.js';
import { startServer } from '../support/server.js';
import { temporaryFolder } from '../support/stores.js';

const SDL = `
  interface Node { id: ID! }
  type User implements Node { id: ID! }
  type Todo { title: String  owner_id: ID  teamId: ID }
  type Post { author: User }
  type SignUpPayload { user: User }
  type Query { me: User  todos: [Todo]  post: Post  payload: SignUpPayload }`;

let service: TestService;
let ownerId = '';
const newPath = () => join(temporaryFolder(), 'gateway.yaml');

beforeAll(async () => {
  jest.spyOn(console, 'log').mockImplementation(() => undefined);
  const todos = () => [{ title: 'mine', owner_id: ownerId }, { title: 'theirs' }];
  service = await startService('app', plain(SDL, { Query: { todos } }));
});

test('writes a closed file with its clashes mended, whose suggestions work once switched on', async () => {
  const gatewayConfig = newPath();
  await run([service.url, '--output', gatewayConfig]);
  const text = readFileSync(gatewayConfig, 'utf8');
  expect(parse(text)).toEqual({
    defaultAccess: 'authenticated',
    badToken: 'refuse',
    services: [
      { name: 'app', url: service.url, rename: { User: 'AppUser', 'Query.me': 'appMe' }, globalIds: true },
    ],
    rules: null,
  });

  const [, schemaPath] = /^# yaml-language-server: \$schema=(.*)/.exec(text)!;
  expect(readFileSync(resolve(gatewayConfig, '..', schemaPath), 'utf8')).toContain('"identityHeaders"');

  const switchedOn = text.replace(/# (\w+: '@ownedBy|identityHeaders)/g, '$1');
  expect(parse(switchedOn).rules).toEqual({
    Todo: '@ownedBy(user: "owner_id", team: "teamId")',
    Post: '@ownedBy(user: "author.id")',
  });
  writeFileSync(gatewayConfig, switchedOn);
  const server = await startServer({ gatewayConfig });
  const ada = await server.signUp();
  ownerId = ada.id;
  expect(await server.guest.code('{ todos { title } }')).toBe('UNAUTHENTICATED');
  expect(await ada.run('{ todos { title } }')).toEqual({ todos: [{ title: 'mine' }] });
});

test('replaces a file only when it is told to', async () => {
  const path = newPath();
  writeFileSync(path, 'mine');
  await expect(run([service.url, '--output', path])).rejects.toThrow('exists. Replace it with --force');
  expect(readFileSync(path, 'utf8')).toBe('mine');
  await run([service.url, '--output', path, '--force', '--name', 'todos']);
  expect(readFileSync(path, 'utf8')).toContain('User: TodosUser');
});

test('says that introspection is off, and then takes a file, and a header as it is', async () => {
  const path = newPath();
  service.refuses = /__schema/;
  await expect(run([service.url, '--output', path])).rejects.toThrow('give its SDL with --schema FILE');
  expect(existsSync(path)).toBe(false);

  const schema = join(path, '../app.graphql');
  writeFileSync(schema, SDL);
  await run([service.url, '--output', path, '--schema', schema, '--header', 'X-Key: a: #${b}']);
  service.refuses = null;
  expect(parse(readFileSync(path, 'utf8')).services[0]).toMatchObject({
    schema: 'app.graphql',
    headers: { 'x-key': 'a: #$${b}' },
  });
  expect(statSync(path).mode & 0o077).toBe(0);
});

test('says what is wrong with a URL', async () => {
  const server = createServer(({ url }, response) => {
    if (url === '/denied') response.end('{"errors":[{"message":"Not authenticated"}]}');
    else response.writeHead(url === '/locked' ? 401 : 404).end('No.');
  }).listen(0, '127.0.0.1');
  onCleanup(() => server.close());
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  for (const [args, message] of [
    [[], "Give the service's URL"],
    [['ftp://127.0.0.1/'], 'url must be a URL'],
    [[`127.0.0.1:${await freePort()}`], 'Is the service running?'],
    [[origin], `is no GraphQL endpoint: it answered HTTP 404 with no GraphQL result. Try ${origin}/graphql.`],
    [[`${origin}/locked`], 'needs a header: it answered HTTP 401'],
    [[`${origin}/denied`], 'needs a header'],
    [[`${origin}/locked`, '--header', 'x-key: 1'], 'does not accept the headers'],
    [[origin, '--header', 'x-key'], 'Write --header as "name: value"'],
    [[origin, service.url, '--header', 'x-key: 1'], 'are for one URL'],
  ] as const) {
    await expect(run([...args, '--output', newPath()])).rejects.toThrow(message);
  }
});
