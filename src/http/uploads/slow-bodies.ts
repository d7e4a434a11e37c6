import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';

const uploads = new WeakMap<Duplex, IncomingMessage>();

/** Frees a request from the server's deadline for a whole body. Its reader has limits of its own. */
export function allowSlowBody(request: IncomingMessage): void {
  uploads.set(request.socket, request);
}

/** Node has one `requestTimeout` for all requests, and leaves it to the listeners of `clientError` to hang up. */
export function spareSlowBodies(server: Server): void {
  const listeners = server.listeners('clientError') as ((error: Error, socket: Duplex) => void)[];
  server.removeAllListeners('clientError').on('clientError', (error: NodeJS.ErrnoException, socket) => {
    if (error.code === 'ERR_HTTP_REQUEST_TIMEOUT' && uploads.get(socket)?.complete === false) return;
    for (const listener of listeners) listener.call(server, error, socket);
  });
}
