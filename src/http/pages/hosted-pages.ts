import type { FastifyInstance } from 'fastify';
import type { PublicAddress } from '../../config/public-address.js';
import { messageOf } from '../../errors.js';
import { PAGE_NAMES, type PageConfig } from './page-config.js';
import { pageAssets, type PageShell } from './page-shell.js';

export function routePages(app: FastifyInstance, address: PublicAddress, shell: PageShell): void {
  for (const [path, signIn] of Object.entries({ '/auth': 'auth/sign-in', '/auth/': 'sign-in' })) {
    app.get(path, (request, reply) => reply.redirect(signIn + request.url.replace(/^[^?]*/, '')));
  }
  for (const page of PAGE_NAMES) {
    app.get<{ Querystring: { redirectTo?: string | string[] } }>(`/auth/${page}`, (request, reply) => {
      const redirect = checkRedirect(address, request.query.redirectTo);
      return shell.send(request, reply.code(redirect.redirectProblem ? 400 : 200), {
        page,
        assets: pageAssets,
        ...redirect,
      });
    });
  }
}

function checkRedirect(
  address: PublicAddress,
  target: string | string[] | undefined,
): Pick<PageConfig, 'redirectTo' | 'redirectProblem'> {
  if (Array.isArray(target)) return { redirectTo: null, redirectProblem: 'redirectTo must be given once.' };
  try {
    return { redirectTo: target ? address.parseRedirect(target) : null, redirectProblem: null };
  } catch (error) {
    return { redirectTo: null, redirectProblem: messageOf(error) };
  }
}
