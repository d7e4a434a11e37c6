import { SpanKind } from '@opentelemetry/api';
import type { Uploads } from '../access/uploads.js';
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
    return this.traced(service, request, (sent) => super.call(service, sent));
  }

  override callWithFiles(service: Service, request: ServiceRequest, files: Uploads): Promise<ServiceAnswer> {
    return this.traced(service, request, (sent) => super.callWithFiles(service, sent, files));
  }

  private traced(
    service: Service,
    request: ServiceRequest,
    send: (request: ServiceRequest) => Promise<ServiceAnswer>,
  ): Promise<ServiceAnswer> {
    const attributes = { 'gatehouse.service': service.name, 'graphql.operation.name': request.operationName };
    return this.tracing.step(`fetch ${service.name}`, SpanKind.CLIENT, attributes, async (span) => {
      if (!span) return send(request);
      const headers = { ...request.headers, ...this.tracing.headersOf(span) };
      const answer = await send({ ...request, headers });
      span.setAttribute('http.response.status_code', answer.status);
      if (answer.result.errors) markFailed(span, 'errors');
      return answer;
    });
  }
}
