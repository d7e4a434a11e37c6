// Drives the example over HTTP, and fails if a caller gets more or less than the policies allow.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { GATEHOUSE, withStack } from './stack.js';

await withStack({ PORT: '0', RATE_LIMITS: 'off' }, async ({ url, serviceUrl, folder, env }) => {
  const caller =
    (headers = {}) =>
    async (query) => {
      const response = await fetch(url, {
        method: 'POST',
        headers: { 'content-type': 'application/json', ...headers },
        body: JSON.stringify({ query }),
      });
      return response.json();
    };
  const guest = caller();
  async function signUp(username) {
    const { data } = await guest(`mutation {
      register(input: { username: "${username}", password: "plum orbit lantern 47", teamName: "${username}" }) {
        accessToken user { id } session { team { id } }
      }
    }`);
    const { accessToken, user, session } = data.register;
    const headers = { authorization: `Bearer ${accessToken}` };
    return { id: user.id, teamId: session.team.id, headers, ask: caller(headers) };
  }
  const [ada, bob] = [await signUp('ada'), await signUp('bob')];
  const NOTES = '{ allNotes { totalCount nodes { body } } }';
  const none = { data: { allNotes: { totalCount: 0, nodes: [] } } };
  const mine = { data: { allNotes: { totalCount: 1, nodes: [{ body: 'Mine' }] } } };

  const made = await ada.ask(
    'mutation { createNote(input: { note: { body: "Mine" } }) { note { id nodeId ownerId teamId } } }',
  );
  const { note } = made.data.createNote;
  assert.deepEqual([note.ownerId, note.teamId], [ada.id, ada.teamId]);
  assert.deepEqual(await ada.ask(NOTES), mine);
  assert.deepEqual(await bob.ask(NOTES), none);
  assert.deepEqual(await bob.ask(`{ node(nodeId: "${note.nodeId}") { nodeId } }`), { data: { node: null } });
  assert.equal((await guest(NOTES)).errors[0].extensions.code, 'UNAUTHENTICATED');

  const posing = caller({ ...bob.headers, 'x-user-id': ada.id, 'x-team-id': ada.teamId, 'x-role': 'ADMIN' });
  assert.deepEqual(await posing(NOTES), none);
  const forged = await bob.ask(
    `mutation { createNote(input: { note: { body: "Forged", ownerId: "${ada.id}" } }) { note { id } } }`,
  );
  assert.match(forged.errors[0].message, /row-level security/);
  const deleted = await bob.ask(`mutation { deleteNoteById(input: { id: ${note.id} }) { note { id } } }`);
  assert.deepEqual(deleted.data, { deleteNoteById: null });
  assert.deepEqual(await ada.ask(NOTES), mine);

  const author = await ada.ask(
    'mutation { createAuthor(input: { user: { bio: "Hi" } }) { user { nodeId } } }',
  );
  const { nodeId } = author.data.createAuthor.user;
  assert.deepEqual(
    await bob.ask(`{ me { __typename } node(nodeId: "${nodeId}") { __typename ...on Author { bio } } }`),
    {
      data: { me: { __typename: 'User' }, node: { __typename: 'Author', bio: 'Hi' } },
    },
  );
  const hidden = await ada.ask(
    `mutation { deleteUserById(input: { id: "${ada.id}" }) { clientMutationId } }`,
  );
  assert.equal(hidden.errors[0].extensions.code, 'GRAPHQL_VALIDATION_FAILED');

  const { stdout } = await promisify(execFile)(
    process.execPath,
    [GATEHOUSE, 'init', serviceUrl, '--output', '-'],
    {
      cwd: folder,
      env,
    },
  );
  assert.match(stdout, /^ +User: AppUser$/m);
  assert.match(stdout, /# Note: '@ownedBy\(user: "ownerId", team: "teamId"\)'/);
});
console.log('The PostGraphile example works.');
