import type { FastifyInstance } from 'fastify';
import type { PageShell } from './page-shell.js';
import { StaticAssets } from './static-assets.js';

const assets = new StaticAssets('admin');

/** Anyone gets the page, which holds no data. The API decides what it may show. */
export function routeAdminConsole(app: FastifyInstance, shell: PageShell): void {
  assets.route(app, '/auth/admin/');
  app.get('/auth/admin', (request, reply) => shell.send(request, reply, { page: 'admin', assets }));
  app.get('/auth/admin/', (_request, reply) => reply.redirect('../admin'));
}
