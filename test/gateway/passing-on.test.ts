import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { configKeys } from '../../src/gateway/config-keys.js';
import type { Client } from '../support/client.js';
import { entry, startGateway } from '../support/gateway.js';
import { plain, startService, type TestService } from '../support/graphql-service.js';
import type { TestServer } from '../support/server.js';
import { get, jsonOf, post, startBooksAndStock } from './books.js';

const APP = 'http://127.0.0.1:1';
const ONE = '{ books { id } }';
const JOIN = '{ books { shelves } }';

let books: TestService;
let stock: TestService;
let silent: TestService;
let server: TestServer;

function answerWith(service: TestService, headers: Record<string, string>, more: object = {}) {
  service.tamper = (result) => Object.assign(result, more);
  service.headers = headers;
}

beforeAll(async () => {
  [books, stock] = await startBooksAndStock();
  silent = await startService('silent', plain('type Query { time: Int }'));
  const services = [
    entry(books, { responseHeaders: ['X-Books'], cacheControl: true, forwardHeaders: ['accept-language'] }),
    entry(stock, { cacheControl: true, responseExtensions: ['stock'] }),
    entry(silent),
  ];
  const shared = { responseHeaders: ['x-left', 'server-timing'], responseExtensions: ['cost'] };
  server = await startGateway([], { services, defaultAccess: 'public', ...shared }, { frontendOrigins: APP });
});

beforeEach(() => [books, stock, silent].forEach((service) => answerWith(service, {})));

describe('headers and extensions', () => {
  test('only the chosen ones are passed on, each time', async () => {
    answerWith(books, { 'x-books': '2', 'x-other': 'no' }, { extensions: { cost: { used: 1 }, stock: 1 } });
    for (let round = 0; round < 3; round++) {
      const response = await post(server.guest.withHeaders({ origin: APP }), { query: ONE });
      expect(response.headers.get('x-books')).toBe('2');
      expect(response.headers.has('x-other')).toBe(false);
      expect(response.headers.get('access-control-expose-headers')).toMatch(/x-request-id, x-books$/);
      expect((await jsonOf(Promise.resolve(response))).extensions).toEqual({ cost: { used: 1 } });
    }
  });

  test('of two services the first in the file counts, and lists are joined', async () => {
    answerWith(books, { 'x-left': '5', 'server-timing': 'a;dur=1' }, { extensions: { cost: 1 } });
    const extensions = { cost: 2, stock: true };
    answerWith(stock, { 'x-left': '9', 'server-timing': 'b;dur=2', 'x-books': '0' }, { extensions });
    const response = await post(server.guest, { query: JOIN });
    expect(['x-left', 'server-timing', 'x-books'].map((name) => response.headers.get(name))).toEqual([
      '5',
      'a;dur=1, b;dur=2',
      null,
    ]);
    expect(await response.json()).toMatchObject({ extensions: { cost: 1, stock: true } });
  });

  test('a batch has the headers of all its operations, and each its own extensions', async () => {
    answerWith(books, { 'x-books': '2' }, { extensions: { cost: 1 } });
    answerWith(stock, { 'x-left': '9' });
    const response = await post(server.guest, [{ query: ONE }, { query: '{ shops }' }]);
    expect([response.headers.get('x-books'), response.headers.get('x-left')]).toEqual(['2', '9']);
    const results = await jsonOf(Promise.resolve(response));
    expect([results[0].extensions, results[1].extensions]).toEqual([{ cost: 1 }, undefined]);
  });

  test("what a service says to the gateway's own look-up is not passed on", async () => {
    const sdl =
      'type Query { note(id: ID!): Note } type Mutation { drop(id: ID!): Int } type Note { id: ID! ownerId: ID! }';
    const notes = await startService(
      'notes',
      plain(sdl, { Query: { note: () => ({ id: '1', ownerId: 'other' }) } }),
    );
    answerWith(notes, {}, { extensions: { cost: 1 } });
    const rules = {
      Note: '@ownedBy(user: "ownerId")',
      'Mutation.drop': '@mustOwn(arg: "id", type: "Note", via: "note")',
    };
    const { guest, signUp } = await startGateway([notes], { rules, responseExtensions: ['cost'] });
    const result = await guest.withToken((await signUp()).token).send('mutation { drop(id: 1) }');
    expect(notes.takeQueries()).toContain('ownerId');
    expect(result).not.toHaveProperty('extensions');
  });

  test('a header that the service keeps to its connection stays there', async () => {
    answerWith(books, { 'x-books': '2', connection: 'keep-alive, X-Books' });
    expect((await post(server.guest, { query: ONE })).headers.has('x-books')).toBe(false);
  });

  test.each(
    'Connection transfer-encoding content-length set-cookie cache-control cdn-cache-control vary etag x-request-id access-control-allow-origin content-security-policy x-accel-redirect *'.split(
      ' ',
    ),
  )('the file cannot choose %s', (name) => {
    expect(configKeys.safeParse({ responseHeaders: [name] }).error?.issues[0].path).toEqual([
      'responseHeaders',
    ]);
  });

  test('the file cannot choose tokenError', () => {
    expect(configKeys.safeParse({ responseExtensions: ['tokenError'] }).success).toBe(false);
  });
});

