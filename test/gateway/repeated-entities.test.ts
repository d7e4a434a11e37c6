import { beforeAll, expect, test } from '@jest/globals';
import { errorsOf, startGateway } from '../support/gateway.js';
import { link, plain, startService, subgraph } from '../support/graphql-service.js';
import type { TestServer } from '../support/server.js';

let server: TestServer;
let owners: string[] = [];
const reviewed = ['a', 'a', 'b', 'a'];

const reviews = await startService(
  'reviews',
  subgraph(
    `${link('@key', '@shareable')}
    type Query { reviews: [Review] }
    type Review @key(fields: "id") { id: ID!  product: Product @shareable }
    type Product @key(fields: "upc") { upc: ID!  rank: Int  risky: Int }`,
    {
      Query: { reviews: () => reviewed.map((upc, id) => ({ id, product: { upc, rank: id } })) },
      Product: { risky: ({ rank }) => (rank === 1 ? new Error('No.') : null) },
    },
  ),
);
const notes = await startService(
  'notes',
  subgraph(
    `${link('@key', '@shareable')}
    type Review @key(fields: "id") { id: ID!  product: Product @shareable }
    type Product @key(fields: "upc", resolvable: false) { upc: ID!  note: String }`,
    { Review: { product: ({ id }) => ({ upc: reviewed[id], note: `note ${id}` }) } },
  ),
);
const products = await startService(
  'products',
  subgraph(`${link('@key')} type Product @key(fields: "upc") { upc: ID!  name: String  broken: Int }`, {
    Product: {
      name: ({ upc }) => upc.toUpperCase(),
      broken: ({ upc }) => (upc === 'a' ? new Error('No.') : 1),
    },
  }),
);
const posts = await startService(
  'posts',
  plain(`type Query { posts: [Post] }  type Post { at: Int  ownerId: ID  next: Post }`, {
    Query: { posts: () => owners.map((ownerId, at) => ({ at, ownerId })) },
    Post: { next: ({ at }) => ({ at: at + 1, ownerId: owners[at + 1] }) },
  }),
);

beforeAll(async () => {
  server = await startGateway([reviews, notes, products, posts], {
    defaultAccess: 'public',
    rules: { Post: '@ownedBy(user: "ownerId")' },
  });
});

const ask = (fields: string) => server.guest.send(`{ reviews { product { ${fields} } } }`);
const column = async (fields: string, key: string) =>
  (await ask(fields)).data.reviews.map(({ product }) => product[key]);

test('an entity that stands at several places is asked for once', async () => {
  products.requests.length = 0;
  expect(await column('name', 'name')).toEqual(['A', 'A', 'B', 'A']);
  expect(Object.values(products.requests[0].variables!)[0]).toHaveLength(2);
});

test('each place keeps what its own service said of the entity there', async () => {
  expect(await column('name rank', 'rank')).toEqual([0, 1, 2, 3]);
});

test('each place keeps what a second service says of it by way of its parent', async () => {
  expect(await column('name note', 'note')).toEqual(['note 0', 'note 1', 'note 2', 'note 3']);
});

test('an error stands at each place of its entity, and one of a single place only there', async () => {
  const paths = async (fields: string) => errorsOf(await ask(fields)).map((error) => error.split(' ')[0]);
  expect(await paths('broken')).toEqual([0, 1, 3].map((at) => `reviews.${at}.product.broken`));
  expect(await paths('name risky')).toEqual(['reviews.1.product.risky']);
});

test('a row is not let through by the one before it', async () => {
  const ada = await server.signUp();
  owners = [ada.id, ada.id, 'other', 'other', ada.id, `${ada.id}0`];
  expect(await ada.run('{ posts { at } }')).toEqual({ posts: [{ at: 0 }, { at: 1 }, { at: 4 }] });
  expect(await ada.run('{ posts { next { at } } }')).toEqual({
    posts: [{ next: { at: 1 } }, { next: null }, { next: null }],
  });
});

test('bytes that are no UTF-8 are not passed on', async () => {
  const body = Buffer.from('{"data":{"reviews":[{"id":"aaaaaaaa\xf8\x7f\xff"}]}}', 'latin1');
  reviews.intercept = (response) => response.end(body);
  const response = await fetch(`${server.url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query: '{ reviews { id } }' }),
  });
  reviews.intercept = null;
  const text = new TextDecoder('utf-8', { fatal: true }).decode(await response.arrayBuffer());
  expect(JSON.parse(text)).toEqual({ data: { reviews: [{ id: 'aaaaaaaa\ufffd\x7f\ufffd' }] } });
});
