import { beforeAll, describe, expect, test } from '@jest/globals';
import { buildClientSchema, getIntrospectionQuery, printSchema } from 'graphql';
import { errorsOf, startGateway } from '../support/gateway.js';
import { link, plain, startService, subgraph, type TestService } from '../support/graphql-service.js';
import type { TestServer } from '../support/server.js';

const ACME = { id: 'acme', region: { code: 'eu' } };
const BOOK = {
  __typename: 'Book',
  id: 'b1',
  title: 'Tides',
  pages: 90,
  weight: 2,
  price: 1,
  maker: ACME,
  state: 'NEW',
};
const FILM = { __typename: 'Film', id: 'f1', title: 'Dunes' };
const DRAFT = { __typename: 'Draft', id: 'd1', title: 'Unannounced' };

describe('Federation 2', () => {
  let catalog: TestService;
  let shipping: TestService;
  let server: TestServer;

  beforeAll(async () => {
    catalog = await startService(
      'catalog',
      subgraph(
        `${link('@key', '@inaccessible', '@shareable')}
        scalar JSON
        enum State { NEW SECRET @inaccessible }
        interface Media @key(fields: "id") { id: ID!  title: String }
        interface Titled { title: String }
        type Book implements Media & Titled @key(fields: "id") {
          id: ID!  title: String @shareable  pages: Int  weight: Int @inaccessible  price: Int  isbn: String  maker: Maker  state: State
        }
        type Film implements Media & Titled @key(fields: "id") { id: ID!  title: String }
        type Draft implements Titled @inaccessible { id: ID!  title: String }
        type Region @shareable { code: String! }
        type Maker @key(fields: "id region { code }") { id: ID!  region: Region! }
        union Item = Book | Film | Draft
        type Query {
          book: Book  items: [Item]  titled: [Titled]  media: [Media]  states: [State]  shelves: [[Book]]
          echo(value: JSON, representations: String): JSON
        }`,
        {
          Query: {
            book: () => BOOK,
            items: () => [BOOK, FILM],
            titled: () => [BOOK, DRAFT],
            media: () => [BOOK, FILM],
            states: () => ['NEW', 'SECRET'],
            shelves: () => [[BOOK], [], [null, BOOK]],
            echo: (_, args) => args,
          },
          Media: { __resolveReference: ({ id }) => (id === 'b1' ? BOOK : FILM) },
          Book: { __resolveReference: () => BOOK },
          Film: { __resolveReference: () => FILM },
        },
      ),
    );
    shipping = await startService(
      'shippingAndReturns',
      subgraph(
        `${link('@key', '@external', '@requires', '@provides', '@override', '@shareable')}
        type Book @key(fields: "id") {
          id: ID!
          title: String @external
          weight: Int @external
          isbn: String @external
          barcode: String @requires(fields: "isbn")
          postage: Int @requires(fields: "weight")
          price: Int @override(from: "catalog")
        }
        type Region @shareable { code: String! }
        type Maker @key(fields: "id region { code }") { id: ID!  region: Region!  depot: String }
        type Query { lastShipped: Book @provides(fields: "title") }`,
        {
          Query: { lastShipped: () => ({ id: 'b1', title: 'Tides' }) },
          Book: { postage: ({ weight }) => weight * 3, price: () => 25, barcode: ({ isbn }) => String(isbn) },
          Maker: { depot: ({ id, region }) => `${id} in ${region.code}` },
        },
      ),
    );
    // Its name sorts before that of the interface's owner, which the planner alone cannot handle.
    const ratings = await startService(
      '5-star_ratings',
      subgraph(
        `${link('@key', '@interfaceObject')}
        type Media @key(fields: "id") @interfaceObject { id: ID!  stars: Int  flags: Int @hasRole(role: "ADMIN") }
        type Query { best: [Media] }`,
        {
          Query: { best: () => [{ id: 'f1' }, { id: 'b1' }] },
          Media: { stars: ({ id }) => (id === 'b1' ? 4 : 5) },
        },
      ),
    );
    server = await startGateway([catalog, shipping, ratings], { defaultAccess: 'public' });
  });

  test.each([
    ['@requires', '{ book { postage } }', { book: { postage: 6 } }],
    ['@requires of a null', '{ book { barcode } }', { book: { barcode: 'null' } }],
    ['@override', '{ book { price } }', { book: { price: 25 } }],
    ['a nested key', '{ book { maker { depot } } }', { book: { maker: { depot: 'acme in eu' } } }],
    [
      'a union',
      '{ items { kind: __typename ... on Book { postage } ... on Film { title } } }',
      {
        items: [
          { kind: 'Book', postage: 6 },
          { kind: 'Film', title: 'Dunes' },
        ],
      },
    ],
    [
      'an @interfaceObject field',
      '{ media { stars } book { stars } }',
      { media: [{ stars: 4 }, { stars: 5 }], book: { stars: 4 } },
    ],
    [
      'the types behind an @interfaceObject',
      '{ best { __typename title stars ... on Book { pages postage } } }',
      {
        best: [
          { __typename: 'Film', title: 'Dunes', stars: 5 },
          { __typename: 'Book', title: 'Tides', stars: 4, pages: 90, postage: 6 },
        ],
      },
    ],
    ['nested lists', '{ shelves { postage } }', { shelves: [[{ postage: 6 }], [], [null, { postage: 6 }]] }],
    [
      'a list selected twice',
      '{ media { id } media { title } }',
      {
        media: [
          { id: 'b1', title: 'Tides' },
          { id: 'f1', title: 'Dunes' },
        ],
      },
    ],
    [
      'introspection beside data',
      '{ __typename __type(name: "Film") { name } book { state } }',
      { __typename: 'Query', __type: { name: 'Film' }, book: { state: 'NEW' } },
    ],
  ])('answers %s', async (_what, query, expected) => {
    expect(await server.guest.run(query)).toEqual(expected);
  });

  test('@provides and @interfaceObject spare the owner a request', async () => {
    catalog.takeQueries();
    expect(await server.guest.run('{ lastShipped { title } best { stars } }')).toEqual({
      lastShipped: { title: 'Tides' },
      best: [{ stars: 5 }, { stars: 4 }],
    });
    expect(catalog.requests).toEqual([]);
  });

  test('a guard on an @interfaceObject holds for every type behind it', async () => {
    const result = await server.guest.send('{ best { flags } book { flags } }');
    expect(errorsOf(result)).toEqual(
      ['best.0.flags', 'best.1.flags', 'book.flags'].map((at) => `${at} UNAUTHENTICATED`),
    );
  });

  test('what is @inaccessible stays hidden', async () => {
    const sdl = printSchema(buildClientSchema(await server.guest.run(getIntrospectionQuery())));
    expect(sdl).toContain('postage');
    expect(sdl).not.toMatch(/weight|SECRET|Draft|join__|link__|_entities|_service/);
    expect(await server.guest.code('{ book { weight } }')).toBe('GRAPHQL_VALIDATION_FAILED');

    const result = await server.guest.send('{ states titled { title } }');
    expect(result.data).toEqual({ states: ['NEW', null], titled: [{ title: 'Tides' }, null] });
    expect(JSON.stringify(result)).not.toMatch(/SECRET|Draft|Unannounced/);
  });

  test('arguments arrive as they were written', async () => {
    const text = 'a "quote", a \\ and a 🎉\n';
    const query = `query ($representations: String) {
      echo(value: { text: ${JSON.stringify(text)}, list: [1.5, null], __typename: "Mine" }, representations: $representations)
      book { postage }
    }`;
    expect((await server.guest.run(query, { representations: text })).echo).toEqual({
      value: { text, list: [1.5, null], __typename: 'Mine' },
      representations: text,
    });
  });

  test('an operation that is too deep, or expands without end, is refused', async () => {
    const looping = await startService(
      'loop',
      plain('type Query { node: Node } type Node { next: Node  id: ID }'),
    );
    const { guest } = await startGateway([looping], { defaultAccess: 'public' });
    const levels = Array.from(
      { length: 20 },
      (_, n) => `fragment F${n} on Node { a: next { ...F${n + 1} } b: next { ...F${n + 1} } }`,
    );
    expect(await guest.code(`{ node { ...F0 } } ${levels.join(' ')} fragment F20 on Node { id }`)).toBe(
      'LIMIT_EXCEEDED',
    );
    const nested = (depth: number) => `{ node { ${'next { '.repeat(depth - 2)} id ${'}'.repeat(depth)}`;
    expect(await guest.code(nested(21))).toBe('LIMIT_EXCEEDED');
    expect(looping.requests).toEqual([]);
    expect(await guest.code(nested(20))).toBe('OK');
  });
});

