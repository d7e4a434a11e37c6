import type { FastifyInstance } from 'fastify';
import { routePages } from '../http/pages/hosted-pages.js';
import { routeLogo } from '../http/pages/page-logo.js';
import { PageShell } from '../http/pages/page-shell.js';
import type { Services } from './services.js';

export function routeHostedPages(app: FastifyInstance, { settings, address, languages }: Services): void {
  // Mail shows the logo too.
  if (settings.appLogo) routeLogo(app, '/auth/logo', settings.appLogo);
  if (!settings.hostedPages) return;
  const shell = new PageShell(settings, address, languages);
  routePages(app, address, shell);
}
