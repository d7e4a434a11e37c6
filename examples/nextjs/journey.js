// Two users go through the app in Chromium. Playwright is the repository's.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { chromium } from 'playwright-core';
import { FLAGS } from '../../test/support/chromium-flags.js';
import { withStack } from './stack.js';

const executablePath = process.env.TEST_BROWSER;
assert.ok(executablePath, 'Set TEST_BROWSER to the path of Chromium.');

async function freePorts() {
  const servers = [createServer(), createServer()];
  await Promise.all(servers.map((server) => once(server.listen(0, '127.0.0.1'), 'listening')));
  const [appPort, gatehousePort] = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return { appPort, gatehousePort };
}

const press = (page, name) => page.getByRole('button', { name }).or(page.getByRole('link', { name })).click();
const sees = (page, text) => page.getByText(text, { exact: true }).waitFor();

async function journey(browser, { appUrl, gatehouseUrl }) {
  const problems = [];
  async function signUp(email) {
    const context = await browser.newContext({ viewport: { width: 900, height: 420 } });
    context.setDefaultTimeout(60_000);
    context.on('weberror', (failure) => problems.push(failure.error().message));
    context.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    const page = await context.newPage();
    await page.goto(appUrl);
    await press(page, 'Open your notes');
    await press(page, 'Create an account');
    await page.getByLabel('Email', { exact: true }).fill(email);
    await page.getByLabel('Password', { exact: true }).fill('plum orbit lantern 47');
    await press(page, 'Create account');
    await press(page, 'Continue');
    await sees(page, 'Live');
    return page;
  }
  async function addNote(page, text, file) {
    await page.getByLabel('Text').fill(text);
    if (file) await page.getByLabel('File').setInputFiles(file);
    await press(page, 'Add');
    await sees(page, text);
  }
  /** As the page's user, but past the app. */
  async function ask(page, query) {
    const { value } = (await page.context().cookies()).find(({ name }) => name === 'gatehouse_access');
    const headers = { 'content-type': 'application/json', authorization: `Bearer ${value}` };
    const body = JSON.stringify({ query });
    return (await fetch(`${gatehouseUrl}/graphql`, { method: 'POST', headers, body })).json();
  }

  console.log('An upload reaches the service, and another tab hears of it by SSE');
  const ada = await signUp('ada@example.com');
  const otherTab = await ada.context().newPage();
  await otherTab.goto(`${appUrl}/notes`);
  await sees(otherTab, 'Live');
  await addNote(ada, 'Plans', { name: 'plän.txt', mimeType: 'text/plain', buffer: Buffer.alloc(300_000) });
  await sees(otherTab, 'plän.txt, 300000 bytes');
  await otherTab.screenshot({ path: '../../test-output/nextjs.png' });

  console.log('Another user can neither read nor delete it');
  const bob = await signUp('bob@example.com');
  await addNote(bob, 'Milk');
  assert.deepEqual(await bob.locator('li span').allTextContents(), ['Milk']);
  const [{ id }] = (await ask(ada, '{ notes { id } }')).data.notes;
  const { errors } = await ask(bob, `mutation { deleteNote(id: "${id}") }`);
  assert.equal(errors[0].extensions.code, 'NOT_FOUND');

  console.log("The app's server refreshes a stale session, and renders the page as its user");
  await bob.goto('about:blank');
  await bob.context().clearCookies({ name: 'gatehouse_access' });
  const html = await (await bob.request.get(`${appUrl}/notes`, { maxRedirects: 0 })).text();
  assert.match(html, /<button>Sign out .*bob@example\.com.*<span>Milk<\/span>/);
  assert.deepEqual((await ask(bob, '{ notes { text } }')).data.notes, [{ text: 'Milk' }]);

  console.log('A server action deletes a note');
  await press(ada, 'Delete');
  await sees(otherTab, 'Your notes (0)');
  await sees(ada, 'Your notes (0)');

  console.log('A sign-out sends every tab to the sign-in page');
  await press(ada, 'Sign out');
  for (const page of [ada, otherTab]) await page.getByRole('heading', { name: 'Sign in' }).waitFor();
  assert.deepEqual(problems, []);
}

await withStack(await freePorts(), async (urls) => {
  const browser = await chromium.launch({ executablePath, args: FLAGS });
  await journey(browser, urls).finally(() => browser.close());
});
