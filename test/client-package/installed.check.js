// Run by scripts/try-client-package.js, in a folder where the client is installed.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { renderToString } from 'react-dom/server';
import { app, handler } from './app.js';

test('the React entry renders on a server', () => {
  assert.equal(renderToString(app), '<p>signed-out</p>');
});

test('the server entry handles a Request', async () => {
  const response = await handler(new Request('http://localhost:3000'));
  assert.equal((await response.json()).status, 'signed-out');
});
