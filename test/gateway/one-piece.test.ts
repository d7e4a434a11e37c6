import { beforeAll, expect, test } from '@jest/globals';
import { Client } from '../support/client.js';
import { errorsOf, startGateway } from '../support/gateway.js';
import type { TestService } from '../support/graphql-service.js';
import type { TestServer } from '../support/server.js';
import { openSocket } from '../support/socket.js';
import { startBooksAndStock } from './books.js';

let services: TestService[];
let server: TestServer;

beforeAll(async () => {
  services = await startBooksAndStock();
  server = await startGateway(services, { defaultAccess: 'public' });
});

test.each([
  ['one service', 'title', { title: 'Emma' }],
  ['a join', 'shelves @stream(initialCount: 1)', { shelves: [7, 8] }],
])('@defer and @stream over %s reach no service', async (_name, field, book) => {
  const query = `query ($later: Boolean!) { books(first: 1) @stream(if: $later) { id ...F @defer(if: $later, label: "f") } }
    fragment F on Book { ... @defer { ${field} } }`;
  expect(await server.guest.send(query, { later: true })).toEqual({
    data: { books: [{ id: '1', ...book }] },
  });
  expect(services.map((service) => service.takeQueries()).join()).not.toMatch(/@defer|@stream|later/);
});

test('rules hold inside them', async () => {
  const result = await server.guest.send('{ books(first: 1) @stream { id ... @defer { cost } } }');
  expect(result.data).toEqual({ books: [{ id: '1', cost: null }] });
  expect(errorsOf(result)).toEqual(['books.0.cost UNAUTHENTICATED']);
  expect(services[0].takeQueries()).not.toContain('cost');
});

test.each([
  'multipart/mixed;deferSpec=20220824,application/graphql-response+json,application/json;q=0.9',
  'multipart/mixed;incrementalSpec=v0.2,application/graphql-response+json,application/json;q=0.9',
  'multipart/mixed; deferSpec=20220824, application/json',
  'multipart/mixed',
])('a client that accepts %s gets JSON', async (accept) => {
  const response = await server.guest.withHeaders({ accept }).post(`{ ... @defer { shops } } # ${accept}`);
  expect(response.headers.get('content-type')).toMatch(/^application\/(graphql-response\+)?json/);
  expect(await response.json()).toEqual({ data: { shops: 2 } });
});

test('Relay is told each time that no part follows', async () => {
  const query = '{ books(first: 1) @stream(label: "Q$stream$books", initial_count: 0) { id } }';
  const answer = { data: { books: [{ id: '1' }] }, extensions: { is_final: true } };
  for (let round = 0; round < 3; round++) expect(await server.guest.send(query)).toEqual(answer);
  const { events, ended } = openSocket(server.guest).subscribe(query);
  await ended;
  expect(events).toEqual([answer]);
});

test("Gatehouse's own API takes them too", async () => {
  const { token, id } = await server.signUp();
  const own = new Client(`${server.url}/auth/graphql`);
  const query = '{ ... @defer { me { id } } }';
  expect(await own.withToken(token).run(query)).toEqual({ me: { id } });
  expect(await own.code(query)).toBe('UNAUTHENTICATED');
});
