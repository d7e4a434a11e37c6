import { beforeAll, describe, expect, test } from '@jest/globals';
import { errorsOf, startGateway } from '../support/gateway.js';
import { link, startService, subgraph, type TestService } from '../support/graphql-service.js';
import type { TestServer } from '../support/server.js';

const LINK = link('@key', '@external', '@requires', '@shareable', '@interfaceObject');
const PUBLIC = { defaultAccess: 'public' };

describe('@requires below a joined field of the same subgraph', () => {
  const car = (id: string) => ({
    id,
    weight: id === '3' ? null : Number(id) * 10,
    size: { seats: Number(id) },
  });
  let tollService: TestService;
  let server: TestServer;

  beforeAll(async () => {
    const shared = `${LINK} type Size @shareable { seats: Int }`;
    const cars = subgraph(
      `${shared}
      type Car @key(fields: "id") { id: ID!  weight: Int @hasRole(role: "ADMIN")  size: Size  constructor: String }
      type Query { car(id: ID = "1"): Car }`,
      {
        Query: { car: (_, { id }) => car(id) },
        Car: { __resolveReference: ({ id }) => car(id), constructor: () => 'Lotus' },
      },
    );
    const tolls = subgraph(
      `${shared}
      type Quote { sum: Int }
      type Review { car: Car }
      type Car @key(fields: "id") {
        id: ID!  weight: Int @external  size: Size @external  next: Car  reviews: [Review]
        toll: String @requires(fields: "weight")
        quote: Quote @requires(fields: "size { seats }")
      }`,
      {
        Car: {
          next: ({ id }) => ({ id: String(Number(id) + 1) }),
          reviews: ({ id }) => [{ car: { id } }],
          toll: ({ weight }) => `for ${weight}`,
          quote: ({ size }) => ({ sum: size.seats * 2 }),
        },
      },
    );
    tollService = await startService('tolls', tolls);
    server = await startGateway([await startService('cars', cars), tollService], PUBLIC);
  });

  test.each([
    ['{ car { toll next { toll } } }', { toll: 'for 10', next: { toll: 'for 20' } }],
    ['{ car { next { next { toll } } } }', { next: { next: { toll: 'for null' } } }],
    ['{ car { reviews { car { toll } } } }', { reviews: [{ car: { toll: 'for 10' } }] }],
    ['{ car { next { constructor quote { sum } } } }', { next: { constructor: 'Lotus', quote: { sum: 4 } } }],
  ])('answers %s', async (query, expected) => {
    expect(JSON.stringify(await server.guest.run(query))).toBe(JSON.stringify({ car: expected }));
  });

  // Two joins with the same selection, which the planner sends as one request with a named fragment.
  const TWICE =
    '{ a: car(id: "3") { toll quote { sum } } b: car(id: "2") { next { toll quote { sum } } toll quote { sum } } }';

  test('sends a required null, and places errors, in a selection that is repeated', async () => {
    const third = { toll: 'for null', quote: { sum: 6 } };
    expect(await server.guest.run(TWICE)).toEqual({
      a: third,
      b: { next: third, toll: 'for 20', quote: { sum: 4 } },
    });
    tollService.intercept = (response) => response.writeHead(502).end();
    const result = await server.guest.send(
      '{ a: car { next { id } reviews { car { id } } } b: car { next { id } reviews { car { id } } } }',
    );
    tollService.intercept = null;
    expect(errorsOf(result).sort()).toEqual(
      ['a.next', 'a.reviews', 'b.next', 'b.reviews'].map((at) => `${at} SERVICE_UNAVAILABLE`),
    );
  });

  test('shows no guarded field that it requires', async () => {
    const result = await server.guest.send('{ car { next { toll weight } } }');
    expect(result.data).toEqual({ car: { next: { toll: 'for 20', weight: null } } });
    expect(errorsOf(result)).toEqual(['car.next.weight UNAUTHENTICATED']);
  });
});

test('a field that is @external to an @interfaceObject comes from its owner', async () => {
  const book = { __typename: 'Book', id: '1', title: 'Tides' };
  const catalog = subgraph(
    `${LINK}
    interface Media @key(fields: "id") { id: ID!  title: String }
    type Book implements Media @key(fields: "id") { id: ID!  title: String }
    type Query { media: Media }`,
    {
      Query: { media: () => book },
      Media: { __resolveReference: () => book },
      Book: { __resolveReference: () => book },
    },
  );
  const adverts = subgraph(
    `${LINK}
    type Media @key(fields: "id") @interfaceObject { id: ID!  title: String @external  slogan: String @requires(fields: "title") }
    type Query { best: Media }`,
    { Query: { best: () => ({ id: '1' }) }, Media: { slogan: ({ title }) => `${title}!` } },
  );
  const services = [await startService('catalog', catalog), await startService('adverts', adverts)];
  const { guest } = await startGateway(services, PUBLIC);
  expect(await guest.run('{ media { slogan } best { title slogan } }')).toEqual({
    media: { slogan: 'Tides!' },
    best: { title: 'Tides', slogan: 'Tides!' },
  });
});

test('a shareable mutation runs once, even if no one subgraph has all that is selected', async () => {
  const services: TestService[] = [];
  for (const name of ['north', 'south']) {
    const sdl = `${LINK} type Receipt { ${name}: Int } type Query { ${name}: Int } type Mutation { pay: Receipt @shareable }`;
    services.push(await startService(name, subgraph(sdl, { Mutation: { pay: () => ({ [name]: 1 }) } })));
  }
  const { guest } = await startGateway(services, PUBLIC);
  expect(errorsOf(await guest.send('mutation { pay { north south } }'))).toEqual(['pay CONFLICT']);
  expect(services.flatMap(({ requests }) => requests)).toHaveLength(1);
});
