import { expect, test } from '@jest/globals';
import { auditServer } from 'graphql-http';
import { CreateTeam, Register } from '../generated/operations.js';
import { freshEmail, PASSWORD } from '../support/person.js';
import { startServer } from '../support/server.js';
import { usesServices } from '../support/stores.js';

const server = await startServer();
const post = (body: string, type = 'application/json') =>
  fetch(server.guest.endpoint, { method: 'POST', headers: { 'content-type': type }, body });

test.each(['/graphql', '/auth/graphql'])(
  '%s meets every MUST and SHOULD of the graphql-http audit',
  async (path) => {
    const results = (await auditServer({ url: server.url + path, fetchFn: fetch })).filter(
      ({ name }) => !name.startsWith('MAY'),
    );
    expect(results.length).toBeGreaterThan(30);
    expect(results.filter(({ status }) => status !== 'ok').map(({ name }) => name)).toEqual([]);
  },
);

test('a broken request gets a GraphQL error that names the cause', async () => {
  const answers = [
    await post('{'),
    await post('{"query":"{ me { id } }"}', 'text/plain'),
    await post(`"${'x'.repeat(2 ** 20)}"`),
  ];
  const described = await Promise.all(
    answers.map(async (answer) => [answer.status, (await answer.json()).errors[0].extensions.code]),
  );
  expect(described).toEqual([
    [400, 'BAD_REQUEST'],
    [415, 'BAD_REQUEST'],
    [413, 'LIMIT_EXCEEDED'],
  ]);
  expect(await server.guest.refusal(CreateTeam, {} as never)).toEqual({
    code: 'BAD_USER_INPUT',
    field: 'name',
  });
});

test.each([
  ['data', 'query Mine { me { id } }', {}],
  ['a refusal', '{ users { nextCursor } me { id } }', {}],
  ['a wrong variable', 'query ($id: ID!) { user(id: $id) { id } }', { variables: { id: true } }],
  ['variables that are no map', '{ me { name } }', { variables: [] }],
  ['another operation name', 'query Named { me { id } }', { operationName: 'Other' }],
])('a repeated query, which skips Apollo Server, gets the same answer: %s', async (_, query, rest) => {
  const { token } = await server.signUp();
  for (const accept of ['application/json', 'application/graphql-response+json, application/json;q=0.9']) {
    const headers = { accept, 'content-type': 'application/json', authorization: `Bearer ${token}` };
    const ask = async (text: string, more: object) => {
      const response = await fetch(server.guest.endpoint, {
        method: 'POST',
        headers,
        body: JSON.stringify({ query: text, ...more }),
      });
      return [response.status, response.headers.get('content-type'), await response.json()];
    };
    const [unseen, seen] = [`${query} # first ${accept}`, `${query} # again ${accept}`];
    await ask(seen, { variables: { id: 'x' } });
    expect(await ask(seen, rest)).toEqual(await ask(unseen, rest));
  }
});

test('a subscription by POST is sent to the socket, and a misspelt input does not echo its password', async () => {
  expect(await (await server.signUp()).refusal('subscription { sessionEnded { code } }')).toEqual({
    code: 'BAD_USER_INPUT',
    field: 'query',
  });
  const { errors } = await server.guest.send(Register, {
    input: { password: PASSWORD, emial: 'a@example.com' },
  } as never);
  expect(errors?.[0].message).toMatch(
    /^Variable "\$input" got an invalid value; Field "emial" is not defined/,
  );
});

test('the health routes report each store', async () => {
  expect(await (await fetch(`${server.url}/health/live`)).json()).toEqual({ status: 'ok' });
  expect(await (await fetch(`${server.url}/health/ready`)).json()).toEqual({
    status: 'ok',
    database: 'up',
    redis: usesServices ? 'up' : 'off',
  });
});

test('an unexpected error is masked, logged under the request id, and undoes its transaction', async () => {
  const broken = await startServer();
  await broken.stores.sql('ALTER TABLE memberships RENAME COLUMN role TO misplaced');
  const response = await broken.guest.post(Register, {
    input: { email: freshEmail(), password: PASSWORD, teamName: 'Engines' },
  });
  const requestId = response.headers.get('x-request-id');

  const { errors } = await response.json();
  expect(errors).toEqual([
    {
      message: 'Something went wrong on our side.',
      locations: expect.anything(),
      path: ['register'],
      extensions: { code: 'INTERNAL_SERVER_ERROR', requestId },
    },
  ]);
  expect(broken.logs).toContainEqual(
    expect.objectContaining({
      level: 'error',
      requestId,
      error: expect.objectContaining({ message: expect.stringContaining('role') }),
    }),
  );
  expect([
    await broken.stores.sql('SELECT id FROM users'),
    await broken.stores.sql('SELECT id FROM teams'),
  ]).toEqual([[], []]);
});
