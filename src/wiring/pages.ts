import type { FastifyInstance } from 'fastify';
import { routeAdminConsole } from '../http/pages/admin-console.js';
import { routePages } from '../http/pages/hosted-pages.js';
import { routeLogo } from '../http/pages/page-logo.js';
import { pageAssets, type PageShell } from '../http/pages/page-shell.js';
import { prefersHtml } from '../http/pages/prefers-html.js';
import { showSignpost } from '../http/pages/signpost.js';
import type { ShowMissing } from '../http/server/create-app.js';
import type { Services } from './services.js';

export function routeHostedPages(
  app: FastifyInstance,
  { settings, address }: Services,
  shell: PageShell,
): void {
  // Mail and the notices of a provider sign-in need these two, even with no hosted pages.
  if (settings.appLogo) routeLogo(app, '/auth/logo', settings.appLogo);
  pageAssets.route(app, '/auth/pages/');
  if (!settings.hostedPages) return;
  routePages(app, address, shell);
  routeAdminConsole(app, shell);
}

export function signpostFor({ settings }: Services, shell: PageShell): ShowMissing {
  return (request, reply) =>
    settings.hostedPages && prefersHtml(request) ? showSignpost(shell, settings, request, reply) : undefined;
}
