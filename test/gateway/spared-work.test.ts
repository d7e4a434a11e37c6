import { afterEach, describe, expect, test } from '@jest/globals';
import { entry, errorsOf, startGateway } from '../support/gateway.js';
import { exactScalar } from '../support/exact-json.js';
import { plain, startService } from '../support/graphql-service.js';

// The gateway spares itself work that would give the same result. These are the cases in which it would not.

interface Row {
  ownerId: string;
  isOpen?: boolean;
}
let rows: Row[] = [];
const numbered = () => rows.map((row, at) => ({ ...row, at }));

const desk = await startService(
  'desk',
  plain(
    `scalar JSON  enum Hue { RED }
    type Query {
      posts: [Post]  postPage: PostConnection  pair: Pair  broken: Int
      one: Int  two: Int  secret: Int  id: ID  price: Float  json: JSON  hue: Hue
    }
    type Post { at: Int  ownerId: ID  isOpen: Boolean  fee: Int }
    type PostConnection { edges: [PostEdge] }
    type PostEdge { cursor: String  node: Post }
    type Pair { first: Post  second: Post }`,
    {
      JSON: exactScalar('JSON'),
      Query: {
        posts: numbered,
        postPage: () => ({ edges: numbered().map((node) => ({ cursor: node.at, node })) }),
        pair: () => ({ first: numbered()[0], second: numbered()[1] }),
        broken: () => new Error('No.'),
        ...{ one: () => 1, two: () => 2, secret: () => 3 },
      },
      Post: { fee: () => 5 },
    },
  ),
);
const server = await startGateway([], {
  services: [entry(desk, { responseExtensions: ['cost'], responseHeaders: ['x-place'] })],
  defaultAccess: 'public',
  rules: {
    Post: '@ownedBy(user: "ownerId", publicIf: "isOpen")',
    'Post.fee': '@ownedBy(user: "ownerId")',
    'Query.secret': '@auth',
  },
});
const ada = await server.signUp();

afterEach(() => void (desk.intercept = null));

describe.each([
  ['copied', ''],
  ['parsed', 'broken'],
])('in an answer that is %s, a row is not let through by the one before it', (_how, more) => {
  const ask = async (fields: string) => (await ada.send(`{ ${fields} ${more} }`)).data;
  const [mine, open] = [
    { ownerId: ada.id, isOpen: true },
    { ownerId: 'other', isOpen: true },
  ];

  test('that differs in any one of the fields that its rule reads', async () => {
    const closed = { ...open, isOpen: false };
    for (const allowed of [open, { ...mine, isOpen: false }]) {
      rows = [allowed, closed];
      expect((await ask('posts { at }')).posts).toEqual([{ at: 0 }]);
    }
  });

  test('that has the same owner, where a field has a rule of its own', async () => {
    rows = [open, open];
    expect((await ask('posts { fee }')).posts).toEqual([{ fee: null }, { fee: null }]);
    expect((await ask('pair { first { at } second { fee } }')).pair).toEqual({
      first: { at: 0 },
      second: { fee: null },
    });
  });

  test('that is an edge', async () => {
    rows = [mine, { ownerId: 'other' }];
    expect((await ask('postPage { edges { cursor } }')).postPage).toEqual({ edges: [{ cursor: '0' }] });
  });
});

test("one caller's plan does not serve another with other rights, in either order", async () => {
  for (const [query, callers] of [
    ['query A { one secret }', [ada, server.guest]],
    ['query B { one secret }', [server.guest, ada]],
  ] as const) {
    for (const caller of callers) {
      desk.takeQueries();
      const { data } = await caller.send(query);
      expect([data.secret, desk.takeQueries().includes('secret')]).toEqual(
        caller === ada ? [3, true] : [null, false],
      );
    }
  }
});

test('the operations of one document, and their conditions, each have their own shape', async () => {
  const query =
    'query A($on: Boolean!) { one @include(if: $on) __typename } query B($on: Boolean!) { two @include(if: $on) }';
  const ask = async (operationName: string, on: boolean) => {
    const response = await fetch(ada.endpoint, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query, operationName, variables: { on } }),
    });
    return (await response.json()).data;
  };
  for (let round = 0; round < 2; round++) {
    expect(await ask('A', true)).toEqual({ one: 1, __typename: 'Query' });
    expect(await ask('B', true)).toEqual({ two: 2 });
    expect(await ask('A', false)).toEqual({ __typename: 'Query' });
  }
});

test.each([
  ['id', '"data":{"id":809191427645181213}', '809191427645181213'],
  ['price', '"data":{"price":1.10}', '1.10'],
  ['json', '"data":{"json":[2E3]}', '2E3'],
  [
    'one',
    '"data":{"one":null},"errors":[{"message":"No.","path":["one"],"extensions":{"max":1.10}}]',
    '1.10',
  ],
  ['one', '"data":{"one":1},"extensions":{"cost":1.10}', '1.10'],
])('a number keeps its digits in a parsed answer to { %s } with %s', async (field, members, digits) => {
  desk.intercept = (response) => response.end(`{ ${members} }`);
  expect(await (await ada.post(`{ ${field} }`)).text()).toContain(digits);
});

test('a value that is not in its enum is not copied', async () => {
  desk.intercept = (response) => response.end('{"data":{"hue":"BLUE"}}');
  const result = await ada.send('{ hue }');
  expect([result.data, errorsOf(result).length]).toEqual([{ hue: null }, 1]);
});

test.each([
  ['set-cookie', '', '{ one }'],
  ['set-cookie', '', '{ one broken }'],
  ['x-place', '', '{ one broken }'],
  ['set-cookie', '?past-the-short-cut', '{ one broken }'],
])("a service's %s keeps its bytes at /graphql%s for %s", async (name, search, query) => {
  const bytes = Buffer.from('city=Zürich').toString('latin1');
  desk.intercept = (response) => response.setHeader(name, bytes).end(Buffer.from('{"data":{"one":1}}'));
  for (const url of [desk.url, ada.endpoint + search]) {
    const { headers } = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query }),
    });
    expect(headers.get(name)).toBe(bytes);
  }
});
