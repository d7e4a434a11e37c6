import { expect, test } from '@jest/globals';
import { createElement, type ReactElement } from 'react';
import { renderToString } from 'react-dom/server';
import { createAuthClient, type AuthState } from '../../src/client/index.js';
import { AuthProvider, Can, RequireAuth } from '../../src/client/react.js';

// A relative URL, which only a browser can resolve.
const client = createAuthClient({ url: '/' });
const editor = { status: 'signed-in', user: { role: 'EDITOR' }, scopes: ['write'] } as AuthState;
const guest: AuthState = { status: 'signed-out' };

const render = (element: ReactElement, initialState?: AuthState, using = client) =>
  renderToString(createElement(AuthProvider, { client: using, initialState }, element));

test.each([
  [undefined, {}, 'wait'],
  [guest, {}, 'wait'],
  [guest, { signedOut: 'sign in' }, 'sign in'],
  [guest, { signedOut: null }, ''],
  [editor, {}, 'inside'],
  [editor, { role: 'ADMIN' }, 'no entry'],
  [editor, { role: ['EDITOR', 'ADMIN'], scope: 'write' }, 'inside'],
])('on a server, RequireAuth for %j with %j shows %j', (state, props, html) => {
  const guard = createElement(RequireAuth, { loading: 'wait', forbidden: 'no entry', ...props }, 'inside');
  expect(render(guard, state)).toBe(html);
});

test('Can shows nothing until the session is known', () => {
  const check = createElement(Can, { scope: 'write', fallback: 'no' }, 'yes');
  expect([undefined, guest, editor].map((state) => render(check, state))).toEqual(['', 'no', 'yes']);
});

test('a server never renders the state of the client, which all its users share', () => {
  const used = { ...client, getState: () => editor };
  expect(render(createElement(Can, { fallback: 'no' }, 'yes'), guest, used)).toBe('no');
});

test('a missing provider is named', () => {
  expect(() => renderToString(createElement(Can))).toThrow('<AuthProvider>');
});

test('signInUrl needs no location', () => {
  const { signInUrl } = createAuthClient({ url: 'http://localhost:4000/' });
  expect(signInUrl()).toBe('http://localhost:4000/auth/sign-in');
  expect(signInUrl('http://localhost:3000/?a&b')).toBe(
    'http://localhost:4000/auth/sign-in?redirectTo=http%3A%2F%2Flocalhost%3A3000%2F%3Fa%26b',
  );
});
