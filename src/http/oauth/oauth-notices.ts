import type { FastifyReply } from 'fastify';
import type { GatehouseError } from '../../errors.js';
import { escapeHtml } from '../../escape-html.js';
import { explainRefusal } from '../../languages/explain-refusal.js';
import type { LinkRequest } from '../../sign-in/providers/link-requests.js';
import { anchor, type PageShell } from '../pages/page-shell.js';

/** For a failure that has no `redirectTo` to go to. */
export function showFailure(
  shell: PageShell,
  reply: FastifyReply,
  { code, message }: GatehouseError,
  signInUrl: string,
): FastifyReply {
  return shell.sendNotice(reply.request, reply, (t) => ({
    title: t('notice.failed'),
    html: [
      `<p>${escapeHtml(explainRefusal(t, { code, message }))}</p>`,
      anchor(t('notice.toSignIn'), signInUrl, 'button primary'),
    ],
  }));
}

/** The form posts to the page's own URL. */
export function askToLink(shell: PageShell, reply: FastifyReply, wish: LinkRequest): FastifyReply {
  return shell.sendNotice(reply.request, reply, (t) => {
    const provider = t.provider(wish.provider);
    const user = { html: `<strong><bdi>${escapeHtml(wish.accountName)}</bdi></strong>` };
    const words = t.parts<'notice.connectText', typeof user>('notice.connectText', { provider, user });
    return {
      title: t('notice.connect', { provider }),
      html: [
        `<p>${words.map((part) => (typeof part === 'string' ? escapeHtml(part) : part.html)).join('')}</p>`,
        `<p>${escapeHtml(t('notice.connectWarning'))}</p>`,
        `<form method="post"><button class="primary">${escapeHtml(t('common.continue'))}</button></form>`,
      ],
      hasForm: true,
    };
  });
}
