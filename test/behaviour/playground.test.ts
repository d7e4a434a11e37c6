import { expect, test } from '@jest/globals';
import { startServer } from '../support/server.js';

const BROWSER = 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8';

const server = await startServer();
const get = (path: string, headers = {}) => fetch(server.url + path, { headers });

/** The paths of the page's script and style sheet, as a browser at `prefix + path` resolves them. */
async function assetsOf(path: string, prefix = '') {
  const html = await (await get(path, { accept: BROWSER })).text();
  const links = [...html.matchAll(/(?:src|href)="(?!data:)([^"]+)"/g)];
  return links.map(([, link]) => new URL(link, server.url + prefix + path).href.slice(server.url.length));
}

test.each(['/graphql', '/auth/graphql'])('a browser gets the playground at %s', async (path) => {
  const { headers } = await get(path, { accept: BROWSER });
  expect(headers.get('content-type')).toBe('text/html; charset=utf-8');
  expect(headers.get('vary')).toContain('accept');
  expect(headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(headers.get('content-security-policy')).not.toMatch(/https?:|\*|unsafe-eval/);
  expect(await assetsOf(path, '/prefix')).toEqual([
    expect.stringMatching(/^\/prefix\/auth\/playground\/main-\w+\.css$/),
    expect.stringMatching(/^\/prefix\/auth\/playground\/main-\w+\.js$/),
  ]);
});

test.each([
  '*/*',
  'application/json',
  'application/json, text/html',
  'text/html;q=0.5, application/graphql-response+json',
  'text/html;q=0, */*',
  'text/html, */*',
])('a GET with a query and "Accept: %s" is GraphQL', async (accept) => {
  const answer = await get('/graphql?query={__typename}', { accept });
  expect(await answer.json()).toEqual({ data: { __typename: 'Query' } });
});

test('assets are compressed as the client allows, and cached', async () => {
  const [, script] = await assetsOf('/graphql');
  const plain = await get(script, { 'accept-encoding': 'identity' });
  const text = await plain.text();
  expect(plain.headers.get('content-encoding')).toBeNull();
  expect(plain.headers.get('content-type')).toBe('text/javascript; charset=utf-8');
  expect(plain.headers.get('cache-control')).toContain('immutable');

  for (const [accepted, encoding] of [
    ['gzip, br', 'br'],
    ['gzip, br;q=0', 'gzip'],
  ]) {
    const packed = await get(script, { 'accept-encoding': accepted });
    expect(packed.headers.get('content-encoding')).toBe(encoding);
    expect(Number(packed.headers.get('content-length'))).toBeLessThan(text.length / 2);
    expect((await packed.text()) === text).toBe(true);
    const again = await get(script, {
      'accept-encoding': accepted,
      'if-none-match': packed.headers.get('etag'),
    });
    expect(again.status).toBe(304);
  }
});

test('the licences of the bundled packages are served beside them', async () => {
  const answer = await get('/auth/playground/third-party-notices.txt');
  expect(answer.headers.get('cache-control')).toBe('no-cache');
  const notices = await answer.text();
  for (const name of ['graphiql', 'react', 'monaco-editor', 'graphql-ws'])
    expect(notices).toMatch(new RegExp(`^${name} \\S+ \\(MIT\\)\\s[^=]*Copyright`, 'm'));
});

test.each(['missing.js', '..%2F..%2Findex.js', ''])('"%s" is no asset', async (file) => {
  expect((await get(`/auth/playground/${file}`)).status).toBe(404);
});

test('with the playground off there is no page and no asset', async () => {
  const [, script] = await assetsOf('/graphql');
  const { url } = await startServer({ playground: false });
  const page = await fetch(`${url}/graphql`, { headers: { accept: BROWSER } });
  expect(page.headers.get('content-type')).toContain('json');
  expect((await fetch(url + script)).status).toBe(404);
});
