import { beforeAll, describe, expect, test } from '@jest/globals';
import { entry, errorsOf, writeConfig } from '../../support/gateway.js';
import { plain, startService, type TestService } from '../../support/graphql-service.js';
import type { Person } from '../../support/person.js';
import { startServer, type TestServer } from '../../support/server.js';

const id = (type: string, key: unknown) => btoa(`${type}:${String(key)}`);
const relay = (guard = '') => `
  interface Node { id: ID! }
  type Query { node(id: ID!): Node ${guard}  nodes(ids: [ID!]!): [Node]! }`;
const BLOG = `${relay('@public')}
  type User implements Node { id: ID! }
  type Post implements Node @ownedBy(user: "author.id") { id: ID!  title: String  author: User  bad: ID!  query: Query }
  type Tag implements Node { id: ID!  word: String }
  type Mutation {
    wipe(id: ID!): Boolean @mustOwn(arg: "id", type: "Post", via: "node")
    sign(author: ID!): String @fromCaller(arg: "author", value: "user.id")
  }`;
const SHOP = `${relay()}
  type Item implements Node { id: ID!  price: Int }
  type Tag implements Node { id: ID!  colour: String }
  type Vault implements Node { id: ID! }`;

let ada: Person, server: TestServer, blog: TestService, shop: TestService;

/** Like Pothos, it fails the whole field for an id of a type that it does not have. */
function relayResolvers(objects: () => { __typename: string; id: string }[]) {
  const find = (wanted: string) => {
    const found = objects().find((each) => each.id === wanted);
    if (found || objects().some(({ __typename }) => atob(wanted).startsWith(`${__typename}:`))) return found;
    throw new Error('Unknown type.');
  };
  return { node: (_: unknown, args) => find(args.id), nodes: (_: unknown, { ids }) => ids.map(find) };
}

beforeAll(async () => {
  const node = (type: string, key: unknown, rest = {}) => ({ __typename: type, id: id(type, key), ...rest });
  const posts = () => [
    node('Post', 1, { title: 'Mine', author: node('User', ada.id), query: {} }),
    node('Post', 2, { title: 'Theirs', author: node('User', 'other') }),
    node('Tag', 1, { word: 'news' }),
    node('Tag', 2, { word: 'old' }),
  ];
  const items = () => [
    node('Item', 1, { price: 5 }),
    node('Tag', 1, { colour: 'red' }),
    node('Vault', 1),
    { __typename: 'Item', id: 'b3BhcXVl', price: 9 },
  ];
  const Mutation = { wipe: () => true, sign: (_: unknown, { author }) => atob(author) };
  blog = await startService('blog', plain(BLOG, { Query: relayResolvers(posts), Mutation }));
  shop = await startService('shop', plain(SHOP, { Query: relayResolvers(items) }));
  const services = [
    entry(blog, { schema: 'blog.graphql', globalIds: true, rename: { User: 'Author', Post: 'Article' } }),
    entry(shop, { rename: { Tag: 'Label' }, hide: ['Vault'] }),
  ];
  server = await startServer({ gatewayConfig: writeConfig({ services }, { 'blog.graphql': BLOG }) });
  ada = await server.signUp();
});

const FIELDS = '{ __typename ...on Article { title } ...on Item { price } }';
const find = (wanted: string, fields = FIELDS) =>
  ada.send(`query($id: ID!) { node(id: $id) ${fields} }`, { id: wanted });

