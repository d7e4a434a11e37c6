import type { FormattedExecutionResult, GraphQLFormattedError } from 'graphql';
import { createClient, type SubscribePayload } from 'graphql-ws';
import WebSocket from 'ws';
import { messageOf } from '../../errors.js';
import { markNumbers, restoreNumbers } from '../../graphql/exact-numbers.js';
import type { Service } from '../config.js';
import { payloadOf, ServiceFailure } from './service-client.js';
import type { StreamRequest, StreamSink } from './service-stream.js';

const PING_INTERVAL_MS = 15_000;

/** Subscribes by graphql-ws. Returns the way to hang up. */
export function connectBySocket(service: Service, request: StreamRequest, sink: StreamSink): () => void {
  const headers = { ...request.headers, ...service.headers };
  let socket: WebSocket | undefined;
  let silence: NodeJS.Timeout | undefined;
  let isOver = false;

  const expectAnswer = (): void => {
    clearTimeout(silence);
    const failure = `no answer within ${service.timeout} ms`;
    if (!isOver)
      silence = setTimeout(() => sink.end(new ServiceFailure(service, 'timeout', failure)), service.timeout);
  };

  const client = createClient({
    url: service.subscriptionUrl,
    webSocketImpl: class extends WebSocket {
      constructor(url: string, protocol: string) {
        super(url, protocol, { headers, maxPayload: service.maxResponseSize });
        // eslint-disable-next-line @typescript-eslint/no-this-alias -- graphql-ws shows a socket only once it is open
        socket = this;
        if (isOver) queueMicrotask(() => this.terminate());
      }

      // graphql-ws parses and prints messages itself, so numbers are marked before it and restored after it.
      override send(message: string): void {
        super.send(restoreNumbers(message));
      }

      override emit(event: string | symbol, ...args: unknown[]): boolean {
        return event === 'message'
          ? super.emit(event, markNumbers(String(args[0])), false)
          : super.emit(event, ...args);
      }
    },
    connectionParams: { authorization: request.headers.authorization },
    retryAttempts: 0,
    keepAlive: PING_INTERVAL_MS,
    on: {
      opened: (connection) => sink.opened(connection as WebSocket),
      connected: () => clearTimeout(silence),
      ping: (received) => (received ? undefined : expectAnswer()),
      pong: (received) => (received ? clearTimeout(silence) : undefined),
    },
  });
  expectAnswer();
  client.subscribe(JSON.parse(markNumbers(payloadOf(request))) as SubscribePayload, {
    next: (event) => sink.push(event as FormattedExecutionResult),
    complete: () => sink.end('done'),
    error(error) {
      if (!Array.isArray(error)) return sink.end(failureOf(service, error));
      sink.push({ errors: error as GraphQLFormattedError[] });
      sink.end('done');
    },
  });

  return () => {
    isOver = true;
    clearTimeout(silence);
    if (socket?.readyState === WebSocket.OPEN) socket.close(1000);
    else socket?.terminate();
    // A frozen service would never answer the closing handshake.
    setTimeout(() => socket?.terminate(), 1000).unref();
  };
}

/** graphql-ws reports a socket's error event or close event. */
function failureOf(service: Service, event: unknown): ServiceFailure {
  const { error, code } = event as { error?: NodeJS.ErrnoException; code?: number };
  const outcome = error?.code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH' ? 'too_large' : 'unavailable';
  const why =
    typeof code === 'number' ? `it closed the connection with code ${code}` : messageOf(error ?? event);
  return new ServiceFailure(service, outcome, why);
}
