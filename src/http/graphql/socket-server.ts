import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { CloseCode, handleProtocols, makeServer, MessageType, type Server } from 'graphql-ws';
import { WebSocketServer, type WebSocket } from 'ws';
import type { GatehouseContext } from '../../access/visit.js';
import { loggable } from '../../config/logger.js';
import { GatehouseError, limitExceeded } from '../../errors.js';
import { restoreNumbers } from '../../graphql/exact-numbers.js';
import { jsonRefusal } from '../../graphql/json-limits.js';
import { presentErrors } from '../../graphql/present-errors.js';
import type { ServedGraph } from '../../graphql/served-graph.js';
import { withTokenError } from '../../graphql/token-error.js';
import { clientAddress } from '../request/client-address.js';
import { MAX_BODY_BYTES } from '../server/create-app.js';
import type { RequestTransport } from '../request/request-transport.js';
import { SocketOperations, type SocketDependencies } from './socket-operations.js';

const MAX_OPERATIONS_PER_SOCKET = 100;
const MAX_UNSENT_BYTES = 16 * 1024 * 1024;
/** It is repeated in every event. */
const MAX_ID_LENGTH = 1024;
/** RFC 6455, section 5.5. */
const MAX_REASON_BYTES = 123;
const PING_MS = 20_000;
const GOODBYE_MS = 1000;

interface Connection {
  socket: WebSocket;
  request: IncomingMessage;
  /** Set once the client has said who it is. */
  transport?: RequestTransport;
  /** Why each operation on this socket is refused. An error tells the client more than a close code could. */
  refusal?: GatehouseError;
  /** The text of the message that graphql-ws is handling, until it first waits. */
  message: string;
}

interface Endpoint {
  server: Server<Connection>;
  operations: SocketOperations;
}

/** Serves graphs over WebSocket, by the graphql-ws protocol. */
export class SocketServer {
  private readonly sockets = new WebSocketServer({
    noServer: true,
    autoPong: false,
    maxPayload: MAX_BODY_BYTES,
    handleProtocols,
  });
  private readonly endpoints = new Map<string, Endpoint>();

  constructor(
    graphs: Readonly<Record<string, ServedGraph>>,
    private readonly deps: SocketDependencies,
  ) {
    for (const [path, graph] of Object.entries(graphs)) {
      const operations = new SocketOperations(graph, deps);
      this.endpoints.set(path, { server: this.serve(operations), operations });
    }
  }

  /** Takes over an upgrade request for one of our paths. False if it is for another. */
  upgrade(request: IncomingMessage, stream: Duplex, head: Buffer): boolean {
    const endpoint = this.endpoints.get(request.url?.split('?')[0] ?? '');
    if (!endpoint) return false;
    this.sockets.handleUpgrade(request, stream, head, (socket) => this.open(endpoint, socket, request));
    return true;
  }

  /** Clients of graphql-ws reconnect after this close code, and so reach another replica. */
  close(): void {
    this.sockets.close();
    for (const socket of this.sockets.clients) {
      socket.close(1001, 'Going away');
      setTimeout(() => socket.terminate(), GOODBYE_MS).unref();
    }
  }

  private open({ server, operations }: Endpoint, socket: WebSocket, request: IncomingMessage): void {
    // ws has already closed the socket, with the code that says why.
    socket.on('error', () => undefined);
    // ws would answer these at once, however much is unsent.
    socket.on('ping', (data) => socket.bufferedAmount === 0 && socket.pong(data));
    const address = clientAddress(
      request.socket.remoteAddress,
      request.headers['x-forwarded-for'],
      this.deps.settings.trustProxy,
    );
    if (this.deps.connections.admitAddress(socket, { address, userAgent: null })) {
      socket.close(1013, 'LIMIT_EXCEEDED: too many sockets from this address');
      return;
    }
    const onFailure = (error: unknown): void => {
      this.deps.logger.error(loggable(error), 'A socket failed');
      socket.close(CloseCode.InternalServerError, 'Something went wrong on our side.');
    };
    const connection: Connection = { socket, request, message: '' };
    const closed = server.opened(
      {
        protocol: socket.protocol,
        send: (data) => send(socket, restoreNumbers(data)),
        close: (code, reason) => close(socket, code, reason),
        onMessage: (handle) =>
          socket.on('message', (data: Buffer) => {
            const message = data.toString();
            const refusal = jsonRefusal(message, (query) => operations.takesBulk(query));
            connection.message = message;
            (refusal ? this.refuseUnread(socket, message, refusal) : handle(message)).catch(onFailure);
            connection.message = '';
          }),
      },
      connection,
    );
    socket.once('close', (code, reason) => void closed(code, String(reason)).catch(onFailure));
    dropWhenSilent(socket);
  }

