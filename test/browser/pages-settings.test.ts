import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import express from 'express';
import { startGateway } from '../support/gateway.js';
import { plain, startService } from '../support/graphql-service.js';
import { freePort, serveOnLoopback } from '../support/loopback.js';
import { openDevice, startOnLocalhost } from '../support/pages.js';
import { freshEmail, PASSWORD } from '../support/person.js';
import { startServer } from '../support/server.js';
import { temporaryFolder } from '../support/stores.js';

const appLogo = join(temporaryFolder(), 'logo.svg');
writeFileSync(
  appLogo,
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" fill="#e8a400"/></svg>',
);

test('the pages work under a path prefix, beside a graph with its own `me`', async () => {
  const port = await freePort();
  const publicUrl = `http://localhost:${port}/id/v1`;
  const service = await startService('own', plain('type Query { me: String }'));
  const server = await startGateway([service], { mergeAuthApi: false }, { publicUrl, appLogo });
  await serveOnLoopback(express().use('/id/v1', server.gatehouse.handler), port);

  const { page, press, submit, reaches, problems } = await openDevice(`${publicUrl}/auth`);
  await press('Create an account');
  await submit({ Email: freshEmail(), Password: PASSWORD }, 'Create account');
  await reaches('Your account');
  expect(page.url()).toBe(`${publicUrl}/auth/account`);
  expect(await page.evaluate(`document.querySelector('.brand img').naturalWidth`)).toBeGreaterThan(0);
  expect(problems).toEqual([]);
});

test.each(['ffe600', '000', 'fff', '777'])(
  'the brand colour %s is readable in light and dark',
  async (appColor) => {
    const appName = `Tom & "Jerry's" </title><i>`;
    const server = await startOnLocalhost({ appColor, appLogo, appName });
    const { page, reaches, inspect, problems } = await openDevice(`${server.url}/auth/sign-in`);
    await reaches('Sign in');
    await inspect(`brand-${appColor}`);
    expect(await page.getByRole('banner').innerText()).toBe(appName);
    expect(problems).toEqual([]);
  },
);

test.each([
  ['invite', 'By invitation only'],
  ['closed', 'Registration is closed'],
] as const)('REGISTRATION=%s offers no account', async (registration, heading) => {
  const server = await startOnLocalhost({ registration });
  const { press, reaches, control } = await openDevice(`${server.url}/auth/register`);
  await reaches(heading);
  await press('Sign in');
  await reaches('Sign in');
  expect(await control('Create an account').count()).toBe(0);
});

test('at an IP address passkeys are explained, and the password rules are shown', async () => {
  const server = await startServer({ passwordMinLength: 12, passwordRequire: 'digit,symbol' });
  const { press, submit, sees, reaches, control } = await openDevice(`${server.url}/auth`);
  await reaches('Sign in');
  expect(await control('Sign in with a passkey').count()).toBe(0);
  await press('Create an account');
  await sees('At least 12 characters, with a digit and a symbol.');
  await submit({ Email: freshEmail(), Password: PASSWORD }, 'Create account');
  await sees('Passkeys need a name, such as localhost');
});

test('a page opened at another address than PUBLIC_URL leads there', async () => {
  const server = await startOnLocalhost();
  const { press, reaches } = await openDevice(`${server.url.replace('localhost', '127.0.0.1')}/auth`);
  await press(server.url);
  await reaches('Sign in');
});
