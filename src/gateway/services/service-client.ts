import type { FormattedExecutionResult } from 'graphql';
import { Agent, type Dispatcher } from 'undici';
import { GatehouseError, messageOf } from '../../errors.js';
import type { Service } from '../config.js';

export type CallOutcome = 'ok' | 'errors' | 'unavailable' | 'timeout' | 'too_large';

/** Told of each request that an operation sends to a service. */
export type CallObserver = (call: { service: string; seconds: number; outcome: CallOutcome }) => void;

export interface ServiceRequest {
  readonly query: string;
  readonly variables?: Readonly<Record<string, unknown>>;
  readonly headers: Readonly<Record<string, string>>;
  /** Whether sending it twice is harmless. */
  readonly isRepeatable: boolean;
}

export interface ServiceAnswer {
  readonly result: FormattedExecutionResult;
  readonly cookies: readonly string[];
}

/** A service gave no usable answer. The message is for the operator, since it can hold an address. */
export class ServiceFailure extends Error {
  constructor(
    readonly service: Service,
    readonly outcome: Exclude<CallOutcome, 'ok' | 'errors'>,
    message: string,
  ) {
    super(message);
  }

  forCaller(): GatehouseError {
    const name = `The service "${this.service.name}"`;
    if (this.outcome === 'too_large') {
      return new GatehouseError('LIMIT_EXCEEDED', `${name} gave too large an answer. Ask for less.`);
    }
    const how = this.outcome === 'timeout' ? 'did not answer in time' : 'is not available';
    return new GatehouseError('SERVICE_UNAVAILABLE', `${name} ${how}.`);
  }
}

const CONNECTIONS_PER_SERVICE = 256;
/** What a pooled connection fails with when the other side closed it just as it was reused. */
const DROPPED = new Set<unknown>(['UND_ERR_SOCKET', 'ECONNRESET', 'EPIPE']);

/** Sends GraphQL requests over pooled connections. It follows no redirect. */
export class ServiceClient {
  /** One for each service, so that a slow one cannot use up the connections to another on the same host. */
  private readonly agents = new Map<string, Agent>();
  private isClosed = false;

  constructor(private readonly onCall?: CallObserver) {}

  /** Sends part of a caller's operation. Throws `ServiceFailure`. */
  async call(service: Service, request: ServiceRequest): Promise<ServiceAnswer> {
    const start = performance.now();
    let outcome: CallOutcome = 'unavailable';
    try {
      const answer = await this.send(service, request);
      outcome = answer.result.errors?.length ? 'errors' : 'ok';
      return answer;
    } catch (error) {
      if (error instanceof ServiceFailure) outcome = error.outcome;
      throw error;
    } finally {
      this.onCall?.({ service: service.name, seconds: (performance.now() - start) / 1000, outcome });
    }
  }

  /** Sends a request that is not observed. Throws `ServiceFailure`. */
  send(service: Service, request: ServiceRequest): Promise<ServiceAnswer> {
    const deadline = new AbortController();
    // undici heeds the signal only once the request has a connection, so the timer does not wait for it.
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        reject(new ServiceFailure(service, 'timeout', `no answer within ${service.timeout} ms`));
        deadline.abort();
      }, service.timeout);
      this.exchange(service, request, deadline.signal)
        .then(resolve, (error) =>
          reject(
            error instanceof ServiceFailure
              ? error
              : new ServiceFailure(service, 'unavailable', messageOf(error)),
          ),
        )
        .finally(() => clearTimeout(timer));
    });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.agents.values()].map((agent) => agent.destroy()));
  }

  private async exchange(
    service: Service,
    request: ServiceRequest,
    signal: AbortSignal,
  ): Promise<ServiceAnswer> {
    const { origin, pathname, search } = new URL(service.url);
    const options: Dispatcher.RequestOptions = {
      origin,
      path: pathname + search,
      method: 'POST',
      headers: {
        ...request.headers,
        ...service.headers,
        'content-type': 'application/json',
        accept: 'application/graphql-response+json, application/json',
      },
      body: JSON.stringify({ query: request.query, variables: request.variables }),
      signal,
    };
    const agent = this.agentOf(service);
    const { statusCode, headers, body } = await agent
      .request(options)
      .catch((error: NodeJS.ErrnoException) => {
        if (request.isRepeatable && DROPPED.has(error.code)) return agent.request(options);
        throw error;
      });

    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of body as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > service.maxResponseSize) {
        throw new ServiceFailure(service, 'too_large', `its answer is over ${service.maxResponseSize} bytes`);
      }
      chunks.push(chunk);
    }
    const result = asResult(Buffer.concat(chunks, size).toString());
    // express-graphql and others answer 500 when a field's error has left no data. That error has a path.
    const hasRun = result?.data ?? result?.errors?.some((error) => Array.isArray(error?.path));
    if (!result || (statusCode >= 500 && !hasRun)) {
      throw new ServiceFailure(
        service,
        'unavailable',
        `it answered HTTP ${statusCode} with no GraphQL result`,
      );
    }
    return { result, cookies: [headers['set-cookie'] ?? []].flat() };
  }

  private agentOf({ name }: Service): Agent {
    if (this.isClosed) throw new Error('Gatehouse is stopping');
    let agent = this.agents.get(name);
    if (!agent) {
      agent = new Agent({ connections: CONNECTIONS_PER_SERVICE, headersTimeout: 0, bodyTimeout: 0 });
      this.agents.set(name, agent);
    }
    return agent;
  }
}

function asResult(text: string): FormattedExecutionResult | null {
  try {
    const { data, errors } = JSON.parse(text.replace(/^\uFEFF/, '')) as Record<string, unknown>;
    const hasData = typeof data === 'object' && data !== null && !Array.isArray(data);
    const hasErrors = Array.isArray(errors) && errors.length > 0;
    if (!hasData && !hasErrors) return null;
    return {
      data: hasData ? data : null,
      errors: hasErrors ? errors : undefined,
    } as FormattedExecutionResult;
  } catch {
    return null;
  }
}