describe('Cache-Control', () => {
  const PUBLIC = { 'cache-control': 'public, max-age=60' };
  const cacheControl = async (query: string, client: Client = server.guest) =>
    (await get(client, { query })).headers.get('cache-control');

  test("reaches a guest's GET, with all that the answer depends on", async () => {
    answerWith(books, PUBLIC);
    const { headers } = await get(server.guest, { query: ONE });
    expect(headers.get('cache-control')).toBe('public, max-age=60');
    expect(headers.get('vary')).toBe('origin, accept, authorization, cookie, accept-language');
  });

  test.each([
    [{ 'cache-control': 'Public, Max-Age=10, must-revalidate' }, 'public, max-age=10, must-revalidate'],
    [{ 'cache-control': 'private, max-age=600' }, 'private, max-age=60'],
    [{ 'cache-control': 's-maxage=600, stale-while-revalidate=5' }, 'max-age=0, s-maxage=60'],
    [{ ...PUBLIC, age: '45' }, 'public, max-age=15'],
    [{ 'cache-control': 'max-age=soon' }, 'max-age=0'],
    [{ 'cache-control': 'no-cache, max-age=60' }, 'no-store'],
    [{ 'cache-control': 'no-store, max-age=60' }, 'no-store'],
    [{ ...PUBLIC, vary: '*' }, 'no-store'],
    [{ ...PUBLIC, 'set-cookie': 'cart=1' }, 'no-store'],
    [{}, 'no-store'],
  ])('joined with %j it is %s', async (headers, expected) => {
    answerWith(books, PUBLIC);
    answerWith(stock, headers);
    expect(await cacheControl(JOIN)).toBe(expected);
  });

  test('never reaches a caller who presented a token, or a POST', async () => {
    answerWith(books, PUBLIC);
    const { guest } = server;
    const { token } = await server.signUp();
    const callers = [
      guest.withToken(token),
      guest.withToken('not-a-token'),
      guest.withHeaders({ authorization: 'Basic YTpi' }),
      guest.withHeaders({ cookie: `gatehouse_access=${token}` }),
      guest.withHeaders({ cookie: 'gatehouse_refresh=spent' }),
    ];
    for (const caller of callers) expect(await cacheControl(ONE, caller)).toBe('no-store');
    expect((await post(guest, { query: ONE })).headers.get('cache-control')).toBe('no-store');
  });

  test.each([
    ['a refused field', '{ books { id cost } }'],
    ["a field of Gatehouse's own", '{ books { id } oauthProviders }'],
    ['a service that is not chosen', '{ books { id } time }'],
    ['no fetch', '{ __typename }'],
  ])('is not passed on with %s', async (_name, query) => {
    for (const service of [books, silent]) answerWith(service, PUBLIC);
    const response = await get(server.guest, { query });
    expect(await response.json()).toHaveProperty('data');
    expect(response.headers.get('cache-control')).toBe('no-store');
  });

  test('is not passed on where a library user looks for the token', async () => {
    answerWith(books, PUBLIC);
    const config = { defaultAccess: 'public', cacheControl: true };
    const { guest } = await startGateway([books], config, { extractToken: () => null });
    expect(await cacheControl(ONE, guest)).toBe('no-store');
  });
});
