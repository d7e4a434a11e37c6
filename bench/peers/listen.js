import { createServer } from 'node:http';

export function listen(handler) {
  const server = createServer({ keepAliveTimeout: 120_000 }, handler);
  server.listen(0, '127.0.0.1', () => console.log(`ready at http://127.0.0.1:${server.address().port}`));
}

export function readBody(request, use) {
  let body = '';
  request.on('data', (chunk) => (body += chunk)).on('end', () => use(body));
}

export function sendJson(response, json) {
  response
    .writeHead(200, { 'content-type': 'application/json', 'content-length': Buffer.byteLength(json) })
    .end(json);
}
