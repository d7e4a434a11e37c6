import { AsyncLocalStorage } from 'node:async_hooks';
import {
  context,
  defaultTextMapGetter,
  defaultTextMapSetter,
  SpanKind,
  SpanStatusCode,
  trace,
  type Attributes,
  type Context,
  type ProxyTracerProvider,
  type Span,
} from '@opentelemetry/api';
import { W3CTraceContextPropagator } from '@opentelemetry/core';
import type { Transport } from '../access/visit.js';

/**
 * Makes spans with the global provider. An attribute is a name from the operator's files, a validated operation's
 * name or a code of our own. No message of an error is recorded, since it can quote a value or an address.
 */
export class Tracing {
  private readonly tracer = trace.getTracer('graphql-gatehouse');
  private readonly propagator = new W3CTraceContextPropagator();
  /** Our own, since a provider can be registered with no context manager. */
  private readonly requests = new AsyncLocalStorage<{ span: Span; isOver: boolean }>();

  /** The span of the request that is being served. A timer that it started can outlive it. */
  get request(): Span | undefined {
    const request = this.requests.getStore();
    return request?.isOver ? undefined : request?.span;
  }

  /** Continues the span of the server that Gatehouse is mounted in, or else the client's `traceparent`. */
  beginRequest(name: string, headers: Transport['headers'], attributes: Attributes): TracedRequest {
    const active = context.active();
    const isMounted = trace.getSpan(active)?.isRecording() === true;
    const parent = isMounted ? active : this.propagator.extract(active, headers, defaultTextMapGetter);
    const kind = isMounted ? SpanKind.INTERNAL : SpanKind.SERVER;
    const request = { span: this.tracer.startSpan(name, { kind, attributes }, parent), isOver: false };
    return {
      span: request.span,
      run: (work) => this.requests.run(request, () => context.with(under(request.span), work)),
      end(): void {
        request.isOver = true;
        request.span.end();
      },
    };
  }

  /** Runs `work` in a span below the request's. Outside a request it makes none. */
  async step<Result>(
    name: string,
    kind: SpanKind,
    attributes: Attributes,
    work: (span?: Span) => Promise<Result>,
  ): Promise<Result> {
    const { request } = this;
    if (!request) return work();
    const span = this.tracer.startSpan(name, { kind, attributes }, under(request));
    try {
      return await context.with(under(span), () => work(span));
    } catch (error) {
      markFailed(span, (error as { outcome?: string } | undefined)?.outcome ?? '_OTHER');
      throw error;
    } finally {
      span.end();
    }
  }

  /** The headers that make a service's span a child of this one. */
  headersOf(span: Span): Record<string, string> {
    const headers = {};
    this.propagator.inject(under(span), headers, defaultTextMapSetter);
    return headers;
  }

  /** The provider may be a library user's, so it is left running. */
  async flush(): Promise<void> {
    const provider = trace.getTracerProvider() as Partial<ProxyTracerProvider>;
    await ((provider.getDelegate?.() ?? provider) as { forceFlush?(): Promise<void> }).forceFlush?.();
  }
}

export interface TracedRequest {
  readonly span: Span;
  run<Result>(work: () => Result): Result;
  end(): void;
}

export function markFailed(span: Span, type: string): void {
  span.setAttribute('error.type', type).setStatus({ code: SpanStatusCode.ERROR });
}

function under(span: Span): Context {
  return trace.setSpan(context.active(), span);
}
