import type { FormattedExecutionResult } from 'graphql';
import { Pool } from 'undici';
import type { Uploads } from '../../access/uploads.js';
import { GatehouseError, messageOf } from '../../errors.js';
import { holdsLongNumber, markNumbers } from '../../graphql/exact-numbers.js';
import type { JsonText } from '../../graphql/json-text.js';
import type { Service } from '../config.js';
import { FixedHeaders } from './headers.js';
import { CutShort, post, type Posting, type Reply } from './post.js';

export type CallOutcome = 'ok' | 'errors' | 'unavailable' | 'timeout' | 'too_large';

/** Told of each request that an operation sends to a service. */
export type CallObserver = (call: { service: string; seconds: number; outcome: CallOutcome }) => void;

/** Makes a text of a body that need not be parsed, if this is one. */
export type Copy = (body: Buffer) => JsonText | undefined;

export interface ServiceRequest {
  readonly query: string;
  readonly operationName?: string;
  /** As JSON. */
  readonly variables?: string;
  readonly headers: Readonly<Record<string, string>>;
  /** Whether sending it twice is harmless. */
  readonly isRepeatable: boolean;
  readonly copy?: Copy;
  /** False if it asks for no Float and no custom scalar. */
  readonly selectsFractions?: boolean;
}

export interface ServiceAnswer {
  /** It may hold marked numbers. */
  readonly result: FormattedExecutionResult;
  /** In place of the result. */
  readonly copied: JsonText | undefined;
  readonly status: number;
  readonly headers: Reply['headers'];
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
const JSON_HEADERS = {
  'content-type': 'application/json',
  accept: 'application/graphql-response+json, application/json',
};

/** Sends GraphQL requests over pooled connections. It follows no redirect. */
export class ServiceClient {
  /** One for each service, so that a slow one cannot use up the connections to another on the same host. */
  private readonly pools = new Map<string, Pool>();
  private isClosed = false;

  constructor(private readonly onCall?: CallObserver) {}

  /** Sends part of a caller's operation. Throws `ServiceFailure`. */
  async call(service: Service, request: ServiceRequest): Promise<ServiceAnswer> {
    const start = performance.now();
    let outcome: CallOutcome = 'unavailable';
    try {
      const answer = readReply(
        service,
        await post(this.poolOf(service), postingFor(service, request)),
        request,
      );
      outcome = answer.result.errors ? 'errors' : 'ok';
      return answer;
    } catch (error) {
      const failure = asFailure(service, error);
      outcome = failure.outcome;
      throw failure;
    } finally {
      this.onCall?.({ service: service.name, seconds: (performance.now() - start) / 1000, outcome });
    }
  }

  /** The same as a form with files, on a connection of its own. */
  async callWithFiles(service: Service, request: ServiceRequest, files: Uploads): Promise<ServiceAnswer> {
    const { callWithFiles } = await import('./call-with-files.js');
    const start = performance.now();
    // Also where the client's files are at fault, which is no failure of the service.
    let outcome: CallOutcome = 'errors';
    try {
      const answer = await callWithFiles(service, request, files);
      if (!answer.result.errors) outcome = 'ok';
      return answer;
    } catch (error) {
      if (error instanceof ServiceFailure) outcome = error.outcome;
      throw error;
    } finally {
      this.onCall?.({ service: service.name, seconds: (performance.now() - start) / 1000, outcome });
    }
  }

  /** Sends a question of the gateway's own, which is not observed. Throws `ServiceFailure`. */
  async ask(service: Service, query: string): Promise<Reply> {
    try {
      return await post(
        this.poolOf(service),
        postingFor(service, { query, headers: {}, isRepeatable: true }),
      );
    } catch (error) {
      throw asFailure(service, error);
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.pools.values()].map((pool) => pool.destroy()));
  }

