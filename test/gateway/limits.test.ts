import { expect, test } from '@jest/globals';
import { Client } from '../support/client.js';
import { openEventStream } from '../support/event-stream.js';
import { startGateway } from '../support/gateway.js';
import { plain, startService } from '../support/graphql-service.js';
import { openSocket } from '../support/socket.js';

const service = await startService(
  'tree',
  plain(`type Query { tree: Tree }
    union Thing = Tree | Leaf
    type Leaf { a: Int b: Int }
    type Tree { a: Int b: Int c: Int next: Tree list(first: Int): [Tree] things(first: Int): [Thing] }`),
);
const usual = await startGateway([service], { defaultAccess: 'public' });
const tight = await startGateway([service], {
  defaultAccess: 'public',
  limits: { cost: 102, depth: 3, aliases: 1 },
});

test('by default, pages of 100, 100 and 10 pass, and three of 100 do not', async () => {
  const pages = (last: number) =>
    `{ tree { list(first: 100) { a list(first: 100) { a list(first: ${last}) { a b c next { a b c } } } } } }`;
  expect([await usual.guest.code(pages(10)), await usual.guest.code(pages(100))]).toEqual([
    'OK',
    'LIMIT_EXCEEDED',
  ]);
});

test.each([
  ['{ tree { list(first: 100) { a } } }', '{ tree { list(first: 101) { a } } }', 'the limit is 102'],
  ['{ tree { next { a } } }', '{ tree { next { next { a } } } }', 'at most 3 fields deep'],
  ['{ tree { x: a } }', '{ tree { x: a y: a } }', 'at most 1 aliases'],
  [
    '{ tree { things(first: 50) { ... on Tree { a b } ... on Leaf { a b } } } }',
    '{ tree { things(first: 50) { ... on Tree { a b } ... on Tree { c } } } }',
    'could hold 152 fields',
  ],
])('the file lets %s pass, but no more, by any transport', async (within, beyond, message) => {
  expect(await tight.guest.code(within)).toBe('OK');
  expect((await tight.guest.send(beyond)).errors?.[0].message).toContain(message);
  expect(await openSocket(tight.guest).subscribe(beyond).ended).toBe('LIMIT_EXCEEDED');
  expect(await openEventStream(tight.guest, beyond).ended).toBe('LIMIT_EXCEEDED');
});

test("the file's limits do not hold for Gatehouse's own endpoint, which its pages use", async () => {
  expect(await new Client(`${tight.url}/auth/graphql`).code('{ a: __typename b: __typename }')).toBe('OK');
});
