import { EventEmitter, on } from 'node:events';
import type { ServerResponse } from 'node:http';
import { afterEach, describe, expect, test } from '@jest/globals';
import { decodeJwt } from 'jose';
import { request } from 'undici';
import { times } from '../support/client.js';
import { eventually } from '../support/clock.js';
import { cookieHeaders } from '../support/cookie-headers.js';
import { getEventStream, openEventStream, streamOf } from '../support/event-stream.js';
import { entry, errorsOf, startGateway } from '../support/gateway.js';
import { plain, startService, subgraph } from '../support/graphql-service.js';
import { openSocket } from '../support/socket.js';
import { startYoga } from '../support/yoga-service.js';

const APP = 'https://app.example.com';
const PLACED = 'subscription { placed { id } }';
const bus = new EventEmitter();
const feed = { subscribe: () => on(bus, 'order'), resolve: ([order]) => order };
const schemaWith = (guard: string) =>
  subgraph(
    `scalar Big
    type Order { id: ID!  margin: Int @hasRole(role: "ADMIN") }
    type Query { open: Int @public }
    type Subscription { placed: Order ${guard}  audited: Order @hasRole(role: "ADMIN")  echo(value: Big): Big @public }`,
    {
      Query: { open: () => 1 },
      Subscription: {
        placed: feed,
        audited: feed,
        echo: {
          async *subscribe(_, { value }) {
            yield { echo: value };
          },
        },
      },
    },
  );
const yoga = await startYoga('orders', schemaWith('@auth'));
const printer = await startService('printer', plain('type Query { pretty: Int }'));
printer.intercept = (response) => response.end('{"data":{\r\n\n"pretty":1}}');
const tuning = { maxResponseSize: '64KB', timeout: '1s' };
const server = await startGateway(
  [yoga, printer],
  {
    ...tuning,
    forwardHeaders: ['x-tenant', 'x-user-id'],
    identityHeaders: { 'x-user-id': 'user.id' },
    badToken: 'refuse',
  },
  { frontendOrigins: [APP] },
);
const ada = await server.signUp();

const untilOpen = (count: number) =>
  eventually(() => expect(yoga.requests.filter(({ response }) => !response.destroyed)).toHaveLength(count));
const untilListening = (count = 1) => eventually(() => expect(bus.listenerCount('order')).toBe(count));
const startStream = (response: ServerResponse) =>
  response.writeHead(200, { 'content-type': 'text/event-stream' });
const order = (id: string) => `event: next\ndata: {"data":{"placed":{"id":"${id}"}}}\n\n`;

afterEach(async () => {
  yoga.intercept = null;
  for (const { response } of yoga.requests.splice(0)) response.destroy();
  await untilListening(0);
});