test('Federation 1 subgraphs, a plain service and Gatehouse make one graph', async () => {
  let authorId = '';
  const products = await startService(
    'products',
    subgraph(
      'type Product @key(fields: "upc") { upc: ID!  name: String } extend type Query { top: [Product] }',
      {
        Query: { top: () => [{ upc: '1', name: 'Lamp' }] },
      },
    ),
  );
  const reviews = await startService(
    'reviews',
    subgraph(
      `type Review { author: User  spam: Boolean @hasRole(role: "ADMIN") }
      extend type User @key(fields: "id") { id: ID! @external  reviewCount: Int }
      extend type Product @key(fields: "upc") { upc: ID! @external  reviews: [Review] }`,
      { Product: { reviews: () => [{ author: { id: authorId } }] }, User: { reviewCount: () => 1 } },
    ),
  );
  const weather = await startService(
    'weather',
    plain('schema { query: Root } type Root { sky: String  again: Root }', {
      Root: { sky: () => 'clear', again: () => ({}) },
    }),
  );
  const server = await startGateway([products, reviews, weather]);
  const ada = await server.signUp({ name: 'Ada' });
  authorId = ada.id;

  const result = await ada.send(
    '{ sky again { sky __typename } me { reviewCount } top { name reviews { author { name } spam } } }',
  );
  expect(result.data).toEqual({
    sky: 'clear',
    again: { sky: 'clear', __typename: 'Query' },
    me: { reviewCount: 1 },
    top: [{ name: 'Lamp', reviews: [{ author: { name: 'Ada' }, spam: null }] }],
  });
  expect(errorsOf(result)).toEqual(['top.0.reviews.0.spam FORBIDDEN']);
  expect(await ada.run('{ again { __typename } }')).toEqual({ again: { __typename: 'Query' } });
  expect(await ada.run('{ again { top { name } me { name } } }')).toEqual({
    again: { top: [{ name: 'Lamp' }], me: { name: 'Ada' } },
  });
});

test('a progressive @override sends the given share of requests to the new subgraph', async () => {
  const sdl = (directives: string) =>
    `${link('@override')} type Query { all: String ${directives.replace('N', '100')}  none: String ${directives.replace('N', '0')} }`;
  const answering = (name: string) => ({ Query: { all: () => name, none: () => name } });
  const old = await startService('old', subgraph(sdl(''), answering('old')));
  const fresh = await startService(
    'fresh',
    subgraph(sdl('@override(from: "old", label: "percent(N)")'), answering('fresh')),
  );
  const { guest } = await startGateway([old, fresh], { defaultAccess: 'public' });
  expect(await guest.run('{ all none }')).toEqual({ all: 'fresh', none: 'old' });
});
