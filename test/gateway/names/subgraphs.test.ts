import { beforeAll, describe, expect, test } from '@jest/globals';
import { serve } from '../../support/cli.js';
import type { Client } from '../../support/client.js';
import { entry, errorsOf, writeConfig } from '../../support/gateway.js';
import { link, startService, subgraph } from '../../support/graphql-service.js';
import type { Person } from '../../support/person.js';
import { startServer, type TestServer } from '../../support/server.js';

let ada: Person;
let gatewayConfig: string;
let server: TestServer;
const items = () => [
  { __typename: 'Item', sku: 'a', shelf: { no: 1 }, grams: 5, keeperId: ada.id, tags: { sku: 'x' } },
  { __typename: 'Item', sku: 'b', shelf: { no: 2 }, grams: 7, keeperId: 'another' },
];

// Both call the entity, its key and what is required by other names than the graph does.
beforeAll(async () => {
  const stock = subgraph(
    `${link('@key', '@shareable')}
    scalar Json
    type Shelf @shareable { no: Int! }
    type Item @key(fields: "sku shelf { no }") @key(fields: "sku") @ownedBy(user: "keeperId") {
      sku: ID!  shelf: Shelf!  grams: Int  keeperId: ID  tags: Json
    }
    type Bin { label: String }
    union Thing = Item | Bin
    type Query { things: [Thing]  item(sku: ID!): Item }
    type Mutation {
      drop(sku: ID!): Item @mustOwn(arg: "sku", type: "Item", via: "item")
      lose(id: ID!): Boolean @mustOwn(arg: "id", type: "Item", user: "keeperId")
    }`,
    {
      Query: { things: items, item: (_: unknown, { sku }) => items().find((each) => each.sku === sku) },
      Mutation: { drop: () => items()[0], lose: () => true },
      Item: { __resolveReference: ({ sku }) => items().find((each) => each.sku === sku) },
    },
  );
  const post = subgraph(
    `${link('@key', '@shareable', '@external', '@requires')}
    scalar Json
    type Rack @shareable { position: Int! }
    type Parcel @key(fields: "code rack { position }") {
      code: ID!  rack: Rack!  mass: Int @external  tags: Json @external
      postage: String @requires(fields: "mass tags")
      late: Int
    }
    type Query { parcel: Parcel }`,
    {
      Query: { parcel: () => ({ code: 'a', rack: { position: 1 } }) },
      Parcel: {
        postage: ({ code, rack, mass, tags }) => `${code} ${rack.position} ${mass} ${tags?.sku}`,
        late: () => Promise.reject(new Error('Lost.')),
      },
    },
  );
  gatewayConfig = writeConfig({
    services: [
      entry(await startService('stock', stock), {
        rename: {
          Item: 'Product',
          'Item.sku': 'id',
          'Item.grams': 'weight',
          'Item.keeperId': 'ownerId',
          'Query.item': 'product',
        },
        hide: ['Item.keeperId', 'Item.grams', 'Query.item'],
      }),
      entry(await startService('post', post), {
        rename: {
          Parcel: 'Product',
          Rack: 'Shelf',
          'Rack.position': 'no',
          'Parcel.code': 'id',
          'Parcel.rack': 'shelf',
          'Parcel.mass': 'weight',
          'Parcel.late': 'delay',
        },
      }),
    ],
  });
  server = await startServer({ gatewayConfig });
  ada = await server.signUp();
});

const withoutThePlanner = () =>
  serve({
    ...server.stores.settings,
    gatewayConfig,
    publicUrl: server.url,
    NAPI_RS_NATIVE_LIBRARY_PATH: '/nowhere.node',
  });

describe.each([
  ['the planner', () => server],
  ['stitching', withoutThePlanner],
])('subgraphs with renames, joined by %s', (_name, start) => {
  let client: Client;
  beforeAll(async () => {
    client = (await start()).guest.withToken(ada.token);
  });

  test('get keys and required fields in their own names, under the rules on rows', async () => {
    const result = await client.send('{ things { __typename ...on Product { id postage delay } } }');
    expect(result.data).toEqual({
      things: [{ __typename: 'Product', id: 'a', postage: 'a 1 5 x', delay: null }],
    });
    expect(result.errors).toMatchObject([{ message: 'Lost.', path: ['things', 0, 'delay'] }]);
  });

  test('are joined from either side', async () => {
    expect(await client.run('{ parcel { __typename id shelf { no } tags } }')).toEqual({
      parcel: { __typename: 'Product', id: 'a', shelf: { no: 1 }, tags: { sku: 'x' } },
    });
  });

  test('answer look-ups, by a hidden field and by key', async () => {
    expect(await client.run('mutation { drop(sku: "a") { id } lose(id: "a") }')).toEqual({
      drop: { id: 'a' },
      lose: true,
    });
    expect(errorsOf(await client.send('mutation { drop(sku: "b") { id } lose(id: "b") }'))).toEqual([
      'drop NOT_FOUND',
      'lose NOT_FOUND',
    ]);
  });

  test('hide a field that they share, whichever has it', async () => {
    expect(await client.code('{ parcel { weight } }')).toBe('GRAPHQL_VALIDATION_FAILED');
  });
});
