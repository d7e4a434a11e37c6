import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once, type EventEmitter } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { onCleanup } from './cleanup.js';

/** Below the ports that systems give to `listen(0)` and to outgoing connections. */
const PORTS = [20_000, 32_768] as const;
const ATTEMPTS = 100;

/**
 * A port that no other test gets until this file's last one, even while nothing listens on it, so that a server
 * can start late, restart or stay away. The UDP port of the same number is held as the lock between processes.
 */
export async function freePort() {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const port = randomInt(...PORTS);
    const lock = createSocket('udp4').unref();
    if ((await listens(lock.bind(port, '127.0.0.1'))) && (await isUnused(port))) {
      onCleanup(() => lock.close());
      return port;
    }
    lock.close();
  }
  throw new Error(`No free port between ${PORTS.join(' and ')}`);
}

async function isUnused(port: number) {
  const trial = createServer().listen(port, '127.0.0.1');
  if (!(await listens(trial))) return false;
  await once(trial.close(), 'close');
  return true;
}

const listens = (socket: EventEmitter) =>
  once(socket, 'listening').then(
    () => true,
    () => false,
  );

/** Serves `listener` until the file's last test, and returns its URL. */
export async function serveOnLoopback(listener: RequestListener, port?: number) {
  port ??= await freePort();
  const server = createServer(listener);
  await once(server.listen(port, '127.0.0.1'), 'listening');
  onCleanup(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${port}`;
}
