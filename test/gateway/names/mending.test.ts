import { describe, expect, test } from '@jest/globals';
import { isObjectType, printSchema } from 'graphql';
import { parse } from 'yaml';
import { parseSettings } from '../../../src/config/settings.js';
import { blueprintOfServices } from '../../../src/gateway/compose/blueprint.js';
import { readGatewayConfig } from '../../../src/gateway/config.js';
import { policyOf } from '../../../src/wiring/foundation.js';
import { writeConfig } from '../../support/gateway.js';
import { link } from '../../support/graphql-service.js';

const own = {
  sdl: `${link('@key')} type User @key(fields: "id") { id: ID! } type Session { id: ID! } type Query { me: User } type Subscription { ended: ID }`,
  rules: new Map(),
};

/** The graph of these schemas, with more keys for some of the services. */
function compose(schemas: Record<string, string>, keys: Record<string, object> = {}, file: object = {}) {
  const services = Object.keys(schemas).map((name) => ({ name, url: 'http://127.0.0.1:1', ...keys[name] }));
  const config = readGatewayConfig(writeConfig({ services, ...file }), policyOf(parseSettings({})));
  const known = Object.entries(schemas).map(([name, sdl]) => [name, { sdl, source: 'file' }] as const);
  return blueprintOfServices(config, own, new Map(known));
}

function printedLines(...args: Parameters<typeof compose>) {
  try {
    compose(...args);
  } catch (error) {
    const blocks = (error as Error).message.matchAll(/under the service "(.+?)".*\n((?: {4}.*\n?)+)/g);
    return Object.fromEntries([...blocks].map(([, service, lines]) => [service, parse(lines)]));
  }
  throw new Error('Nothing clashed');
}

describe('the lines that a clash prints mend it', () => {
  const edges = 'type Edge { node: Item } type Page { edges: [Edge] }';
  const entity = `${link('@key')} type Session @key(fields: "id") { id: ID!`;
  test.each([
    [
      "with Gatehouse's names",
      { 'my-app': 'type User { id: ID } type MyAppUser { id: ID } type Query { me: User  a: MyAppUser }' },
      { 'my-app': { User: 'MyAppUser2', 'Query.me': 'myAppMe' } },
    ],
    [
      'where types differ only once another is renamed',
      {
        a: `${edges} type Item { x: Int } type Query { as: Page }`,
        b: `${edges} type Item { y: Int } type Query { bs: Page }`,
      },
      { b: { Item: 'BItem', Edge: 'BEdge', Page: 'BPage' } },
    ],
    [
      'where only the type of a field differs',
      { a: 'type Item { x: Int } type Query { a: Item }', b: 'type Item { x: ID } type Query { b: Item }' },
      { b: { Item: 'BItem' } },
    ],
    [
      'for an ordinary type named Subscription',
      { pay: 'type Subscription { plan: ID } type Query { plan: Subscription }' },
      { pay: { Subscription: 'PaySubscription' } },
    ],
    [
      'for what subgraphs may not share',
      {
        a: `${link('@key')} type Money { cents: Int } type Query { total: Money }`,
        b: `${link('@key')} type Money { cents: Int } type Query { total: Money }`,
      },
      { b: { Money: 'BMoney', 'Query.total': 'bTotal' } },
    ],
    [
      'and leave an entity shared',
      { a: `${entity} x: Int } type Query { a: Session }`, b: `${entity} y: Int }` },
      { a: { Session: 'ASession' }, b: { Session: 'ASession' } },
    ],
    [
      'where the root type has an interface',
      {
        a: 'interface Node { id: ID } type Query implements Node { id: ID }',
        b: 'interface Node { id: ID } type Query implements Node { id: ID }',
      },
      { b: { 'Query.id': 'bId' } },
    ],
  ])('%s', (_name, schemas, expected) => {
    const printed = printedLines(schemas);
    expect(printed).toEqual(
      Object.fromEntries(Object.entries(expected).map(([name, rename]) => [name, { rename }])),
    );
    expect(compose(schemas, printed).isComplete).toBe(true);
  });

  test('and keep the renames that were there', () => {
    const schemas = { app: 'type Account { id: ID } type Query { me: Account  old: Int }' };
    expect(printedLines(schemas, { app: { rename: { Account: 'Session', 'Query.old': 'new' } } })).toEqual({
      app: { rename: { Account: 'AppSession', 'Query.old': 'new', 'Query.me': 'appMe' } },
    });
  });
});

