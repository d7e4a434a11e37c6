import { expect, test } from '@jest/globals';
import { Login, Me } from '../generated/operations.js';
import { startServer } from '../support/server.js';
import { usesServices } from '../support/stores.js';

const metricsToken = 'a-token-for-prometheus';
const server = await startServer({
  metricsToken,
  mailer: { send: () => Promise.reject(new Error('no route')) },
});
const scrape = (url: string, token: string) =>
  fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${token}` } });

test('metrics count what happened, under labels that no caller chose', async () => {
  const ada = await server.signUp();
  await ada.run(Me);
  await ada.code(Login, { input: { email: ada.email, password: 'wrong' } });
  await server.guest.code('query ChosenName { me { id } }');
  await fetch(`${server.url}/chosen-path`);

  const text = await (await scrape(server.url, metricsToken)).text();
  expect(text.split('\n')).toEqual(
    expect.arrayContaining([
      'gatehouse_sign_ins_total{outcome="succeeded"} 1',
      'gatehouse_sign_ins_total{outcome="failed"} 1',
      'gatehouse_refusals_total{code="UNAUTHENTICATED"} 1',
      'gatehouse_request_seconds_count{route="/graphql",status="200"} 4',
      'gatehouse_queue_size{queue="mail"} 1',
      'gatehouse_redis_fallback 0',
      `gatehouse_session_checks_total{source="redis"} ${usesServices ? 2 : 0}`,
    ]),
  );
  expect(text).not.toMatch(new RegExp(`chosen|${ada.id}|${ada.email}`, 'i'));
});

test('metrics need their token, and are off without one', async () => {
  expect([
    (await scrape(server.url, 'wrong')).status,
    (await scrape((await startServer({}, server.stores)).url, metricsToken)).status,
  ]).toEqual([401, 404]);
});

test('every answer has the security headers, and HSTS on https', async () => {
  const secure = await startServer({ publicUrl: 'https://auth.example.com' }, server.stores);
  for (const path of ['/graphql?query={__typename}', '/auth/sign-in', '/nothing']) {
    const headers = Object.fromEntries((await fetch(secure.url + path)).headers);
    expect(headers).toMatchObject({
      'strict-transport-security': 'max-age=31536000',
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'no-referrer',
      'content-security-policy': expect.stringContaining("frame-ancestors 'none'"),
    });
  }
  expect((await fetch(`${server.url}/health/live`)).headers.has('strict-transport-security')).toBe(false);
});
