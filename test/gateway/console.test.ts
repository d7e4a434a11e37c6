import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { Kind, parse } from 'graphql';
import { Query, Resolver } from 'type-graphql';
import { GraphFields } from '../generated/operations.js';
import { allPages } from '../support/all-pages.js';
import { eventually } from '../support/clock.js';
import { startGateway, writeConfig } from '../support/gateway.js';
import { plain, startService } from '../support/graphql-service.js';
import { startServer } from '../support/server.js';
import { check } from './review/check.js';

const SDL = `
  type Account { id: ID!  email: String }
  type Post { title: String  author: Account }
  type Query { account(id: ID!): Account @auth(userArg: "id")  post: Post @public  payouts: Int @hasRole(role: "STAFF") }`;
const SUMMARY = '{ graphSummary { state warnings { message path mend waiver } } }';
const STATES = '{ serviceStates { name kind state reason } }';

test("a service and a library user may have every name of the console's", async () => {
  const { definitions } = parse(readFileSync('schema.pages.graphql', 'utf8'));
  const sdl = definitions.map((node) => {
    const name = 'name' in node ? node.name?.value : undefined;
    if (node.kind !== Kind.OBJECT_TYPE_EXTENSION) return `type ${name} { theirs: Int }`;
    const fields = node.fields?.map((field) => `${field.name.value}: Int`).join(' ');
    return name === 'Query' || name === 'Mutation' ? `type ${name} { ${fields} }` : '';
  });
  const service = await startService('app', plain(sdl.join('\n'), { Query: { findUsers: () => 7 } }));
  @Resolver()
  class Theirs {
    @Query(() => String)
    queues() {
      return 'theirs';
    }
  }

  const admin = await (await startGateway([service])).signUpAs('ADMIN');
  expect(await admin.run('{ findUsers }')).toEqual({ findUsers: 7 });
  expect((await admin.own.run('{ findUsers { nodes { id } } }')).findUsers.nodes).toEqual([{ id: admin.id }]);
  // Another router composes by this.
  expect((await admin.own.run('{ _service { sdl } }'))._service.sdl).not.toMatch(/findUsers|ownerless/);

  const other = await (await startServer({ resolvers: [Theirs] })).signUpAs('ADMIN');
  expect(await other.run('{ queues }')).toEqual({ queues: 'theirs' });
  expect(await allPages(other, GraphFields, { builtIn: false })).toMatchObject([
    { coordinate: 'Query.queues' },
  ]);
});

test('rules, reach and warnings are those of the command, and a service that nothing polls is asked', async () => {
  const service = await startService('app', plain(SDL));
  const gatewayConfig = writeConfig(
    { services: [{ name: 'app', url: service.url, schema: 'app.graphql' }], pollInterval: 'off' },
    { 'app.graphql': SDL },
  );
  const admin = await (
    await startServer({ gatewayConfig, roles: ['USER', 'STAFF', 'ADMIN'] })
  ).signUpAs('ADMIN');
  const table = async (column: 'rule' | 'reach', as?: string) => {
    const fields = await allPages(admin, GraphFields, { as, first: 100 });
    return Object.fromEntries(fields.map((field) => [field.coordinate, field[column]]));
  };
  const command = await check(SDL);
  expect(await table('rule')).toEqual(command.table);
  expect(await table('reach', 'STAFF')).toEqual((await check(SDL, {}, ['--as', 'STAFF'])).table);
  expect(command.warnings).toHaveLength(1);
  expect((await admin.own.run(SUMMARY)).graphSummary).toEqual({
    state: 'complete',
    warnings: command.warnings.map((warning) => ({ ...warning, waiver: `- ${warning.waiver}` })),
  });

  const state = async () => (await admin.own.run(STATES)).serviceStates.at(-1);
  expect(await state()).toEqual({ name: 'app', kind: 'service', state: 'up', reason: null });
  await service.stop();
  expect(await state()).toMatchObject({ state: 'down', reason: expect.stringContaining('ECONNREFUSED') });
});

test('a graph that lacks a service says so, until the service comes', async () => {
  const service = await startService('late', plain('type Query { late: Int }'));
  await service.stop();
  const admin = await (await startGateway([service])).signUpAs('ADMIN');
  expect((await admin.own.run(SUMMARY)).graphSummary).toMatchObject({
    state: 'incomplete',
    warnings: [{ message: expect.stringContaining('cannot be checked') }],
  });
  expect((await admin.own.run(STATES)).serviceStates.at(-1)).toMatchObject({ name: 'late', state: 'down' });
  await service.start();
  await eventually(async () =>
    expect(await allPages(admin, GraphFields, { builtIn: false })).toMatchObject([
      { coordinate: 'Query.late' },
    ]),
  );
  expect((await admin.own.run(SUMMARY)).graphSummary).toEqual({ state: 'complete', warnings: [] });
});
