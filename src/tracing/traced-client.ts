import { SpanKind } from '@opentelemetry/api';
import type { Service } from '../gateway/config.js';
import {
  ServiceClient,
  type CallObserver,
  type ServiceAnswer,
  type ServiceRequest,
} from '../gateway/services/service-client.js';
import { markFailed, type Tracing } from './tracing.js';

/** Gives each fetch a span, and tells the service of it. */
export class TracedClient extends ServiceClient {
  constructor(
    private readonly tracing: Tracing,
    onCall?: CallObserver,
  ) {
    super(onCall);
  }

  override call(service: Service, request: ServiceRequest): Promise<ServiceAnswer> {
    const attributes = { 'gatehouse.service': service.name, 'graphql.operation.name': request.operationName };
    return this.tracing.step(`fetch ${service.name}`, SpanKind.CLIENT, attributes, async (span) => {
      if (!span) return super.call(service, request);
      const headers = { ...request.headers, ...this.tracing.headersOf(span) };
      const answer = await super.call(service, { ...request, headers });
      span.setAttribute('http.response.status_code', answer.status);
      if (answer.result.errors) markFailed(span, 'errors');
      return answer;
    });
  }
}
