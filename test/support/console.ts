import { expect } from '@jest/globals';
import { UpdateProfile } from '../generated/operations.js';
import { openDevice } from './pages.js';
import type { TestServer } from './server.js';

export const MARKUP = `<img src=x onerror=alert(1)> & "Co"`;

/** Signs a new ADMIN in by way of the console's own address. */
export async function openConsole(server: TestServer, place = '') {
  const admin = await server.signUpAs('ADMIN');
  await admin.run(UpdateProfile, { input: { name: `${MARKUP} Admin` } });
  const device = await openDevice(`${server.url}/auth/admin${place}`);
  const { page } = device;
  await device.signIn(admin.email);
  await page.locator('.tabs').waitFor();

  const settled = () => page.locator('main:has(h1):not(:has(.loading))').waitFor();
  return {
    ...device,
    admin,
    card: (name: string) => page.getByRole('region', { name, exact: true }),
    /** Opens an address as a link from elsewhere would. */
    async open(target: string) {
      await page.goto('about:blank');
      await page.goto(`${server.url}/auth/admin#/${target}`);
      await settled();
    },
    /** The first cell of each row. */
    rows: () => page.getByRole('rowheader').allTextContents(),
    async inspect(name: string) {
      await settled();
      expect(await page.locator('img[src=x]').count()).toBe(0);
      await device.inspect(`console-${name}`, 1200);
    },
  };
}
