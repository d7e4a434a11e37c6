import { expect, test } from '@jest/globals';
import { decodeJwt } from 'jose';
import { startGateway } from '../support/gateway.js';
import { plain, startService } from '../support/graphql-service.js';
import { openSocket } from '../support/socket.js';

const service = await startService('shop', plain('type Query { open: Int }'));
const server = await startGateway(
  [service],
  { forwardHeaders: ['x-tenant', 'cookie', 'x-forwarded-for'] },
  { trustProxy: '127.0.0.1' },
);
const ada = await server.signUp();
const bearer = `Bearer ${ada.token}`;

async function headersFrom(connectionParams: Record<string, unknown>, client = server.guest) {
  expect(await openSocket(client, { connectionParams }).subscribe('{ open }').ended).toBe('complete');
  return service.requests.pop()!.headers;
}

test.each([
  { Authorization: bearer, 'X-Tenant': '7', 'x-other': 'no' },
  { Headers: { AUTHORIZATION: bearer, 'x-TENANT': 7, 'x-other': 'no' } },
  { authorization: bearer, 'x-tenant': '7', headers: { 'x-tenant': '8' } },
])('the token and the forwarded headers are read from connectionParams: %#', async (params) => {
  const headers = await headersFrom(params);
  expect([decodeJwt(headers.authorization!.slice(7)).sub, headers['x-tenant']]).toEqual([ada.id, '7']);
  expect(headers).not.toHaveProperty('x-other');
});

test('a real header wins, since a proxy may have set it', async () => {
  const client = server.guest.withHeaders({ 'x-tenant': 'real' });
  expect(await headersFrom({ authorization: bearer, 'x-tenant': 'claimed' }, client)).toHaveProperty(
    'x-tenant',
    'real',
  );
});

test('Gatehouse itself takes no cookie or address from them', async () => {
  const connectionParams = { cookie: `gatehouse_access=${ada.token}`, 'x-forwarded-for': '192.0.2.1' };
  const socket = openSocket(server.guest.withHeaders({ origin: server.url }), { connectionParams });
  expect(await socket.subscribe('{ open }').ended).toBe('UNAUTHENTICATED');
  const { events, ended } = socket.subscribe(
    'mutation { register(input: { email: "far@example.com", password: "a long walk by the sea" }) { __typename } }',
  );
  expect([await ended, events.length]).toEqual(['complete', 1]);
  expect(JSON.stringify(await server.stores.sql('SELECT * FROM sessions'))).not.toContain('192.0.2.1');
});

test.each(['a\r\nx-role: ADMIN', '日本', 'a'.repeat(16_385)])(
  'a value that no header could have closes the socket: %#',
  async (value) => {
    const connectionParams = { authorization: bearer, 'x-tenant': value };
    expect(await openSocket(server.guest, { connectionParams }).subscribe('{ open }').ended).toBe(4400);
  },
);