describe('from a client', () => {
  test('each event is judged, the service knows the subscriber, and leaving hangs up on it', async () => {
    const stream = openEventStream(
      ada.withHeaders({ 'x-tenant': 'a' }),
      'subscription { placed { id margin } }',
    );
    await untilListening();
    bus.emit('order', { id: 'é\n1', margin: 7 });
    await eventually(() =>
      expect(stream.events).toMatchObject([{ data: { placed: { id: 'é\n1', margin: null } } }]),
    );
    expect(errorsOf(stream.events[0])).toEqual(['placed.margin FORBIDDEN']);
    const [{ headers }] = yoga.requests;
    expect([decodeJwt(headers.authorization!.slice(7)).sub, headers['x-tenant']]).toEqual([ada.id, 'a']);
    stream.stop();
    await untilOpen(0);
  });

  test.each([
    ['subscription { audited { id } }', 'FORBIDDEN'],
    ['subscription { nothing }', 'GRAPHQL_VALIDATION_FAILED'],
    ['subscription {', 'GRAPHQL_PARSE_FAILED'],
    [undefined!, 'BAD_USER_INPUT'],
    [`${PLACED}${' '.repeat(200_000)}`, 'LIMIT_EXCEEDED'],
  ])('a refusal is an event, and reaches no service: %#', async (query, code) => {
    expect(await openEventStream(ada, query).ended).toBe(code);
    expect(yoga.requests).toEqual([]);
  });

  test('a client cannot set an identity header, and hears that its token is bad', async () => {
    const claim = { 'x-user-id': 'another' };
    const echo = 'subscription { echo }';
    await openEventStream(ada.withHeaders(claim), echo).ended;
    await openEventStream(server.guest.withHeaders(claim), echo).ended;
    await openSocket(server.guest, { connectionParams: { ...claim, headers: claim } }).subscribe(echo).ended;
    const { events, ended } = openEventStream(ada.withToken('bad'), echo);
    expect([await ended, events]).toMatchObject([
      'INVALID_TOKEN',
      [{ extensions: { tokenError: 'INVALID_TOKEN' } }],
    ]);
    expect(yoga.requests.map(({ headers }) => headers['x-user-id'])).toEqual([ada.id, undefined, undefined]);
  });

  test('a query is one event, unless JSON is accepted too', async () => {
    const both = ada.withHeaders({ accept: 'application/json, text/event-stream' });
    const only = ada.withHeaders({ accept: 'text/event-stream' });
    expect(await (await only.post('{ open }')).text()).toBe(streamOf('{"data":{"open":1}}'));
    expect(await (await only.post('{ pretty }')).text()).toBe(streamOf('{"data":{"pretty":1}}'));
    expect(await both.run('{ subscription: open }')).toEqual({ subscription: 1 });
    expect(await (await both.post('subscription { echo(value: 1) }')).text()).toBe(
      streamOf('{"data":{"echo":1}}'),
    );
  });

  test('a GET takes no mutation, and no variables that are not JSON', async () => {
    const client = server.guest.withHeaders({ authorization: `Bearer ${ada.token}` });
    expect((await getEventStream(client, { query: 'mutation { logout }' })).status).toBe(405);
    const broken = await getEventStream(client, { query: PLACED, variables: '{},"query":"{ open }"' });
    expect([broken.status, await broken.text()]).toEqual([400, expect.stringContaining('variables must be')]);
  });

  test("a cookie counts from our own pages and the app's, and a mutation still needs its CSRF token", async () => {
    const { cookie } = await cookieHeaders(ada);
    const from = (headers: object) =>
      getEventStream(server.guest.withHeaders({ cookie, ...headers }), { query: '{ me { id } }' });
    const own = streamOf(`{"data":{"me":{"id":"${ada.id}"}}}`);
    expect(await (await from({ 'sec-fetch-site': 'same-origin' })).text()).toBe(own);
    const ofApp = await from({ origin: APP, 'sec-fetch-site': 'same-site' });
    expect([ofApp.headers.get('access-control-allow-origin'), await ofApp.text()]).toEqual([APP, own]);
    expect((await from({ origin: 'https://other.example' })).status).toBe(403);
    expect((await from({ 'sec-fetch-site': 'cross-site' })).status).toBe(403);
    const unproved = server.guest.withHeaders({ cookie, origin: APP });
    expect(await openEventStream(unproved, 'mutation { createTeam(name: "A") { id } }').ended).toBe(
      'FORBIDDEN',
    );
  });

  test('a logout or a demotion ends the stream, here and at the service', async () => {
    const [user, demoted, admin] = [
      await server.signUp(),
      await server.signUpAs('ADMIN'),
      await server.signUpAs('ADMIN'),
    ];
    const streams = [user, demoted].map((client) => openEventStream(client, PLACED));
    await untilListening(2);
    await user.run('mutation { logout }');
    await admin.run(`mutation { updateUser(id: "${demoted.id}", input: { role: "USER" }) { id } }`);
    bus.emit('order', { id: '1' });
    expect(await Promise.all(streams.map(({ ended }) => ended))).toEqual([
      'SESSION_EXPIRED',
      'TOKEN_EXPIRED',
    ]);
    expect(streams.map(({ events }) => events.length)).toEqual([1, 1]);
    await untilOpen(0);
  });

  test('streams and sockets count against one limit for a caller', async () => {
    const user = await server.signUp();
    const options = {
      method: 'POST' as const,
      headers: {
        accept: 'text/event-stream',
        'content-type': 'application/json',
        authorization: `Bearer ${user.token}`,
      },
      body: JSON.stringify({ query: 'subscription { sessionEnded { code } }' }),
    };
    await openSocket(user, { lazy: false }).settled();
    const open = await times(99, () => request(`${server.url}/auth/graphql`, options));
    const once = () => openEventStream(user, 'subscription { echo(value: 1) }').ended;
    expect(await once()).toBe('LIMIT_EXCEEDED');
    for (const { body } of open) body.on('error', () => undefined).destroy();
    await eventually(async () => expect(await once()).toBe('complete'));
  });

  test('a reload ends a stream with an error, and a shutdown breaks it off so that the client connects again', async () => {
    const service = await startYoga('orders', schemaWith('@public'));
    const { guest, gatehouse } = await startGateway([service], { pollInterval: '100ms' });
    const reloaded = openEventStream(guest, PLACED);
    await untilListening();
    service.schema = schemaWith('@auth');
    expect(await reloaded.ended).toBe('UNAUTHENTICATED');

    service.intercept = (response) =>
      startStream(response).write('event: next\ndata: {"data":{"echo":1}}\n\n');
    const running = openEventStream(guest, 'subscription { echo }');
    await eventually(() => expect(running.events).toHaveLength(1));
    await gatehouse.close();
    expect(await running.ended).toBe('broken');
  });
});

