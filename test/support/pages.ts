import { expect } from '@jest/globals';
import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { packageFile } from '../../src/config/package-file.js';
import type { GatehouseOptions } from '../../src/index.js';
import { openPage } from './browser.js';
import { freePort } from './loopback.js';
import { PASSWORD } from './person.js';
import { startServer } from './server.js';

/** A server whose PUBLIC_URL has a name in it, as passkeys need. */
export async function startOnLocalhost(options: GatehouseOptions = {}) {
  const port = options.port ?? (await freePort());
  const publicUrl = options.publicUrl ?? `http://localhost:${port}`;
  return { ...(await startServer({ ...options, port, publicUrl })), url: publicUrl };
}

/** A new device that may reach every server on loopback, with real CORS preflights. */
export async function openDevice(url: string) {
  const { page, problems } = await openPage('about:blank');
  const context = page.context();
  // While any route is set, Playwright answers preflights itself.
  await context.unrouteAll();
  context.setDefaultTimeout(30_000);
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const requests: { url: string; body: string }[] = [];
  context.on('request', (request) => {
    requests.push({ url: request.url(), body: request.postData() ?? '' });
    if (!/^(data:|http:\/\/(localhost|127\.0\.0\.1):)/.test(request.url()))
      problems.push(`outside request: ${request.url()}`);
  });
  await page.goto(url);
  return {
    ...drive(page),
    problems,
    requests,
    close: () => context.close(),
    refreshes: () => requests.filter(({ body }) => body.includes('GatehouseRefresh')).length,
    async openTab(target: string) {
      const tab = await context.newPage();
      await tab.goto(target);
      return drive(tab);
    },
  };
}

export async function openAccount(server: { url: string }, email: string) {
  const device = await openDevice(`${server.url}/auth/account`);
  await device.signIn(email);
  await device.reaches('Your account');
  return device;
}

export type Tab = ReturnType<typeof drive>;

/** Acts as a person does: by what things are called, and in the topmost dialog if one is open. */
function drive(page: Page) {
  const top = () => page.locator('body:not(:has(dialog[open])), dialog[open]').last();
  const control = (name: string) =>
    top()
      .getByRole('button', { name, exact: true })
      .or(top().getByRole('link', { name, exact: true }));
  const input = (label: string) => top().getByLabel(label, { exact: true });
  const press = (name: string) => control(name).click();
  async function submit(values: Record<string, string>, action: string) {
    for (const [label, value] of Object.entries(values)) await input(label).fill(value);
    await press(action);
  }
  return {
    page,
    control,
    input,
    press,
    submit,
    clipboard: () => page.evaluate<string>('navigator.clipboard.readText()'),
    sees: (words: string | RegExp) => top().getByText(words).first().waitFor(),
    reaches: (name: string) => page.getByRole('heading', { name, exact: true }).waitFor(),
    signIn: (identifier: string, password = PASSWORD) =>
      submit({ 'Email or username': identifier, Password: password }, 'Sign in'),
    /** Checks the page as it stands, and saves test-output/pages/NAME-*.png for a person to look at. */
    inspect: (name: string, desktopWidth = 800) => inspect(page, name, desktopWidth),
  };
}

const LOOKS = [
  { look: 'dark', colorScheme: 'dark' },
  { look: 'phone', colorScheme: 'light' },
  { look: 'light', colorScheme: 'light' },
] as const;

async function inspect(page: Page, name: string, desktopWidth: number) {
  await page.evaluate(axe.source);
  const fullPage = (await page.locator('dialog[open]').count()) === 0;
  for (const { look, colorScheme } of LOOKS) {
    const width = look === 'phone' ? 360 : desktopWidth;
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 780 });
    // Playwright hides the caret with a style element, which the CSP would report.
    const path = packageFile(`test-output/pages/${name}-${look}.png`);
    await page.screenshot({ path, fullPage, caret: 'initial' });
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(width);
    if (look === 'light') continue;
    const { violations } = await page.evaluate<axe.AxeResults>('axe.run({ preload: false })');
    expect(violations.map(({ id, nodes }) => `${name}, ${look}: ${id} in ${nodes[0].html}`)).toEqual([]);
  }
}

/** A built-in authenticator that verifies its user. */
export async function addAuthenticator(page: Page) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('WebAuthn.enable');
  const { authenticatorId } = await devtools.send('WebAuthn.addVirtualAuthenticator', {
    options: {
      protocol: 'ctap2',
      transport: 'internal',
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  });
  return {
    stopVerifying: () =>
      devtools.send('WebAuthn.setResponseOverrideBits', { authenticatorId, isBadUV: true }),
  };
}