describe('hide', () => {
  test("mends a clash, and leaves Gatehouse's own", () => {
    const schemas = { app: 'type User { name: ID } type Query { me: ID  users: [User]  ok: Int }' };
    const { api } = compose(schemas, { app: { hide: ['User', 'Query.me'] } });
    expect(printSchema(api)).toContain('type Query {\n  ok: Int\n  me: User\n}');
    expect(printSchema(api)).not.toMatch(/_hidden|name: ID/);
  });

  test('takes along what cannot stand without it', () => {
    const app = `
      interface Mailed { email: ID  id: ID }  type A implements Mailed { email: ID  id: ID }
      interface Paid { pay: ID  id: ID }  type B implements Paid & Mailed { pay: ID  email: ID  id: ID }
      enum Level { LOW HIGH }  enum Kind { X }  input Need { kind: Kind! }  type Gone { a: ID }  union Lone = Gone
      type Query { a(level: Level, need: Need): A  b: B  lone: Lone }  type Mutation { set(need: Need!): ID }`;
    const { api } = compose(
      { app },
      { app: { hide: ['A.email', 'Paid.pay', 'Level.HIGH', 'Kind', 'Gone'] } },
    );
    const fields = Object.values(api.getTypeMap())
      .filter(isObjectType)
      .filter(({ name }) => /^(A|B|Query|Mutation)$/.test(name))
      .flatMap((type) => Object.values(type.getFields()).map(({ name }) => `${type.name}.${name}`));
    expect(fields.sort()).toEqual(['A.id', 'B.email', 'B.id', 'Query.a', 'Query.b', 'Query.me']);
    expect(printSchema(api)).toContain('a(level: Level): A');
    expect(printSchema(api)).not.toMatch(/HIGH|input Need|Lone/);
  });
});

describe('the start stops', () => {
  const app = `
    interface Named { name: ID }  type Pet implements Named { name: ID  age: Int }  input In { a: ID!  b: ID }
    type Query { pet(id: ID!): Pet  find(in: In): ID }`;
  test.each([
    [{ rename: { Pets: 'A' } }, 'rename Pets: the service has no such type. Did you mean "Pet"?'],
    [{ rename: { 'Pet.nam': 'a' } }, 'rename Pet.nam: the service has no such field. Did you mean "name"?'],
    [{ hide: ['Mutation.x'] }, 'hide Mutation.x: the service has no such type'],
    [{ hide: ['Query.pet(x:)'] }, 'the service has no such argument'],
    [{ rename: { Pet: 'Named' } }, 'Named and Pet would both be called Named'],
    [{ rename: { 'Pet.age': 'name' } }, 'Pet.name and Pet.age would both be called Pet.name'],
    [{ rename: { 'Pet.name': 'title' } }, 'it must have the name of Named.name'],
    [{ rename: { Query: 'Root' } }, 'a root type keeps its name'],
    [{ rename: { Pet: 'String' } }, 'GraphQL keeps the name String for itself'],
    [{ rename: { 'In.a': 'c' } }, 'input fields and enum values keep their names'],
    [{ rename: { 'Query.pet': 'Query.animal' } }, 'must be the new name alone'],
    [{ hide: ['Query'] }, 'all services share that type'],
    [{ hide: ['In.a'] }, 'the service requires it'],
    [{ hide: 'Pet' }, 'hide must be a list'],
  ])('for %j', (keys, message) => {
    expect(() => compose({ app }, { app: keys })).toThrow(message);
  });

  test('for a rule under the old name, or on a hidden input', () => {
    expect(() =>
      compose({ app }, { app: { rename: { Pet: 'Animal' } } }, { rules: { Pet: '@auth' } }),
    ).toThrow('For "app", rules call it Animal');
    const rules = { 'Query.find': '@fromCaller(arg: "in.b", value: "user.id")' };
    expect(() => compose({ app }, { app: { hide: ['In.b'] } }, { rules })).toThrow(
      'its rule reads in.b, which "hide" takes away',
    );
  });
});
