import { expect, test } from '@jest/globals';
import { Client } from '../support/client.js';
import { countQueries } from '../support/count-queries.js';
import { startServer } from '../support/server.js';

const server = await startServer();
const ada = await server.signUp({ name: 'Ada', teamName: 'Engines' });
const teammate = await server.signUpInto(ada.teamId!, 'VIEWER');
const stranger = await server.signUp();
const admin = await server.signUpAs('ADMIN');

const ENTITIES = `query ($keys: [_Any!]!) {
  _entities(representations: $keys) { ... on User { id name email role } ... on Team { id name } }
}`;
const subgraph = ({ token }: Client) => new Client(`${server.url}/auth/graphql`, token);
const user = (id: string) => ({ __typename: 'User', id });

test.each([
  ['a guest', server.guest, { name: null, email: null, role: null }, null],
  ['a stranger', stranger, { name: 'Ada', email: null, role: null }, null],
  ['a teammate', teammate, { name: 'Ada', email: ada.email, role: null }, 'Engines'],
  ['the user', ada, { name: 'Ada', email: ada.email, role: 'USER' }, 'Engines'],
  ['an ADMIN', admin, { name: 'Ada', email: ada.email, role: 'USER' }, 'Engines'],
])('_entities shows %s what any other path would', async (_, caller, fields, teamName) => {
  const keys = [{ ...user(ada.id), role: 'ADMIN' }, user('nobody'), { __typename: 'Team', id: ada.teamId }];
  expect((await subgraph(caller).send(ENTITIES, { keys })).data._entities).toEqual([
    { id: ada.id, ...fields },
    null,
    { id: ada.teamId, name: teamName },
  ]);
});

test('entities are loaded in one batch', async () => {
  const keys = [ada, teammate, stranger, admin].map(({ id }) => user(id));
  expect(await countQueries(/FROM .users/, () => subgraph(admin).run(ENTITIES, { keys }))).toBe(1);
});

test('a wrong representation fails alone, and too many are refused', async () => {
  const { data, errors } = await subgraph(ada).send(ENTITIES, {
    keys: [{ __typename: 'Session', id: ada.sessionId }, 'text', user(ada.id)],
  });
  expect(data._entities).toMatchObject([null, null, { id: ada.id }]);
  expect(errors?.map(({ extensions }) => extensions.code)).toEqual(['BAD_USER_INPUT', 'BAD_USER_INPUT']);
  expect(await subgraph(ada).code(ENTITIES, { keys: Array(2001).fill(user(ada.id)) })).toBe('LIMIT_EXCEEDED');
});