  private poolOf(service: Service): Pool {
    if (this.isClosed) throw new Error('Gatehouse is stopping');
    // A new supergraph may give a subgraph another address.
    const { origin, key } = addressOf(service);
    let pool = this.pools.get(key);
    if (!pool) {
      pool = new Pool(origin, { connections: CONNECTIONS_PER_SERVICE, headersTimeout: 0, bodyTimeout: 0 });
      this.pools.set(key, pool);
    }
    return pool;
  }
}

interface Address {
  readonly origin: string;
  readonly path: string;
  readonly key: string;
  readonly fixed: FixedHeaders;
}

const addresses = new WeakMap<Service, Address>();

function addressOf(service: Service): Address {
  let address = addresses.get(service);
  if (!address) {
    const { origin, pathname, search } = new URL(service.url);
    addresses.set(
      service,
      (address = {
        origin,
        path: pathname + search,
        key: `${origin} ${service.name}`,
        fixed: new FixedHeaders({ ...service.headers, ...JSON_HEADERS }),
      }),
    );
  }
  return address;
}

function postingFor(service: Service, request: ServiceRequest): Posting {
  const { headers, isRepeatable } = request;
  const address = addressOf(service);
  return {
    request: {
      origin: address.origin,
      path: address.path,
      method: 'POST',
      headers: address.fixed.after(headers),
      body: payloadOf(request),
    },
    timeoutMs: service.timeout,
    maxBytes: service.maxResponseSize,
    isRepeatable,
  };
}

export function payloadOf({ query, operationName, variables }: Omit<ServiceRequest, 'isRepeatable'>): string {
  const name = operationName ? `,"operationName":${JSON.stringify(operationName)}` : '';
  return `{"query":${JSON.stringify(query)}${name}${variables ? `,"variables":${variables}` : ''}}`;
}

function asFailure(service: Service, error: unknown): ServiceFailure {
  if (error instanceof ServiceFailure) return error;
  return new ServiceFailure(
    service,
    error instanceof CutShort ? error.outcome : 'unavailable',
    messageOf(error),
  );
}

/** A GraphQL result counts whatever its status. Throws `ServiceFailure` if there is none. */
export function readReply(
  service: Service,
  { status, headers, body }: Reply,
  { copy, selectsFractions = true }: Partial<ServiceRequest> = {},
): ServiceAnswer {
  const copied = copy?.(body);
  const result = copied === undefined ? asResult(body.toString(), selectsFractions) : {};
  if (!result) {
    // Its query could hold a token, as where a proxy redirects to its sign-in page.
    const target = status >= 300 && status < 400 && headers.location?.replace(/[?#].*/s, '');
    const what = target ? `a redirect to ${target}, which is not followed` : 'no GraphQL result';
    throw new ServiceFailure(service, 'unavailable', `it answered HTTP ${status} with ${what}`);
  }
  const cookies = headers['set-cookie'] ?? [];
  return { result, copied, status, headers, cookies: Array.isArray(cookies) ? cookies : [cookies] };
}

/** Without fractions, only a long number in the data, or any in the errors or extensions, can need a mark. */
function parseExactly(text: string, selectsFractions: boolean): Record<string, unknown> {
  const plain =
    selectsFractions || holdsLongNumber(text) ? undefined : (JSON.parse(text) as Record<string, unknown>);
  if (plain && plain.errors === undefined && plain.extensions === undefined) return plain;
  const marked = markNumbers(text);
  return plain && marked === text ? plain : (JSON.parse(marked) as Record<string, unknown>);
}

function asResult(text: string, selectsFractions: boolean): FormattedExecutionResult | null {
  try {
    const { data, errors, extensions } = parseExactly(
      text.startsWith('\uFEFF') ? text.slice(1) : text,
      selectsFractions,
    );
    const hasData = typeof data === 'object' && data !== null && !Array.isArray(data);
    const hasErrors = Array.isArray(errors) && errors.length > 0;
    if (!hasData && !hasErrors) return null;
    return {
      data: hasData ? data : null,
      errors: hasErrors ? errors : undefined,
      extensions,
    } as FormattedExecutionResult;
  } catch {
    return null;
  }
}
