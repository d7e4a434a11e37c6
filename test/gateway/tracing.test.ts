import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { trace } from '@opentelemetry/api';
import { BasicTracerProvider, BatchSpanProcessor, InMemorySpanExporter } from '@opentelemetry/sdk-trace-base';
import { onCleanup } from '../support/cleanup.js';
import { serve } from '../support/cli.js';
import { entry, startGateway, writeConfig } from '../support/gateway.js';
import type { TestService } from '../support/graphql-service.js';
import { signUp } from '../support/person.js';
import { openSocket } from '../support/socket.js';
import { temporaryFolder } from '../support/stores.js';
import { get, startBooksAndStock } from './books.js';

const [TRACE, PARENT] = ['ab'.repeat(16), 'cd'.repeat(8)];
const traceparent = `00-${TRACE}-${PARENT}-01`;

interface Span {
  name: string;
  traceId: string;
  spanId: string;
  parentSpanId?: string;
  status: { code: number };
  attributes: { key: string; value: object }[];
}

const attributesOf = ({ attributes }: Span) =>
  Object.fromEntries(attributes.map(({ key, value }) => [key, Object.values(value)[0]]));

let books: TestService;
let stock: TestService;
let gatewayConfig: string;

beforeAll(async () => {
  [books, stock] = await startBooksAndStock();
  gatewayConfig = writeConfig({ services: [entry(books), entry(stock)], defaultAccess: 'public' });
});

describe('the server, with an OTLP endpoint in .env', () => {
  const exported: string[] = [];
  let spans: Span[];
  let secrets: string[];
  const inTrace = (name: string) => spans.find((span) => span.traceId === TRACE && span.name === name)!;

  beforeAll(async () => {
    const receiver = createServer(async (request, response) => {
      exported.push(await text(request));
      response.end('{}');
    });
    onCleanup(() => receiver.close());
    await once(receiver.listen(0, '127.0.0.1'), 'listening');
    const folder = temporaryFolder();
    const { port } = receiver.address() as AddressInfo;
    writeFileSync(join(folder, '.env'), `OTEL_EXPORTER_OTLP_ENDPOINT=http://127.0.0.1:${port}`);
    const settings = {
      OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json',
      OTEL_SERVICE_NAME: 'front-door',
      // So only the shutdown sends them.
      OTEL_BSP_SCHEDULE_DELAY: 600_000,
    };
    const { guest, stop } = await serve({ gatewayConfig, ...settings }, folder);
    const { token, email } = await signUp(guest);
    secrets = [token!, email, 'a-literal', 'a-variable', 'a-message', '127.0.0.1'];

    const query =
      'query Shelves($note: String) { books(note: $note) { shelves } b: books(note: "a-literal") { id } }';
    await get(guest.withToken(token).withHeaders({ traceparent }), {
      query,
      variables: { note: 'a-variable' },
    });
    await guest
      .withHeaders({ traceparent: `00-${'ef'.repeat(16)}-${PARENT}-00` })
      .run('query Unsampled { shops }');
    await openSocket(guest).subscribe('query OnSocket { shops }').ended;
    stock.intercept = (response) => response.writeHead(502).end('a-message');
    await guest.send('query Failing { shops }');
    stock.intercept = null;
    await stop();
    spans = exported.flatMap((body) => JSON.parse(body).resourceSpans[0].scopeSpans[0].spans);
  });

  test("continues the client's trace with the request, the session check and each fetch", () => {
    const request = inTrace('GET /graphql');
    expect(request.parentSpanId).toBe(PARENT);
    expect(attributesOf(request)).toEqual({
      'http.request.method': 'GET',
      'http.route': '/graphql',
      'http.response.status_code': 200,
      'graphql.operation.type': 'query',
      'graphql.operation.name': 'Shelves',
    });
    for (const name of ['session check', 'fetch books', 'fetch stock'])
      expect(inTrace(name).parentSpanId).toBe(request.spanId);
    expect(exported[0]).toContain('front-door');
  });

  test("names its fetch as the parent of a service's span", () => {
    expect(stock.requests[0].headers.traceparent).toBe(`00-${TRACE}-${inTrace('fetch stock').spanId}-01`);
  });

  test('keeps to a decision not to sample', () => {
    expect(exported.join()).not.toContain('Unsampled');
    expect(stock.requests[1].headers.traceparent).toMatch(/^00-(ef){16}-\w{16}-00$/);
  });

  test('traces an operation on a socket, and marks a fetch that failed', () => {
    const of = (name: string) =>
      spans.filter((span) => attributesOf(span)['graphql.operation.name'] === name);
    expect(of('OnSocket').map(({ name }) => name)).toEqual(['fetch stock', 'WS query']);
    const [fetch] = of('Failing');
    expect([fetch.status.code, attributesOf(fetch)['error.type']]).toEqual([2, 'unavailable']);
  });

  test('exports no token, value or address', () => {
    for (const secret of secrets) expect(exported.join()).not.toContain(secret);
  });
});

test('with no OTEL_ setting, nothing of OpenTelemetry is loaded', async () => {
  const probe = join(temporaryFolder(), 'probe.mjs');
  writeFileSync(
    probe,
    `import { createRequire } from 'node:module';
    process.on('exit', () => console.error(Object.keys(createRequire(import.meta.url).cache).join()));`,
  );
  const { guest, stop } = await serve({ gatewayConfig, NODE_OPTIONS: `--import=${pathToFileURL(probe)}` });
  await guest.run('{ shops }');
  const { stderr } = await stop();
  expect(stderr).toContain('fastify');
  expect(stderr).not.toContain('opentelemetry');
});

test("the library uses its user's global provider, and flushes it at the close", async () => {
  const exporter = new InMemorySpanExporter();
  const spanProcessors = [new BatchSpanProcessor(exporter, { scheduledDelayMillis: 600_000 })];
  trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors }));
  onCleanup(() => trace.disable());
  const { guest, gatehouse } = await startGateway([books, stock], { defaultAccess: 'public' });
  for (let round = 0; round < 2; round++) await guest.run('query Shops { shops }');
  await gatehouse.close();
  const spans = exporter
    .getFinishedSpans()
    .map(({ name, attributes }) => `${name} ${attributes['graphql.operation.name']}`);
  expect(spans).toEqual(Array(2).fill(['fetch stock Shops', 'POST /graphql Shops']).flat());
});
