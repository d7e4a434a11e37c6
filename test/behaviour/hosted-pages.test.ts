import { expect, test } from '@jest/globals';
import { escapeHtml } from '../../src/escape-html.js';
import { PAGE_NAMES } from '../../src/http/pages/page-config.js';
import { startServer } from '../support/server.js';

const server = await startServer({ frontendOrigins: 'https://app.example.com' });
const marked = await startServer({
  appName: '<b>Acme',
  appUrl: 'https://app.example.com',
  languages: { en: { 'signpost.missing': '<b>Lost', 'common.needsScript': '<b>No script' } },
});

test.each(PAGE_NAMES)(
  '%s has strict headers, and neither a form, an inline script nor the token',
  async (page) => {
    const response = await fetch(`${server.url}/auth/${page}?token=mailed-secret`);
    const policy = response.headers.get('content-security-policy');
    expect(policy?.split('; ')).toEqual(
      expect.arrayContaining([
        "default-src 'none'",
        "script-src 'self'",
        "form-action 'none'",
        "frame-ancestors 'none'",
      ]),
    );
    expect(policy).not.toMatch(page === 'account' ? /unsafe/ : /unsafe|http/);
    expect(response.headers.get('referrer-policy')).toBe('no-referrer');
    expect(response.headers.get('cache-control')).toBe('no-store');
    expect(await response.text()).not.toMatch(
      /<form|<script(?![^>]* (src=|type="application\/json"))|mailed-secret/,
    );
  },
);

test.each([
  ['https://app.example.com/a?b="><script>', 200],
  ['/orders', 200],
  ['https://app.example.com.example.org/', 400],
  ['//example.org', 400],
  ['/\\example.org', 400],
  ['javascript:alert(1)', 400],
])('redirectTo=%s is answered with %d', async (target, status) => {
  const response = await fetch(`${server.url}/auth/sign-in?redirectTo=${encodeURIComponent(target)}`);
  expect(response.status).toBe(status);
  expect(await response.text()).not.toMatch(/<script>|example\.org|javascript:/);
});

test('redirectTo may be given only once', async () => {
  expect((await fetch(`${server.url}/auth/sign-in?redirectTo=/a&redirectTo=/b`)).status).toBe(400);
});

test.each([
  ['/', 'text/html', 200, 'text/html'],
  ['/"><b>', 'text/html,*/*;q=0.8', 404, 'text/html'],
  ['/100%', 'text/html', 404, 'text/html'],
  ['/100%', '*/*', 400, 'application/json'],
  ['/', '*/*', 404, 'application/json'],
])('%s, asked for as %s, is answered with %d in %s', async (path, accept, status, type) => {
  const response = await fetch(server.url + path, { headers: { accept } });
  expect([response.status, response.headers.get('content-type')]).toEqual([status, `${type}; charset=utf-8`]);
  expect(await response.text()).not.toContain('<b>');
});

test.each(['/', '/nowhere', '/auth/sign-in'])(
  "the app's name and the operator's lines stay text at %s",
  async (path) => {
    const html = await (await fetch(marked.url + path, { headers: { accept: 'text/html' } })).text();
    expect(html).toContain(escapeHtml('<b>Acme'));
    expect(html).not.toContain('<b>');
  },
);

test('HOSTED_PAGES=off leaves the routes free', async () => {
  const { url } = await startServer({ hostedPages: false });
  expect((await fetch(`${url}/auth/sign-in`)).status).toBe(404);
});

test.each([
  [{ appColor: 'red;}' }, /appColor must be a hex colour/],
  [{ appLogo: 'https://example.com/logo.png' }, /appLogo must be the path of/],
  [{ termsUrl: 'javascript:alert(1)' }, /termsUrl must be an http or https URL/],
  [{ appLogo: 'missing.png' }, /APP_LOGO cannot be read.*missing\.png/],
])('%j stops the start', async (options, message) => {
  await expect(startServer(options)).rejects.toThrow(message);
});
