import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Settings } from '../../config/settings.js';
import { escapeHtml } from '../../escape-html.js';
import { anchor, type PageShell } from './page-shell.js';

/** For a browser at `/` or at a wrong address. It is no route, so that a host app keeps its own `/`. */
export function showSignpost(
  shell: PageShell,
  { appName: app, appUrl, playground }: Pick<Settings, 'appName' | 'appUrl' | 'playground'>,
  request: FastifyRequest,
  reply: FastifyReply,
): FastifyReply {
  const isRoot = /^\/(\?|$)/.test(request.url);
  return shell.sendNotice(request, reply.code(isRoot ? 200 : 404).header('vary', 'accept'), (t, base) => ({
    title: t(isRoot ? 'signpost.welcome' : 'signpost.missing'),
    html: [
      `<p>${escapeHtml(isRoot ? t('signpost.welcomeText', { app }) : t('signpost.missingText'))}</p>`,
      appUrl && anchor(t('signpost.app', { app }), appUrl, 'button primary'),
      anchor(t('account.title'), `${base}account`, appUrl ? 'button' : 'button primary'),
      playground && `<p class="footnote">${anchor(t('signpost.playground'), `${base}../graphql`)}</p>`,
    ],
  }));
}