describe('to a service', () => {
  test('a subscriber on a socket hears stock Yoga, which is not asked for a socket again', async () => {
    const socket = openSocket(ada);
    await socket.subscribe('subscription { echo(value: 1) }').ended;
    const before = yoga.upgrades;
    const { events, ended } = socket.subscribe('subscription { echo(value: 2) }');
    expect([await ended, events, yoga.upgrades]).toEqual(['complete', [{ data: { echo: 2 } }], before]);
  });

  test.each([
    [{ subscriptionProtocol: 'sse' }, 'complete', 0],
    [{ subscriptionUrl: yoga.url }, 'complete', 0],
    [{ subscriptionProtocol: 'ws' }, 'SERVICE_UNAVAILABLE', 1],
    [{ subscriptionUrl: yoga.url.replace('http', 'ws') }, 'SERVICE_UNAVAILABLE', 1],
  ])('a protocol that the file names is the only one tried: %#', async (keys, ending, upgrades) => {
    const { guest } = await startGateway([], { services: [entry(yoga, keys)] }, {}, server.stores);
    yoga.upgrades = 0;
    expect([await openEventStream(guest, 'subscription { echo }').ended, yoga.upgrades]).toEqual([
      ending,
      upgrades,
    ]);
  });

  test('numbers keep their digits in both directions', async () => {
    yoga.intercept = async (response) => {
      const [digits] = /\[.*\]/.exec((await response.req.toArray()).join(''))!;
      startStream(response).end(streamOf(`{"data":{"echo":${digits}}}`));
    };
    const [query, value] = [
      'subscription ($value: Big) { echo(value: $value) }',
      '[809191427645181213,1.10]',
    ];
    const byGet = await getEventStream(server.guest, { query, variables: `{"value":${value}}` });
    const byPost = await server.guest
      .withHeaders({ accept: 'text/event-stream' })
      .post(query, { value: ['#809191427645181213', '#1.10'] });
    expect([await byGet.text(), await byPost.text()]).toEqual(
      Array(2).fill(streamOf(`{"data":{"echo":${value}}}`)),
    );
  });

  test.each<[string, (response: ServerResponse) => unknown, number, string]>([
    [
      'lines that end in CRLF',
      (to) => to.end(`${order('1')}event: complete\n\n`.replaceAll('\n', '\r\n')),
      1,
      'complete',
    ],
    ['events with no name', (to) => to.end(order('1').replace('event: next\n', '')), 1, 'complete'],
    ['an end with no complete', (to) => to.end(order('1')), 1, 'SERVICE_UNAVAILABLE'],
    ['a lost connection', (to) => to.write(order('1'), () => to.destroy()), 1, 'SERVICE_UNAVAILABLE'],
    ['an event that is no result', (to) => to.write('event: next\ndata: [1]\n\n'), 0, 'SERVICE_UNAVAILABLE'],
    ['too large an event', (to) => to.write(order('é'.repeat(33_000))), 0, 'LIMIT_EXCEEDED'],
    ['an event with no end', (to) => to.write(`data: ${'x'.repeat(70_000)}`), 0, 'LIMIT_EXCEEDED'],
    [
      'a heartbeat that stops',
      (to) => to.write(':\n\n', () => setTimeout(() => to.write(':\n\n'), 250)),
      0,
      'SERVICE_UNAVAILABLE',
    ],
  ])('%s', async (_, answer, count, ending) => {
    yoga.intercept = (response) => answer(startStream(response));
    const { events, ended } = openEventStream(ada, PLACED);
    expect([await ended, events.filter(({ data }) => data).length]).toEqual([ending, count]);
    await untilOpen(0);
  });

  test('its refusal in JSON is passed on', async () => {
    yoga.intercept = (response) =>
      response.writeHead(403).end('{"errors":[{"message":"No.","extensions":{"code":"NO"}}]}');
    expect(await openEventStream(ada, PLACED).ended).toBe('NO');
  });

  test.each([
    ['SSE', startYoga],
    ['a socket', startService],
  ])('a burst by %s reaches a subscriber who keeps reading, whole and in order', async (_how, start) => {
    const counts = Array.from({ length: 4000 }, (_, count) => count);
    const subscribe = async function* () {
      for (const count of counts) yield { count };
    };
    const schema = plain('type Query { at: Int }  type Subscription { count: Int }', {
      Subscription: { count: { subscribe } },
    });
    const { guest } = await startGateway([await start('counter', schema)], {}, {}, server.stores);
    const { events, ended } = openEventStream(
      guest.withToken((await server.signUp()).token),
      'subscription { count }',
    );
    expect(await ended).toBe('complete');
    expect(events).toEqual(counts.map((count) => ({ data: { count } })));
  });

  test('a subscriber who does not read is given up on', async () => {
    yoga.intercept = (response) => {
      const write = () =>
        response.destroyed || response.write(order('x'.repeat(10_000)).repeat(5), () => setImmediate(write));
      startStream(response);
      write();
    };
    const response = await ada.withHeaders({ accept: 'text/event-stream' }).post(PLACED);
    await eventually(() => expect(yoga.requests.map(({ response }) => response.destroyed)).toEqual([true]));
    await response.body!.cancel();
  });
});
