import { createHash } from 'node:crypto';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { brandStyle } from '../../config/brand-colours.js';
import type { PublicAddress } from '../../config/public-address.js';
import type { Settings } from '../../config/settings.js';
import { escapeHtml } from '../../escape-html.js';
import type { Languages } from '../../languages/languages.js';
import type { Language } from '../../languages/line.js';
import { createTranslator, type Translator } from '../../languages/translator.js';
import type { PageConfig } from './page-config.js';
import { StaticAssets } from './static-assets.js';

export const pageAssets = new StaticAssets('pages');

export interface ScriptedPage extends Partial<Pick<PageConfig, 'redirectTo' | 'redirectProblem'>> {
  page: PageConfig['page'];
  /** They hold main.js and main.css, and are served beside the page under their folder's name. */
  assets: StaticAssets;
}

/** A page of one card, with no script. */
export interface Notice {
  title: string;
  html: (string | false | undefined)[];
  hasForm?: boolean;
}

interface Contents {
  assets: StaticAssets;
  /** The way from the page to /auth/. */
  base: string;
  title: string;
  /** What the page may do, beyond loading its style and our images. */
  policy: Record<string, string | undefined>;
  /** These three are HTML. */
  scripts: string;
  bodyAttributes: string;
  main: string;
}

export function anchor(label: string, href: string, style?: string): string {
  return `<a href="${escapeHtml(href)}"${style ? ` class="${style}"` : ''}>${escapeHtml(label)}</a>`;
}

/** The HTML, brand, language and headers that all pages share. URLs are relative, for a path prefix's sake. */
export class PageShell {
  private readonly style: string;
  private readonly policy: Record<string, string>;

  constructor(
    private readonly settings: Settings,
    private readonly address: PublicAddress,
    private readonly languages: Languages,
  ) {
    this.style = brandStyle(settings.appColor);
    this.policy = {
      'default-src': "'none'",
      'style-src': `'self' 'sha256-${createHash('sha256').update(this.style).digest('base64')}'`,
      // The QR code is a data: URL.
      'img-src': "'self' data:",
      'base-uri': "'none'",
      'form-action': "'none'",
      'frame-ancestors': "'none'",
      'require-trusted-types-for': "'script'",
    };
  }

  /** It holds no form. The script makes them, so none can be submitted before the script handles it. */
  send(request: FastifyRequest, reply: FastifyReply, { assets, ...page }: ScriptedPage): FastifyReply {
    const { appName, registration, passwordMinLength, passwordRequire, roles, teamRoles } = this.settings;
    const { appUrl = null, termsUrl = null, privacyUrl = null, teamSso } = this.settings;
    const config: PageConfig = {
      ...{ appName, registration, passwordMinLength, passwordRequire, roles, teamRoles },
      ...{ appUrl, termsUrl, privacyUrl, teamSso },
      publicUrl: this.address.url,
      redirectTo: null,
      redirectProblem: null,
      ...page,
    };
    const language = this.languages.choose(request.headers['accept-language']);
    const t = createTranslator(language);
    return this.sendContents(reply, t, {
      assets,
      base: '',
      title: appName,
      policy: {
        'script-src': "'self'",
        'connect-src': "'self'",
        // The user's own picture is the one thing that a page loads from elsewhere.
        ...(page.page === 'account' && { 'img-src': "'self' data: https: http:" }),
      },
      scripts: `<script type="application/json" id="language">${linesFor(page.page, language)}</script>
    <script type="module" src="${assets.folder}/${assets.builtName('main.js')}"></script>`,
      bodyAttributes: `class="page-${page.page}" data-config="${escapeHtml(JSON.stringify(config))}"`,
      main: `<noscript><p class="card">${escapeHtml(t('common.needsScript'))}</p></noscript>`,
    });
  }

  /** `write` is given the way from the request's address to /auth/. */
  sendNotice(
    request: FastifyRequest,
    reply: FastifyReply,
    write: (t: Translator, base: string) => Notice,
  ): FastifyReply {
    const t = this.languages.translator(request.headers['accept-language']);
    const depth = request.url.replace(/\?.*/s, '').split('/').length - 2;
    const base = `${'../'.repeat(Math.max(depth, 0))}auth/`;
    const { title, html, hasForm } = write(t, base);
    // Under no-referrer, a form's post would come with "Origin: null".
    if (hasForm) reply.header('referrer-policy', 'same-origin');
    return this.sendContents(reply, t, {
      assets: pageAssets,
      base,
      title: `${title} · ${this.settings.appName}`,
      // The policy would also hold for where the post is redirected to, which is a provider.
      policy: hasForm ? { 'form-action': undefined } : {},
      scripts: '',
      bodyAttributes: 'class="page-notice"',
      main: `<div class="card step"><h1>${escapeHtml(title)}</h1>${html.filter(Boolean).join('')}</div>`,
    });
  }

  private sendContents(reply: FastifyReply, t: Translator, contents: Contents): FastifyReply {
    const { assets, base, title, scripts, bodyAttributes, main } = contents;
    const logo = this.settings.appLogo && `${base}logo`;
    const policy = Object.entries({ ...this.policy, ...contents.policy }).filter(([, sources]) => sources);
    return reply
      .headers({
        'content-security-policy': policy.map((directive) => directive.join(' ')).join('; '),
        'cache-control': 'no-store',
        'x-frame-options': 'DENY',
        vary: [reply.getHeader('vary') ?? [], 'accept-language'].flat().join(', '),
        'content-language': t.language,
      })
      .type('text/html; charset=utf-8').send(`<!doctype html>
<html lang="${t.language}" dir="${t.direction}">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta name="color-scheme" content="light dark">
    <meta name="robots" content="noindex">
    <title>${escapeHtml(title)}</title>
    <link rel="icon" href="${logo ?? 'data:,'}">
    <link rel="stylesheet" href="${base}${assets.folder}/${assets.builtName('main.css')}">
    <style>${this.style}</style>
    ${scripts}
  </head>
  <body ${bodyAttributes}>
    <header class="brand">${logo ? `<img src="${logo}" alt="">` : ''}<span>${escapeHtml(this.settings.appName)}</span></header>
    <main>${main}</main>
    ${this.footer(t)}
    <div class="toast" role="status"></div>
  </body>
</html>
`);
  }

  private footer(t: Translator): string {
    const { termsUrl, privacyUrl } = this.settings;
    const links = [
      termsUrl && anchor(t('legal.terms'), termsUrl),
      privacyUrl && anchor(t('legal.privacy'), privacyUrl),
    ];
    return termsUrl || privacyUrl ? `<footer>${links.join('')}</footer>` : '';
  }
}

/** JSON that cannot end its script element, without the lines that this page has no use for. */
function linesFor(page: PageConfig['page'], language: Language): string {
  const unused = page === 'admin' ? /^mail\./ : /^(mail|console)\./;
  const lines = Object.fromEntries(Object.entries(language.lines).filter(([key]) => !unused.test(key)));
  return JSON.stringify({ ...language, lines }).replaceAll('<', '\\u003c');
}
