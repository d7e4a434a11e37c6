import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { StaticAssets } from './static-assets.js';

const assets = new StaticAssets('playground');

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "connect-src 'self'",
  // The editor writes style elements and attributes. Its icons, like the QR code, are data: URLs.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export function sendPlayground(request: FastifyRequest, reply: FastifyReply): FastifyReply {
  // Relative, so that the page works under a path prefix that this server is never told of.
  const folder = request.routeOptions.url === '/auth/graphql' ? 'playground' : 'auth/playground';
  return reply
    .headers({
      'content-security-policy': CONTENT_SECURITY_POLICY,
      'cache-control': 'no-cache',
      'referrer-policy': 'no-referrer',
      vary: 'accept',
    })
    .type('text/html; charset=utf-8')
    .send(page(folder));
}

export function routePlayground(app: FastifyInstance): void {
  assets.route(app, '/auth/playground/');
}

function page(folder: string): string {
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta name="robots" content="noindex">
    <title>Gatehouse playground</title>
    <link rel="icon" href="data:,">
    <link rel="stylesheet" href="${folder}/${assets.builtName('main.css')}">
    <script type="module" src="${folder}/${assets.builtName('main.js')}"></script>
  </head>
  <body>
    <noscript>The playground needs JavaScript. The API answers POST requests at this address.</noscript>
    <div id="playground"></div>
  </body>
</html>
`;
}
