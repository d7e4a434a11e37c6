import { createHash } from 'node:crypto';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { brandStyle } from '../../config/brand-colours.js';
import type { PublicAddress } from '../../config/public-address.js';
import type { Settings } from '../../config/settings.js';
import { escapeHtml } from '../../escape-html.js';
import type { Languages } from '../../languages/languages.js';
import type { Language } from '../../languages/line.js';
import { createTranslator } from '../../languages/translator.js';
import type { PageConfig } from './page-config.js';
import type { StaticAssets } from './static-assets.js';

export interface ScriptedPage extends Partial<Pick<PageConfig, 'redirectTo' | 'redirectProblem'>> {
  page: PageConfig['page'];
  /** They hold main.js and main.css, and are served beside the page under their folder's name. */
  assets: StaticAssets;
}

interface Contents {
  language: Language;
  assets: StaticAssets;
  /** The way from the page to /auth/. */
  base: string;
  title: string;
  /** These three are HTML. */
  scripts: string;
  bodyAttributes: string;
  main: string;
}

/** The HTML, brand, language and headers that all pages share. URLs are relative, for a path prefix's sake. */
export class PageShell {
  private readonly style: string;
  private readonly headers: Record<string, string>;

  constructor(
    private readonly settings: Settings,
    private readonly address: PublicAddress,
    private readonly languages: Languages,
  ) {
    this.style = brandStyle(settings.appColor);
    this.headers = {
      'content-security-policy': contentSecurityPolicy(this.style),
      'cache-control': 'no-store',
      'referrer-policy': 'no-referrer',
      'x-frame-options': 'DENY',
    };
  }

  /** It holds no form. The script makes them, so none can be submitted before the script handles it. */
  send(request: FastifyRequest, reply: FastifyReply, { assets, ...page }: ScriptedPage): FastifyReply {
    const { appName, registration, passwordMinLength, passwordRequire, roles, teamRoles } = this.settings;
    const config: PageConfig = {
      ...{ appName, registration, passwordMinLength, passwordRequire, roles, teamRoles },
      publicUrl: this.address.url,
      redirectTo: null,
      redirectProblem: null,
      ...page,
    };
    const language = this.languages.choose(request.headers['accept-language']);
    const needsScript = escapeHtml(createTranslator(language)('common.needsScript'));
    return this.sendContents(reply, {
      language,
      assets,
      base: '',
      title: appName,
      scripts: `<script type="application/json" id="language">${linesFor(page.page, language)}</script>
    <script type="module" src="${assets.folder}/${assets.builtName('main.js')}"></script>`,
      bodyAttributes: `class="page-${page.page}" data-config="${escapeHtml(JSON.stringify(config))}"`,
      main: `<noscript><p class="card">${needsScript}</p></noscript>`,
    });
  }

  sendContents(reply: FastifyReply, contents: Contents): FastifyReply {
    const { language, assets, title, scripts, bodyAttributes, main } = contents;
    const base = escapeHtml(contents.base);
    const logo = this.settings.appLogo && `${base}logo`;
    const vary = [reply.getHeader('vary') ?? [], 'accept-language'].flat().join(', ');
    return reply
      .headers({ ...this.headers, vary, 'content-language': language.tag })
      .type('text/html; charset=utf-8').send(`<!doctype html>
<html lang="${language.tag}" dir="${language.direction}">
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
    <div class="toast" role="status"></div>
  </body>
</html>
`);
  }
}

/** JSON that cannot end its script element, without the lines that this page has no use for. */
function linesFor(page: PageConfig['page'], language: Language): string {
  const unused = page === 'admin' ? /^mail\./ : /^(mail|console)\./;
  const lines = Object.fromEntries(Object.entries(language.lines).filter(([key]) => !unused.test(key)));
  return JSON.stringify({ ...language, lines }).replaceAll('<', '\\u003c');
}

function contentSecurityPolicy(style: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    "connect-src 'self'",
    `style-src 'self' 'sha256-${createHash('sha256').update(style).digest('base64')}'`,
    // The QR code is a data: URL.
    "img-src 'self' data:",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ].join('; ');
}