  /** An operation is refused alone, so that the socket's others go on. Any other message has no way to hear of it. */
  private async refuseUnread(socket: WebSocket, message: string, refusal: GatehouseError): Promise<void> {
    this.deps.onRefusal(refusal.code);
    const id = operationIdOf(message);
    if (id === undefined) closeFor(socket, refusal);
    else await send(socket, JSON.stringify({ id, type: MessageType.Error, payload: [refusal] }));
  }

  private serve(operations: SocketOperations): Server<Connection> {
    return makeServer<Record<string, unknown> | undefined, Connection>({
      onConnect: async (context) => {
        const { extra, connectionParams } = context;
        // graphql-ws would keep them for as long as the socket is open.
        Object.assign(context, { connectionParams: undefined });
        try {
          extra.transport = operations.transportFor(extra.request, connectionParams ?? undefined);
        } catch (error) {
          if (!(error instanceof GatehouseError)) throw error;
          if (error.code !== 'FORBIDDEN') closeFor(extra.socket, error);
          return false;
        }
        const caller = await extra.transport.identify();
        if (extra.socket.readyState === extra.socket.CLOSED) return false;
        extra.refusal = this.deps.connections.admitCaller(extra.socket, extra.transport.client, caller);
        return true;
      },
      onSubscribe: ({ extra: { transport, refusal, message }, subscriptions }, id, payload) => {
        if (!transport) throw new Error('graphql-ws let an operation through before connection_init');
        if (refusal) return [refusal];
        if (id.length > MAX_ID_LENGTH)
          return [limitExceeded(`An operation's id may be at most ${MAX_ID_LENGTH} characters long.`)];
        if (Object.keys(subscriptions).length <= MAX_OPERATIONS_PER_SOCKET)
          return operations.prepare(transport, payload, message);
        return [
          new GatehouseError(
            'LIMIT_EXCEEDED',
            `A socket may run at most ${MAX_OPERATIONS_PER_SOCKET} operations at once.`,
          ),
        ];
      },
      execute: (args) => operations.execute(args),
      subscribe: (args) => operations.subscribe(args),
      onNext: ({ extra }, _id, _payload, { contextValue }, { data, errors, extensions }) => ({
        data,
        errors: errors && presentErrors(errors, extra.transport?.requestId ?? '', this.deps),
        extensions: withTokenError((contextValue as GatehouseContext).gatehouse, extensions),
      }),
      onError: ({ extra }, _id, _payload, errors) =>
        presentErrors(errors, extra.transport?.requestId ?? '', this.deps),
    });
  }
}

/** The id of a `subscribe` message, read from what stands around its payload. */
function operationIdOf(message: string): string | undefined {
  const inner = message.trim().slice(1, -1);
  const around = `{${inner.slice(0, inner.indexOf('{'))}null${inner.slice(inner.lastIndexOf('}') + 1)}}`;
  if (around.length > 2 * MAX_ID_LENGTH) return undefined;
  try {
    const { id, type } = JSON.parse(around) as Record<string, unknown>;
    return type === MessageType.Subscribe && typeof id === 'string' ? id : undefined;
  } catch {
    return undefined;
  }
}

function closeFor(socket: WebSocket, { code, message }: GatehouseError): void {
  close(socket, CloseCode.BadRequest, `${code}: ${message}`);
}

/** graphql-ws quotes the client in some reasons, and ws throws if one does not fit in a frame. */
function close(socket: WebSocket, code?: number, reason = ''): void {
  const { read } = new TextEncoder().encodeInto(reason, new Uint8Array(MAX_REASON_BYTES));
  socket.close(code, reason.slice(0, read));
}

/** Resolves once the data has left, so a slow reader slows its streams. Until then, nothing more is taken from it. */
function send(socket: WebSocket, data: string): Promise<void> {
  if (socket.bufferedAmount > MAX_UNSENT_BYTES) socket.terminate();
  return new Promise((resolve) => {
    socket.send(data, () => {
      if (socket.bufferedAmount === 0) socket.resume();
      resolve();
    });
    if (socket.bufferedAmount > 0) socket.pause();
  });
}

function dropWhenSilent(socket: WebSocket): void {
  let answered = true;
  const pings = setInterval(() => {
    if (!answered) return socket.terminate();
    answered = false;
    socket.ping();
  }, PING_MS).unref();
  socket.on('pong', () => (answered = true)).once('close', () => clearInterval(pings));
}
