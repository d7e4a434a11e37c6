import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { expect, test } from '@jest/globals';
import { allowSlowBody, spareSlowBodies } from '../../src/http/uploads/slow-bodies.js';
import { onCleanup } from '../support/cleanup.js';
import { freePort } from '../support/loopback.js';

test("an upload outlasts the server's deadline for a body, and no other request does", async () => {
  const deadlines = { requestTimeout: 300, headersTimeout: 300, connectionsCheckingInterval: 20 };
  const server = createServer(deadlines, (incoming, response) => {
    if (incoming.url === '/upload') allowSlowBody(incoming);
    incoming.resume().on('end', () => response.end());
  }).on('clientError', (_error, socket) => socket.destroy());
  spareSlowBodies(server);
  const port = await freePort();
  await once(server.listen(port, '127.0.0.1'), 'listening');
  onCleanup(() => server.close().closeAllConnections());

  const begin = async (path: string) => {
    const outgoing = request({ host: '127.0.0.1', port, path, method: 'POST' });
    outgoing.write('a');
    await once(server, 'request');
    return outgoing;
  };
  const upload = await begin('/upload');
  await once(await begin('/other'), 'error');
  const [response] = await once(upload.end(), 'response');
  expect(response.statusCode).toBe(200);
});
