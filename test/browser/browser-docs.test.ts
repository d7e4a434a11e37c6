import { expect, test } from '@jest/globals';
import { advanceClock, MINUTE } from '../support/clock.js';
import { openDevice, startOnLocalhost } from '../support/pages.js';
import { freshEmail, PASSWORD } from '../support/person.js';
import { startWebApp } from '../support/web-app.js';

const web = await startWebApp();
const server = await startOnLocalhost({ frontendOrigins: web.url });
const files = web.copyFromDocs(server.url);

test('the ten-minute app gets a signed-in user', async () => {
  await web.addPage('/hello', files['main.js']);
  const { press, submit, sees, problems } = await openDevice(`${web.url}/hello`);
  const email = freshEmail();
  await press('Create an account');
  await submit({ Email: email, Password: PASSWORD }, 'Create account');
  await submit({}, 'Continue');
  await sees(`Hello, ${email}`);
  expect(problems).toEqual([]);
});

await web.addPage(
  '/react',
  `import { StrictMode } from 'react';
   import { createRoot } from 'react-dom/client';
   import { App } from './app.jsx';
   createRoot(document.body).render(<StrictMode><App /></StrictMode>);`,
);

test('RequireAuth sends a guest to sign in and back, and then asks for the role', async () => {
  const target = `${web.url}/react?admin`;
  const [user, admin] = [await server.signUp(), await server.signUpAs('ADMIN')];
  const { page, signIn, sees, press, problems } = await openDevice(target);
  await signIn(user.email);
  await sees('For administrators only');
  expect(page.url()).toBe(target);
  await press(`Sign out ${user.email}`);
  await signIn(admin.email);
  await sees('Settings');
  expect(problems).toEqual([]);
});

test('useAuth follows a sign-in, and a sign-out in another tab', async () => {
  const { email } = await server.signUp();
  const first = await openDevice(`${web.url}/react`);
  await first.press('Sign in');
  await first.signIn(email);
  await first.sees(`Sign out ${email}`);
  await (await first.openTab(`${web.url}/react`)).press(`Sign out ${email}`);
  await first.control('Sign in').waitFor();
  expect(first.problems).toEqual([]);
});

test('the route guard sends a guest to sign in, and an expired token to be refreshed', async () => {
  const requireUser = new Function(
    `${files['require-user.js'].replace('export ', '')}; return requireUser`,
  )();
  web.app.get('/orders', requireUser, (request, response) => {
    response.send(`Orders of ${Reflect.get(request, 'user').email}`);
  });
  const { email } = await server.signUp();
  const target = `${web.url}/orders?q=a%2Bb&page=2`;
  const { page, signIn, sees, refreshes } = await openDevice(target);
  await signIn(email);
  await sees(`Orders of ${email}`);
  advanceClock(16 * MINUTE);
  await page.goto(target, { waitUntil: 'commit' });
  await sees(`Orders of ${email}`);
  expect([page.url(), refreshes()]).toEqual([target, 1]);
});

test('an app that never sees the cookies does not bounce the user for ever', async () => {
  const signInUrl = `${server.url}/auth/sign-in?redirectTo=${web.url}/blind`;
  web.app.get('/blind', (_request, response) => response.redirect(signInUrl));
  const { signIn, sees } = await openDevice(signInUrl);
  await signIn((await server.signUp()).email);
  await sees('the app keeps sending you back');
});
