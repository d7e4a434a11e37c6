import { request as requestByHttp, type IncomingMessage } from 'node:http';
import { request as requestByHttps } from 'node:https';
import { createParser } from 'eventsource-parser';
import type { FormattedExecutionResult } from 'graphql';
import { messageOf } from '../../errors.js';
import { markNumbers, restoreNumbers } from '../../graphql/exact-numbers.js';
import type { Service } from '../config.js';
import { isData } from '../fetch/fetched.js';
import { payloadOf, ServiceFailure } from './service-client.js';
import type { StreamRequest, StreamSink } from './service-stream.js';

const KEEP_ALIVE_MS = 15_000;
/** Comments that come closer together than this are no heartbeat. */
const SHORTEST_BEAT_MS = 100;
/** For the names of an event's fields. */
const FRAMING_LENGTH = 1024;

/** Subscribes by GraphQL over SSE, in its mode of distinct connections. Returns the way to hang up. */
export function connectBySse(service: Service, request: StreamRequest, sink: StreamSink): () => void {
  const url = new URL(service.subscriptionUrl.replace(/^ws/i, 'http'));
  const silence = new Silence(service, sink);
  const fail = (error: unknown): void =>
    sink.end(new ServiceFailure(service, 'unavailable', messageOf(error)));
  // Not from the service's pool, which open streams would use up.
  const outgoing = (url.protocol === 'https:' ? requestByHttps : requestByHttp)(url, {
    method: 'POST',
    agent: false,
    headers: {
      ...request.headers,
      ...service.headers,
      'content-type': 'application/json',
      accept: 'text/event-stream',
    },
  });
  outgoing.on('error', fail).on('response', (response) => {
    response.on('error', fail).setEncoding('utf8');
    if (!/^text\/event-stream/i.test(response.headers['content-type'] ?? ''))
      return readRefusal(service, response, sink);
    response.socket.setKeepAlive(true, KEEP_ALIVE_MS);
    silence.heard();
    sink.opened(response);
    readEvents(service, response, sink, silence);
  });
  outgoing.end(restoreNumbers(payloadOf(request)));
  return () => {
    silence.stop();
    outgoing.destroy();
  };
}

function readEvents(service: Service, response: IncomingMessage, sink: StreamSink, silence: Silence): void {
  const fail = (why: string): void => sink.end(new ServiceFailure(service, 'unavailable', why));
  // Before `next` and `complete` were specified, events had no names and a stream simply ended.
  let endsUnannounced = false;
  const parser = createParser({
    maxBufferSize: service.maxResponseSize + FRAMING_LENGTH,
    onError: ({ type }) => type === 'max-buffer-size-exceeded' && sink.end(tooLarge(service)),
    onComment: () => silence.beat(),
    onEvent({ event = 'message', data }) {
      if (event === 'complete') return sink.end('done');
      if ((event !== 'next' && event !== 'message') || !data) return;
      if (Buffer.byteLength(data) > service.maxResponseSize) return sink.end(tooLarge(service));
      endsUnannounced = event === 'message';
      const result = resultIn(data);
      if (result) sink.push(result);
      else fail('it sent an event that is no GraphQL result');
    },
  });
  response.on('data', (text: string) => {
    if (response.destroyed) return;
    // The parser drops an event that has no data, as some servers' `complete` has not.
    parser.feed(text.replace(/^event: ?complete(?=\r?\n)/m, 'data:\n$&'));
    silence.heard();
  });
  response.on('end', () => (endsUnannounced ? sink.end('done') : fail('its stream ended unfinished')));
}

/** A service may refuse a subscription in JSON. So does one that has no SSE at all, whose words would mislead. */
function readRefusal(service: Service, response: IncomingMessage, sink: StreamSink): void {
  const { statusCode = 0 } = response;
  const noStream = new ServiceFailure(
    service,
    'unavailable',
    `it answered HTTP ${statusCode} with no stream`,
  );
  if (!service.subscriptionProtocol && statusCode !== 401 && statusCode !== 403) return sink.end(noStream);
  let body = '';
  response.on('data', (text: string) => {
    if ((body += text).length > service.maxResponseSize) sink.end(tooLarge(service));
  });
  response.on('end', () => {
    const errors = resultIn(body)?.errors;
    if (errors) sink.push({ errors });
    sink.end(errors ? 'done' : noStream);
  });
}

function resultIn(json: string): FormattedExecutionResult | null {
  try {
    const result: unknown = JSON.parse(markNumbers(json));
    return isData(result) && ('data' in result || Array.isArray(result.errors)) ? result : null;
  } catch {
    return null;
  }
}

function tooLarge(service: Service): ServiceFailure {
  return new ServiceFailure(service, 'too_large', `an event is over ${service.maxResponseSize} bytes`);
}

/** SSE has no ping to answer. But a service that has sent comments at intervals is frozen once they stop. */
class Silence {
  private timer: NodeJS.Timeout | undefined;
  private lastBeatAt: number | undefined;
  private intervalMs = 0;
  private isStopped = false;

  constructor(
    private readonly service: Service,
    private readonly sink: StreamSink,
  ) {
    this.allow(service.timeout);
  }

  beat(): void {
    const now = performance.now();
    this.intervalMs = Math.max(this.intervalMs, now - (this.lastBeatAt ?? now));
    this.lastBeatAt = now;
  }

  heard(): void {
    clearTimeout(this.timer);
    if (this.intervalMs >= SHORTEST_BEAT_MS)
      this.allow(Math.round(2 * this.intervalMs) + this.service.timeout);
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
  }

  private allow(ms: number): void {
    if (this.isStopped) return;
    const { service, sink } = this;
    this.timer = setTimeout(
      () => sink.end(new ServiceFailure(service, 'timeout', `no answer within ${ms} ms`)),
      ms,
    );
  }
}
