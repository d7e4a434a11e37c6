import { jest } from '@jest/globals';
import { chromium, type Browser, type Page } from 'playwright-core';
import { packageFile } from '../../src/config/package-file.js';
import { FLAGS } from './chromium-flags.js';
import { onCleanup } from './cleanup.js';

// A journey through several pages is one test.
jest.setTimeout(240_000);

let launching: Promise<Browser> | undefined;

async function launch() {
  const browser = await chromium.launch({ executablePath: process.env.TEST_BROWSER, args: FLAGS });
  onCleanup(() => browser.close());
  return browser;
}

/**
 * Opens `url` as a new device: no cookies, no storage. `problems` collects console errors and warnings,
 * uncaught exceptions, CSP violations, and requests to any other host, which are blocked.
 */
export async function openPage(url: string) {
  const browser = await (launching ??= launch());
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
  const problems: string[] = [];
  const isOutside = (target: URL) => /^(http|ws)/.test(target.protocol) && target.host !== new URL(url).host;

  await context.route(isOutside, (route) => {
    problems.push(`outside request: ${route.request().url()}`);
    return route.abort();
  });
  await context.addInitScript(
    `addEventListener('securitypolicyviolation', (e) => console.error('CSP', e.violatedDirective, e.blockedURI))`,
  );
  context.on('weberror', (failure) => problems.push(`uncaught: ${failure.error().message}`));
  context.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) problems.push(`console: ${message.text()}`);
  });

  const page = await context.newPage();
  page.on('websocket', (socket) => {
    if (isOutside(new URL(socket.url()))) problems.push(`outside socket: ${socket.url()}`);
  });
  await page.goto(url);
  return { page, problems };
}

/** Saves test-output/NAME.png, for a person to look at. */
export async function screenshot(page: Page, name: string) {
  await page.screenshot({ path: packageFile(`test-output/${name}.png`) });
}
