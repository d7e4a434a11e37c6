import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client';
import { PersistedQueryLink } from '@apollo/client/link/persisted-queries';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { createClient } from 'graphql-ws';
import WebSocket from 'ws';
import { packageFile } from '../../src/config/package-file.js';
import { readManifests } from '../../src/graphql/documents/read-manifests.js';
import { Client } from '../support/client.js';
import { startGateway, writeConfig } from '../support/gateway.js';
import type { TestService } from '../support/graphql-service.js';
import { signUp } from '../support/person.js';
import type { TestServer } from '../support/server.js';
import { openSocket } from '../support/socket.js';
import { upload } from '../support/upload.js';
import { codeOf, get, jsonOf, post, startBooks } from './books.js';

const MANIFESTS = packageFile('test/fixtures/manifests');
const manifest = (name: string) => JSON.parse(readFileSync(join(MANIFESTS, `${name}.json`), 'utf8'));
const [ADDED, BOOKS, RATE] = manifest('apollo').operations;
const [RELAY_ID] = Object.keys(manifest('relay'));
const [CODEGEN_ID] = Object.keys(manifest('codegen'));

const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');
const byHash = (sha256Hash: unknown) => ({ extensions: { persistedQuery: { version: 1, sha256Hash } } });
const persisted = (query: string) => byHash(sha256(query));

let books: TestService;
let open: TestServer;
let closed: TestServer;

beforeAll(async () => {
  books = await startBooks();
  const start = (trustedDocumentsOnly: boolean) =>
    startGateway(
      [books],
      { defaultAccess: 'public', rules: { 'Book.cost': '@auth' } },
      { trustedDocuments: MANIFESTS, trustedDocumentsOnly },
    );
  [open, closed] = [await start(false), await start(true)];
});

describe('automatic persisted queries', () => {
  test.each([false, true])("Apollo Client's link sends the text once (GET: %s)", async (useGET) => {
    const sent: string[] = [];
    const http = new HttpLink({
      uri: open.guest.endpoint,
      fetch: (url, init) => (sent.push(`${url}${init?.body ?? ''}`), fetch(url, init)),
    });
    const link = new PersistedQueryLink({ sha256, useGETForHashedQueries: useGET }).concat(http);
    const client = new ApolloClient({ link, cache: new InMemoryCache() });
    const query = gql(`query By${useGET}($first: Int) { books(first: $first) { title } }`);
    for (const first of [1, 2]) {
      const { data } = await client.query<{ books: object[] }>({ query, variables: { first } });
      expect(data?.books).toHaveLength(first);
    }
    expect(sent.map((request) => request.includes('title'))).toEqual([false, true, false]);
  });

  test('a hash that is not that of the text is refused, and not remembered', async () => {
    const wrong = persisted('{ books { id } } # wrong');
    expect(await codeOf(post(open.guest, { query: '{ __typename }', ...wrong }))).toBe('BAD_USER_INPUT');
    expect((await jsonOf(post(open.guest, wrong))).errors).toEqual([
      { message: 'PersistedQueryNotFound', extensions: { code: 'PERSISTED_QUERY_NOT_FOUND' } },
    ]);
  });

  test('each operation of a batch is looked up, and judged for its own caller', async () => {
    const query = '{ books(first: 1) { cost } }';
    const batch = [persisted(query), { query, ...persisted(query) }, persisted(query)];
    const user = new Client(open.guest.endpoint, (await open.signUp()).token);
    const [missed, ...found] = await jsonOf(post(user, batch));
    expect(missed.errors[0].message).toBe('PersistedQueryNotFound');
    expect(found).toEqual(Array(2).fill({ data: { books: [{ cost: 3 }] } }));
    expect(await codeOf(post(open.guest, persisted(query)))).toBe('UNAUTHENTICATED');
  });

  test('a GET runs no mutation, and the limits hold', async () => {
    expect((await get(open.guest, { ...byHash(RATE.id), variables: { id: '1' } })).status).toBe(405);
    const query = `{ books { id } }${'\n'.repeat(6000)}`;
    await post(open.guest, { query, ...persisted(query) });
    expect(await codeOf(get(open.guest, persisted(query)))).toBe('LIMIT_EXCEEDED');
  });

  test('the oldest is forgotten when the memory is full', async () => {
    const queries = Array.from({ length: 22 }, (_, index) => `{ __typename } #${index}`.padEnd(190_000, '.'));
    for (const query of queries) await jsonOf(post(open.guest, { query, ...persisted(query) }));
    expect(await codeOf(post(open.guest, persisted(queries[0])))).toBe('PERSISTED_QUERY_NOT_FOUND');
    expect(await codeOf(post(open.guest, persisted(queries[21])))).toBe('OK');
  });

  test.each([
    byHash(null),
    byHash('a'.repeat(600)),
    { extensions: { persistedQuery: { version: 2, sha256Hash: BOOKS.id } } },
    { documentId: {} },
    { query: 1, ...byHash('a') },
  ])('a malformed request is refused (%#)', async (request) => {
    expect(await codeOf(post(open.guest, request))).toBe('BAD_USER_INPUT');
  });

  test('an id beside a text does not replace it', async () => {
    expect(await jsonOf(post(open.guest, { id: RELAY_ID, query: '{ __typename }' }))).toEqual({
      data: { __typename: 'Query' },
    });
  });
});

