import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { eventually } from '../support/clock.js';
import { entry, errorsOf, readiness, startGateway, writeConfig } from '../support/gateway.js';
import { link, plain, startService, subgraph } from '../support/graphql-service.js';
import { startServer } from '../support/server.js';

const QUICK = { pollInterval: '100ms', defaultAccess: 'public' };
const greeter = (fields: string) =>
  subgraph(`${link('@key')} type Query { ${fields} }`, { Query: { hello: () => 'hello' } });

test('a new schema is served with no restart, with its rules', async () => {
  const service = await startService('greeter', greeter('hello: String'));
  const { guest } = await startGateway([service], QUICK);
  expect(await guest.run('{ hello }')).toEqual({ hello: 'hello' });
  service.schema = greeter('hello: String @auth  bye: String');
  await eventually(async () => expect(await guest.code('{ bye }')).toBe('OK'));
  expect(await guest.code('{ hello }')).toBe('UNAUTHENTICATED');
});

test('a schema file is read again too', async () => {
  const service = await startService('greeter', plain('type Query { hello: String }'));
  const services = [entry(service, { schema: 'greeter.graphql' })];
  const gatewayConfig = writeConfig(
    { ...QUICK, services },
    { 'greeter.graphql': 'type Query { hello: String }' },
  );
  const { guest } = await startServer({ gatewayConfig });
  expect(await guest.code('{ hello }')).toBe('OK');
  writeFileSync(join(dirname(gatewayConfig), 'greeter.graphql'), 'type Query { hello: String @auth }');
  await eventually(async () => expect(await guest.code('{ hello }')).toBe('UNAUTHENTICATED'));
});

test.each([
  ['does not compose', 'hello: String  me: String', 'Query.me is defined by both "gatehouse" and "greeter"'],
  [
    'has a broken rule',
    'hello: String @hasRole(role: "BOSS")',
    'Query.hello @hasRole: "BOSS" is not in ROLES',
  ],
])('a schema that %s leaves the last good graph, and the log says why', async (_what, fields, reason) => {
  const service = await startService('greeter', greeter('hello: String'));
  const server = await startGateway([service], QUICK);
  service.schema = greeter(fields);
  await eventually(() =>
    expect(server.logs.find(({ level }) => level === 'error')?.reason).toContain(reason),
  );
  expect(await server.guest.run('{ hello }')).toEqual({ hello: 'hello' });
  expect(await readiness(server)).toMatchObject({ httpStatus: 200, graph: 'outdated' });

  service.schema = greeter('hello: String  bye: String');
  await eventually(async () => expect(await readiness(server)).toMatchObject({ graph: 'complete' }));
  expect(await server.guest.code('{ bye }')).toBe('OK');
});

test('a subgraph whose _service fails is not taken for a plain service with no guards', async () => {
  const service = await startService('greeter', greeter('hello: String @auth'));
  const server = await startGateway([service], QUICK);
  service.schema.getQueryType()!.getFields()._service.resolve = () => Promise.reject(new Error('Not now.'));
  await eventually(async () =>
    expect(await readiness(server)).toMatchObject({ httpStatus: 200, services: { greeter: 'down' } }),
  );
  expect(await server.guest.code('{ hello }')).toBe('UNAUTHENTICATED');
});

describe('a service that is down at the start', () => {
  const CONFIG = { ...QUICK, rules: { 'Query.motto': '@auth', 'Item.count': '@auth' } };

  async function startServices() {
    const shop = await startService(
      'shop',
      subgraph(
        `${link('@key')}
        type Item @key(fields: "id") { id: ID!  cost: Int }
        type Hours { opens: Int }
        type Query { item: Item  hours: Hours  motto: String }`,
        { Query: { item: () => ({ id: 'a', cost: 5 }), hours: () => ({ opens: 9 }), motto: () => 'Tea!' } },
      ),
    );
    const stock = await startService(
      'stock',
      subgraph(
        `${link('@key', '@external', '@requires')}
        type Item @key(fields: "id") { id: ID!  cost: Int @external @hasRole(role: "ADMIN")  count: Int @requires(fields: "cost") }`,
        { Item: { count: () => 3 } },
      ),
    );
    return { shop, stock };
  }

  test('stops neither sign-in nor the others, weakens no rule, and completes the graph when it is back', async () => {
    const { shop, stock } = await startServices();
    await stock.stop();
    const server = await startGateway([shop, stock], CONFIG);
    const user = await server.signIn((await server.signUp()).email);
    expect(await readiness(server)).toMatchObject({
      httpStatus: 503,
      graph: 'incomplete',
      services: { shop: 'up', stock: 'down' },
    });
    const meanwhile = await server.guest.send('{ hours { opens } motto item { cost } }');
    expect(meanwhile.data).toEqual({ hours: { opens: 9 }, motto: null, item: null });
    expect(errorsOf(meanwhile)).toEqual(['motto UNAUTHENTICATED', 'item SERVICE_UNAVAILABLE']);

    await stock.start();
    await eventually(async () =>
      expect(await readiness(server)).toMatchObject({ httpStatus: 200, graph: 'complete' }),
    );
    expect((await user.send('{ item { count cost } }')).data).toEqual({ item: { count: 3, cost: null } });
    expect(await server.guest.code('{ item { count } }')).toBe('UNAUTHENTICATED');
  });

  test('is known from the last run, so that only its own fields fail', async () => {
    const { shop, stock } = await startServices();
    const first = await startGateway([shop, stock], CONFIG);
    await first.gatehouse.close();
    await stock.stop();
    const server = await startGateway([shop, stock], CONFIG, {}, first.stores);
    const result = await (await server.signUp()).send('{ item { id cost count } }');
    expect(result.data).toEqual({ item: { id: 'a', cost: null, count: null } });
    expect(errorsOf(result).sort()).toEqual(['item.cost FORBIDDEN', 'item.count SERVICE_UNAVAILABLE']);
    expect(await readiness(server)).toMatchObject({
      httpStatus: 503,
      graph: 'complete',
      services: { stock: 'down' },
    });
  });

  test.each([true, false])('may be the only one, with mergeAuthApi: %s', async (mergeAuthApi) => {
    const service = await startService('greeter', greeter('hello: String'));
    await service.stop();
    const server = await startGateway([service], {
      defaultAccess: 'public',
      pollInterval: 'off',
      mergeAuthApi,
    });
    expect(await readiness(server)).toMatchObject({ httpStatus: 503 });
    await service.start();
    await eventually(async () => expect(await server.guest.run('{ hello }')).toEqual({ hello: 'hello' }));
  });

  test('may own a type that another extends', async () => {
    const owner = await startService(
      'owner',
      subgraph('type Item @key(fields: "id") { id: ID!  size: Int } type Query { item: Item }'),
    );
    const extender = await startService(
      'extender',
      subgraph(
        'extend type Item @key(fields: "id") { id: ID! @external  size: Int @external  fits: Boolean @requires(fields: "size") }',
      ),
    );
    await owner.stop();
    const server = await startGateway([owner, extender], QUICK);
    expect((await server.signUp()).id).toBeDefined();
    await owner.start();
    await eventually(async () => expect(await server.guest.run('{ item { fits } }')).toEqual({ item: null }));
  });
});