describe('one node for two services', () => {
  test('asks only the service that has the type of the id', async () => {
    expect(await find(id('Post', 1))).toEqual({ data: { node: { __typename: 'Article', title: 'Mine' } } });
    expect(shop.takeQueries()).toBe('');
    expect(await find(id('Item', 1))).toEqual({ data: { node: { __typename: 'Item', price: 5 } } });
  });

  test('asks both for an id that names no type', async () => {
    expect(await find('b3BhcXVl')).toEqual({ data: { node: { __typename: 'Item', price: 9 } } });
  });

  test.each([
    ["another's row", id('Post', 2)],
    ['a missing one', id('Post', 3)],
    ['a hidden type', id('Vault', 1)],
  ])('gives null for %s', async (_name, wanted) => {
    expect(await find(wanted)).toEqual({ data: { node: null } });
  });

  test('keeps the order of nodes, and an id that nobody knows costs no other', async () => {
    const ids = [id('Item', 1), id('Post', 1), id('Nothing', 1), id('Item', 7)];
    const result = await ada.send(`query($ids: [ID!]!) { me { id } nodes(ids: $ids) ${FIELDS} }`, { ids });
    expect(result.data).toEqual({
      me: { id: ada.id },
      nodes: [{ __typename: 'Item', price: 5 }, { __typename: 'Article', title: 'Mine' }, null, null],
    });
    expect(result.errors).toMatchObject([{ message: 'Unknown type.', path: ['nodes', 2] }]);
  });

  test("puts a field's error at its place in the list", async () => {
    const ids = [id('Item', 1), id('Post', 1)];
    const result = await ada.send('query($ids: [ID!]!) { all: nodes(ids: $ids) { ...on Article { bad } } }', {
      ids,
    });
    expect(result.data).toEqual({ all: [{}, null] });
    expect(result.errors).toMatchObject([{ path: ['all', 1, 'bad'] }]);
  });

  test('tells two objects with one id apart by the fragment, or else refuses', async () => {
    expect((await find(id('Tag', 1), '{ ...on Label { colour } }')).data.node).toEqual({ colour: 'red' });
    expect((await find(id('Tag', 1), '{ ...on Tag { word } }')).data.node).toEqual({ word: 'news' });
    expect((await find(id('Tag', 2), '{ __typename }')).data.node).toEqual({ __typename: 'Tag' });
    expect(errorsOf(await find(id('Tag', 1), '{ id }'))).toEqual(['node CONFLICT']);
    expect(JSON.stringify(server.logs)).toContain('both make global ids for Tag');
  });

  test('works below a field that returns Query', async () => {
    const below = `{ ...on Article { query { node(id: "${id('Item', 1)}") ${FIELDS} } } }`;
    expect((await find(id('Post', 1), below)).data.node.query.node).toEqual({ __typename: 'Item', price: 5 });
  });

  test('says that a service is down only for its own ids', async () => {
    shop.intercept = (response) => response.writeHead(502).end();
    const results = [await find(id('Item', 1)), await find(id('Post', 1)), await find(id('Tag', 2))];
    shop.intercept = null;
    expect(results.map(errorsOf)).toEqual([['node SERVICE_UNAVAILABLE'], [], ['node SERVICE_UNAVAILABLE']]);
  });

  test("is not opened by one service's @public, and the services' own fields are out of reach", async () => {
    expect(await server.guest.code(`{ node(id: "${id('Item', 1)}") { id } }`)).toBe('UNAUTHENTICATED');
    expect(await ada.code('{ _node0(id: "1") { id } }')).toBe('GRAPHQL_VALIDATION_FAILED');
  });

  test('takes no ids from a variable that the caller makes up', async () => {
    blog.requests.length = 0;
    for (const variables of [{ _0ids: id('Post', 2) }, undefined])
      await ada.send(`{ node(id: "${id('Post', 1)}") { id } }`, variables);
    // By its length, since a parser hides a key that stands twice.
    const [madeUp, usual] = blog.requests.map(({ variables, headers }) => [
      variables,
      headers['content-length'],
    ]);
    expect(madeUp).toEqual(usual);
  });
});

test("global ids keep the service's name for a renamed type", async () => {
  const wipe = (key: number) => ada.code(`mutation { wipe(id: "${id('Post', key)}") }`);
  expect([await wipe(1), await wipe(2)]).toEqual(['OK', 'NOT_FOUND']);
  expect(await ada.run('mutation { sign }')).toEqual({ sign: `User:${ada.id}` });
});

test("two PostGraphile services share node, though their ids name tables and each one's Query is a node", async () => {
  const start = (name: string, type: string) => {
    const row = { __typename: type, nodeId: btoa(`["${name}",1]`) };
    const sdl = `interface Node { nodeId: ID! }
      type ${type} implements Node { nodeId: ID! }
      type Query implements Node { nodeId: ID!  node(nodeId: ID!): Node  ${name}: Int }`;
    const node = (_: unknown, { nodeId }) =>
      [row, { __typename: 'Query', nodeId: 'query' }].find((each) => each.nodeId === nodeId);
    return startService(name, plain(sdl, { Query: { node, [name]: () => name.length } }));
  };
  const services = [
    entry(await start('notes', 'Note')),
    entry(await start('orders', 'Order'), { rename: { 'Query.nodeId': 'ordersNodeId' } }),
  ];
  const user = await (await startServer({ gatewayConfig: writeConfig({ services }) })).signUp();
  expect(
    await user.run(`{
      row: node(nodeId: "${btoa('["orders",1]')}") { __typename }
      root: node(nodeId: "query") { nodeId ...on Query { notes orders } }
    }`),
  ).toEqual({ row: { __typename: 'Order' }, root: { nodeId: 'query', notes: 5, orders: 6 } });
});
