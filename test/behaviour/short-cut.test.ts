import { beforeAll, expect, test } from '@jest/globals';
import { startServer, type TestServer } from '../support/server.js';

const APP = 'https://app.example.com';
let server: TestServer;
let token: string;

beforeAll(async () => {
  server = await startServer({ frontendOrigins: [APP], publicUrl: 'https://auth.example.com' });
  token = (await server.signUp()).token!;
});

async function post(path: string, body: string | Buffer, headers: object = {}) {
  const response = await fetch(server.url + path, {
    method: 'POST',
    body,
    headers: { 'content-type': 'application/json', 'x-request-id': 'one', ...headers },
  });
  const { date: _date, ...given } = Object.fromEntries(response.headers);
  return { status: response.status, headers: given, body: await response.text() };
}

const ME = '{"query":"{ me { id } }"}';

test.each<[string, string | Buffer, object?]>([
  ['a query', ME],
  ['an allowed origin', ME, { origin: APP }],
  ['another origin', ME, { origin: 'https://other.example.com' }],
  ['cookies for another origin', ME, { origin: 'https://other.example.com', 'x-token-transport': 'cookie' }],
  ['a batch', `[${ME},${ME}]`],
  ['an empty batch', '[]'],
  ['an invalid query', '{"query":"{ nothing }"}', { accept: 'application/graphql-response+json' }],
  ['no body', ''],
  ['JSON as plain text, which any site can post', ME, { 'content-type': 'text/plain' }],
  ['a body over the limit', ME + ' '.repeat(1024 * 1024)],
  ['null', 'null'],
  ['broken JSON', '{"query":'],
  ['a byte order mark', `\uFEFF${ME}`],
  ['bytes that are no UTF-8', Buffer.from('{"query":"{ me { id } } #\xff"}', 'latin1')],
  ['__proto__', '{"query":"{ me { id } }","variables":{"__proto__":1}}'],
  ['an escaped __proto__', '{"query":"{ me { id } }","variables":{"\\u005f_proto__":1}}'],
  ['a prototype', '{"query":"{ me { id } }","variables":{"constructor":{"prototype":1}}}'],
  ['deep lists', `{"query":"{ me { id } }","extensions":{"a":${'['.repeat(600)}${']'.repeat(600)}}}`],
])('%s is answered alike on the short cut and by Fastify', async (_what, body, headers = {}) => {
  const sent = { authorization: `Bearer ${token}`, ...headers };
  // A query string keeps a request off the short cut.
  expect(await post('/graphql', body, sent)).toEqual(await post('/graphql?a', body, sent));
});

test('a token that ends like a known one is not taken for it', async () => {
  expect((await post('/graphql', ME, { authorization: `Bearer ${token}` })).body).not.toContain('errors');
  const [header, , signature] = token.split('.');
  const forged = [header, Buffer.from('{"sub":"x"}').toString('base64url'), signature].join('.');
  expect((await post('/graphql', ME, { authorization: `Bearer ${forged}` })).body).toContain('INVALID_TOKEN');
});