describe('with only trusted documents', () => {
  const OTHER = '{ books { title } }';

  test.each([
    ['Apollo', { ...byHash(BOOKS.id), operationName: 'Books' }],
    ['Relay', { doc_id: RELAY_ID }],
    ['Relay, with id', { id: RELAY_ID, query: '' }],
    ['graphql-codegen', { documentId: CODEGEN_ID }],
    ['graphql-codegen, in an extension', byHash(CODEGEN_ID)],
  ])('the request of %s runs', async (_tool, request) => {
    for (const send of [post, get]) {
      const { data } = await jsonOf(send(closed.guest, { ...request, variables: { first: 1 } }));
      expect(data.books).toMatchObject([{ id: '1', title: 'Emma' }]);
    }
  });

  test('a subscription runs by its id, or by its text in another order', async () => {
    const socket = createClient({
      url: closed.guest.endpoint.replace('http', 'ws'),
      webSocketImpl: WebSocket,
    });
    const reordered = ADDED.body.split('\n\n').reverse().join(' ');
    for (const payload of [{ query: '', ...byHash(ADDED.id) }, { query: reordered }]) {
      const { value } = await socket.iterate(payload).next();
      expect(value.data.added.title).toBe('Persuasion');
    }
    await socket.dispose();
  });

  test.each(['text/event-stream', 'application/json, text/event-stream'])(
    'a subscription runs by its id for a client that accepts %s',
    async (accept) => {
      for (const send of [post, get]) {
        const response = await send(closed.guest.withHeaders({ accept }), byHash(ADDED.id));
        expect(await response.text()).toMatch(/event: next\ndata: .*Persuasion/);
      }
    },
  );

  test('no other operation reaches the service', async () => {
    books.takeQueries();
    const { guest } = closed;
    const requests = [
      { query: OTHER },
      { query: OTHER, ...persisted(OTHER) },
      { query: OTHER, documentId: 'unknown' },
      { query: `${BOOKS.body} query Other ${OTHER}`, operationName: 'Other' },
      { query: '{ __schema { types { name } } }' },
      { query: '{' },
    ];
    for (const request of requests) {
      expect(await codeOf(post(guest, request))).toBe('OPERATION_NOT_TRUSTED');
      expect(await codeOf(get(guest, request))).toBe('OPERATION_NOT_TRUSTED');
      expect((await jsonOf(post(guest, [request])))[0].errors[0].extensions.code).toBe(
        'OPERATION_NOT_TRUSTED',
      );
    }
    const streaming = guest.withHeaders({ accept: 'text/event-stream' });
    for (const send of [post, get])
      expect(await (await send(streaming, { query: OTHER })).text()).toContain('OPERATION_NOT_TRUSTED');
    const file = new File(['text'], 'note.txt');
    const form = await upload(
      guest.withHeaders({ 'apollo-require-preflight': 'true' }),
      'mutation ($id: ID!) { rate(id: $id) { id } }',
      { id: null },
      [file, 'id'],
    );
    expect(form.errors?.[0].extensions.code).toBe('OPERATION_NOT_TRUSTED');
    for (const query of [OTHER, 'subscription { added { id } }'])
      expect(await openSocket(guest).subscribe(query).ended).toBe('OPERATION_NOT_TRUSTED');
    expect(await codeOf(post(guest, { doc_id: 'unknown' }))).toBe('PERSISTED_QUERY_NOT_FOUND');
    expect(books.takeQueries()).toBe('');
  });

  test('a trusted id runs its own document, whatever text comes with it', async () => {
    const { data } = await jsonOf(post(closed.guest, { query: '{ __typename }', documentId: CODEGEN_ID }));
    expect(Object.keys(data)).toEqual(['books']);
  });

  test("Gatehouse's own API stays open at its own path, and is no way to a service", async () => {
    const own = new Client(`${closed.url}/auth/graphql`);
    const { token, id } = await signUp(own);
    expect(await own.withToken(token).run('{ me { id } }')).toEqual({ me: { id } });
    expect(await codeOf(post(own, { query: OTHER, ...persisted(OTHER) }))).toBe('GRAPHQL_VALIDATION_FAILED');
    expect(await codeOf(post(closed.guest, persisted(OTHER)))).toBe('PERSISTED_QUERY_NOT_FOUND');
  });
});

test.each([
  ['{', 'is not JSON'],
  ['[]', 'must be a manifest of Apollo'],
  ['{"operations":[{"body":"{a}"}]}', 'operation 1 has no "id"'],
  ['{"a":{"query":"{a}"}}', '"a" has no text'],
  ['{"a":"{"}', '"a" is not GraphQL'],
  ['{"a":"fragment F on T {a}"}', '"a" holds no operation'],
  ['{"a":"{a}","sha256:a":"{b}"}', 'is already the id of another document'],
])('the manifest %s stops the start', (text, reason) => {
  const folder = dirname(writeConfig('', { 'manifest.json': text }));
  expect(() => readManifests([folder])).toThrow(reason);
});
