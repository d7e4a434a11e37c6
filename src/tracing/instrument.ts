import type { ApolloServerPlugin } from '@apollo/server';
import { SpanKind, type Span } from '@opentelemetry/api';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { getOperationAST, type ExecutionArgs, type OperationDefinitionNode } from 'graphql';
import { isPrincipal } from '../access/principal.js';
import type { GatehouseContext } from '../access/visit.js';
import type { ServedGraph } from '../graphql/served-graph.js';
import type { Authenticator } from '../sessions/authenticator.js';
import { markFailed, Tracing, type TracedRequest } from './tracing.js';

/** Asked every few seconds, by machines. */
const UNTRACED = /^\/(health|metrics)\b/;

type Identifies = Pick<Authenticator, 'identify'>;

/** Wraps the parts that make spans, so that none of them knows of tracing, or pays for it while it is off. */
export class Instruments extends Tracing {
  /** Must come before the routes. A span has the route and not the URL, whose query can hold a token. */
  traceRoutes(app: FastifyInstance): void {
    const traced = new WeakMap<FastifyRequest, TracedRequest>();
    app.addHook('onRequest', (request, reply, done) => {
      const { method, headers, routeOptions } = request;
      const route = routeOptions.url;
      if (route === undefined || UNTRACED.test(route)) return done();
      const attributes = { 'http.request.method': method, 'http.route': route };
      const current = this.beginRequest(`${method} ${route}`, headers, attributes);
      traced.set(request, current);
      // Unlike onResponse, this also comes when the client hangs up.
      reply.raw.once('close', () => {
        const { statusCode, headersSent } = reply.raw;
        if (headersSent) current.span.setAttribute('http.response.status_code', statusCode);
        if (statusCode >= 500) markFailed(current.span, String(statusCode));
        current.end();
      });
      done();
    });
    app.addHook('preHandler', (request, _reply, done) => {
      const current = traced.get(request);
      if (current) current.run(done);
      else done();
    });
  }

  traceSessions(authenticator: Identifies): Identifies {
    return {
      identify: (token, how) =>
        token === null
          ? authenticator.identify(token, how)
          : this.step('session check', SpanKind.INTERNAL, {}, async (span) => {
              const caller = await authenticator.identify(token, how);
              const outcome = isPrincipal(caller) ? 'ok' : caller.code;
              span?.setAttribute('gatehouse.session.outcome', outcome);
              if (span && outcome === 'SERVICE_UNAVAILABLE') markFailed(span, outcome);
              return caller;
            }),
    };
  }

  /** Names the operation in its request's span. One that came on a socket gets a span of its own. */
  traceGraph(graph: ServedGraph): ServedGraph {
    const plugin: ApolloServerPlugin<GatehouseContext> = {
      requestDidStart: () =>
        Promise.resolve({
          didResolveOperation: ({ operation }) => Promise.resolve(describe(this.request, operation)),
        }),
    };
    const traced: Partial<ServedGraph> = {
      apollo: { ...graph.apollo, plugins: [plugin] },
      execute: (args) => this.operation(args, async () => graph.execute(args)),
      subscribe: (args) => this.operation(args, () => graph.subscribe(args)),
    };
    return new Proxy(graph, {
      get: (_graph, key: keyof ServedGraph): unknown => traced[key] ?? Reflect.get(graph, key),
    });
  }

  private async operation<Result>(args: ExecutionArgs, work: () => Promise<Result>): Promise<Result> {
    const operation = getOperationAST(args.document, args.operationName);
    if (this.request) {
      describe(this.request, operation);
      return work();
    }
    const { headers } = (args.contextValue as GatehouseContext).gatehouse.transport;
    const current = this.beginRequest(`WS ${operation?.operation ?? 'operation'}`, headers, {});
    describe(current.span, operation);
    return current.run(work).finally(() => current.end());
  }
}

function describe(span: Span | undefined, operation: OperationDefinitionNode | null | undefined): void {
  span?.setAttributes({
    'graphql.operation.type': operation?.operation,
    'graphql.operation.name': operation?.name?.value,
  });
}
