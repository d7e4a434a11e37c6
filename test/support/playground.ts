import { expect } from '@jest/globals';
import { openPage } from './browser.js';
import { eventually } from './clock.js';

/** The playground in a new browser, driven as a person would. */
export async function openPlayground(url: string) {
  const { page, problems } = await openPage(url);
  const ready = () => page.locator('.graphiql-query-editor .view-line').first().waitFor();
  await ready();

  async function type(editor: 'Operation' | 'Variables' | 'Headers', text: string) {
    const tools = page.locator('.graphiql-editor-tool');
    if (editor !== 'Operation') await tools.getByText(editor, { exact: true }).click();
    const area = editor === 'Operation' ? page.locator('.graphiql-query-editor') : tools;
    await area.locator('.monaco-editor:visible').first().click();
    await page.keyboard.press('ControlOrMeta+A');
    // Pasted, since the editor closes brackets and quotes that are typed.
    await page.evaluate(`{
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', ${JSON.stringify(text)});
      document.activeElement.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    }`);
    await area.getByText(text.split(/\W+/).at(-2)!).first().waitFor();
  }

  const openTab = (name: string) =>
    page.locator('.graphiql-tab-button', { hasText: new RegExp(`^${name}$`) }).click();
  const press = () =>
    page
      .locator('.graphiql-top-bar')
      .getByRole('button', { name: /^(run|execute|stop)/i })
      .click();

  /** Runs the tab of this name, or the open one, and returns the server's answer. */
  async function run(name?: string, variables?: object) {
    if (name) await openTab(name);
    if (variables) await type('Variables', JSON.stringify(variables));
    const answer = page.waitForResponse((response) => {
      const body = response.request().postData();
      return body !== null && !/Playground(Caller|Graph)|IntrospectionQuery/.test(body);
    });
    await press();
    const result = await (await answer).json();
    await shows(result.errors ? '"errors"' : '"data"');
    return result;
  }

  const textOf = async (selector: string) => (await page.locator(selector).innerText()).replace(/\s+/g, ' ');
  const shows = (text: string) =>
    eventually(async () => expect(await textOf('.graphiql-response')).toContain(text));
  const says = (text: string) =>
    eventually(async () => expect(await textOf('[role=status][aria-label=Session]')).toContain(text));

  return { page, problems, ready, type, openTab, press, run, shows, says };
}
