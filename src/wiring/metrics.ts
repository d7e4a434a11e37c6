import { timingSafeEqual } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';
import { ERROR_CODES, GatehouseError } from '../errors.js';
import type { CallObserver } from '../gateway/services/service-client.js';
import { bearerToken } from '../http/request/request-transport.js';
import { digest } from '../storage/vault.js';
import type { Services } from './services.js';

export interface Metrics {
  onRefusal: (code: unknown) => void;
  onServiceCall: CallObserver | undefined;
  onRequest?: (route: string, status: number, seconds: number) => void;
  /** Must come before the other routes. */
  route(app: FastifyInstance): void;
}

const OFF: Metrics = { onRefusal: () => undefined, onServiceCall: undefined, route: () => undefined };
const COUNT_DEADLINE_MS = 1000;
const BUCKETS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];
/** A service behind the gateway can send any code, and labels must stay few. */
const KNOWN_CODES = new Set<unknown>([
  ...ERROR_CODES,
  'INTERNAL_SERVER_ERROR',
  'GRAPHQL_PARSE_FAILED',
  'GRAPHQL_VALIDATION_FAILED',
]);

/** Prometheus metrics, which cost nothing unless METRICS_TOKEN is set. No label holds anything that a caller chose. */
export async function createMetrics({
  settings,
  audit,
  live,
  outboxes,
  hashQueueSize,
}: Services): Promise<Metrics> {
  const token = settings.metricsToken;
  if (!token) return OFF;
  const { Registry, Counter, Gauge, Histogram, collectDefaultMetrics } = await import('prom-client');
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  const about = (
    name: string,
    help: string,
    ...labelNames: string[]
  ): { name: string; help: string; labelNames: string[]; registers: [typeof registry] } => ({
    name: `gatehouse_${name}`,
    help,
    labelNames,
    registers: [registry],
  });

  const signIns = new Counter(about('sign_ins_total', 'Sign-ins, by outcome.', 'outcome'));
  audit.listen((tx, { action }) => {
    if (action === 'sign_in.succeeded') tx.afterCommit(() => signIns.inc({ outcome: 'succeeded' }));
    if (action === 'sign_in.failed' || action === 'two_factor.failed')
      tx.afterCommit(() => signIns.inc({ outcome: 'failed' }));
  });
  const refusals = new Counter(about('refusals_total', 'Errors in GraphQL answers, by code.', 'code'));
  const requests = new Histogram({
    ...about('request_seconds', 'HTTP requests.', 'route', 'status'),
    buckets: BUCKETS,
  });
  const calls = new Histogram({
    ...about('service_call_seconds', 'Calls to services behind the gateway.', 'service', 'outcome'),
    buckets: BUCKETS,
  });
  new Gauge({
    ...about('queue_size', 'Work that is waiting.', 'queue'),
    async collect() {
      this.set({ queue: 'password_hash' }, hashQueueSize());
      // While the database is away the last count stands, and the other metrics matter most.
      const counting = outboxes.map(async (outbox) => this.set({ queue: outbox.kind }, await outbox.size()));
      await Promise.race([Promise.allSettled(counting), sleep(COUNT_DEADLINE_MS, undefined, { ref: false })]);
    },
  });
  new Gauge({
    ...about('redis_fallback', '1 while Redis is configured but SQL answers in its place.'),
    collect() {
      this.set(Number(live.redisStatus === 'down'));
    },
  });
  new Counter({
    ...about('session_checks_total', 'Session checks, by the store that answered.', 'source'),
    collect() {
      this.reset();
      for (const [source, count] of Object.entries(live.checks)) this.inc({ source }, count);
    },
  });

  const onRequest: Metrics['onRequest'] = (route, status, seconds) =>
    requests.observe({ route, status }, seconds);
  return {
    onRequest,
    onRefusal: (code) => refusals.inc({ code: KNOWN_CODES.has(code) ? String(code) : 'OTHER' }),
    onServiceCall: ({ service, outcome, seconds }) => calls.observe({ service, outcome }, seconds),
    route(app): void {
      app.addHook('onResponse', (request, reply, done) => {
        onRequest(request.routeOptions.url ?? 'none', reply.statusCode, reply.elapsedTime / 1000);
        done();
      });
      app.get('/metrics', async (request, reply) => {
        if (!timingSafeEqual(Buffer.from(digest(bearerToken(request) ?? '')), Buffer.from(digest(token)))) {
          throw new GatehouseError('UNAUTHENTICATED', 'Send METRICS_TOKEN as a bearer token.');
        }
        return reply
          .type(registry.contentType)
          .header('cache-control', 'no-store')
          .send(await registry.metrics());
      });
    },
  };
}
