import { EventEmitter, on } from 'node:events';
import { describe, expect, test } from '@jest/globals';
import { CreateApiKey, Logout, UpdateTeam, UpdateUser } from '../generated/operations.js';
import type { Client } from '../support/client.js';
import { eventually } from '../support/clock.js';
import { SCOPES, teamWithRole } from '../support/custom-roles.js';
import { openEventStream } from '../support/event-stream.js';
import { entry, startGateway } from '../support/gateway.js';
import { startService, subgraph, type TestService } from '../support/graphql-service.js';
import { openSocket } from '../support/socket.js';

const bus = new EventEmitter().setMaxListeners(0);
const notes = await startService(
  'notes',
  subgraph(
    'type Query { note: Int } type Mutation { write: Int } type Subscription { heard(topic: String!): Int }',
    { Subscription: { heard: { subscribe: (_root, { topic }) => on(bus, topic), resolve: () => 1 } } },
  ),
);
const other = await startService('other', subgraph('type Query { other: Int }'));
const identityHeaders = {
  'X-Email': 'user.email',
  'x-role': 'user.role',
  'x-team-id': 'team.id',
  'x-team-role': 'team.role',
  'x-scopes': 'scopes',
};
const FORGED = ['x-user-id', 'x_user_id', 'x-email', 'x-role', 'x-team-id', 'x-scopes'];
const server = await startGateway([], {
  services: [entry(notes, { identityHeaders }), entry(other)],
  identityHeaders: { 'x-user-id': 'user.id' },
  forwardHeaders: [...FORGED, 'x-theme'],
  defaultAccess: 'public',
  scopes: { ...SCOPES, roles: { ...SCOPES.roles, ADMIN: ['tout gérer'] } },
});
const root = await server.signUpAs('ADMIN');

/** The headers of each request since the last call, less those that every request has. */
const takeHeaders = (service: TestService) =>
  service.requests
    .splice(0)
    .map(({ headers }) =>
      Object.fromEntries(Object.entries(headers).filter(([name]) => /^x[-_](?!request-id)/.test(name))),
    );

async function told(caller: Client) {
  await caller.run('{ note }');
  return takeHeaders(notes).at(-1)!;
}

async function verified(email?: string) {
  const person = await server.signUp(email ? { email } : {});
  await server.stores.sql('UPDATE users SET emailVerified = 1 WHERE id = ?', [person.id]);
  return server.signIn(person.email);
}

describe('a service is told', () => {
  test("the file's headers and its own, less the values that the caller lacks", async () => {
    const ada = await server.signUp();
    expect(await told(ada)).toEqual({ 'x-user-id': ada.id, 'x-role': 'USER', 'x-scopes': 'profile' });
    await ada.run('{ other }');
    expect(takeHeaders(other)).toEqual([{ 'x-user-id': ada.id }]);
  });

  test('the team, with the scopes of a custom role or an API key', async () => {
    const { ada, teamId, give } = await teamWithRole(server);
    const inTeam = { 'x-team-id': teamId, 'x-team-role': 'MEMBER' };
    expect(await told(ada)).toMatchObject({ ...inTeam, 'x-scopes': 'invoices profile read' });
    await give('MEMBER');
    expect(await told(ada)).toMatchObject({ ...inTeam, 'x-scopes': 'profile read' });
    const { createApiKey } = await ada.run(CreateApiKey, { name: 'Script', scopes: ['read', 'made-up'] });
    expect(await told(ada.withToken(createApiKey.secret))).toMatchObject({ ...inTeam, 'x-scopes': 'read' });
  });

  test('text outside ASCII in percent-encoding, so that no two values meet', async () => {
    expect((await told(await verified('josé+李@example.com')))['x-email']).toBe(
      'jos%C3%A9+%E6%9D%8E@example.com',
    );
    expect((await told(await verified('jos%c3%a9@example.com')))['x-email']).toBe(
      'jos%25c3%25a9@example.com',
    );
    expect((await told(root))['x-scopes']).toBe('profile tout%20g%C3%A9rer');
  });

  test('the present rights, whatever the token says', async () => {
    const { ada, owner, teamId, give } = await teamWithRole(server);
    await give('VIEWER');
    expect(await told(ada)).toMatchObject({ 'x-team-role': 'VIEWER', 'x-scopes': 'profile' });
    await owner.run(UpdateTeam, { teamId, input: { require2FA: true } });
    expect(Object.keys(await told(ada)).sort()).toEqual(['x-role', 'x-scopes', 'x-user-id']);
    await ada.run(Logout);
    expect(await told(ada)).toEqual({});
  });

  test('at each mutation, the rights that the ones before it have left', async () => {
    const admin = await server.signUpAs('ADMIN');
    await admin.run(
      'mutation ($id: ID!) { a: write updateUser(id: $id, input: { role: "USER" }) { id } b: write logout c: write }',
      { id: admin.id },
    );
    expect(takeHeaders(notes).map((headers) => headers['x-role'])).toEqual(['ADMIN', 'USER', undefined]);
  });
});

describe("a client's header of such a name", () => {
  const forged = { ...Object.fromEntries(FORGED.map((name) => [name, 'forged'])), 'x-theme': 'dark' };

  test('reaches no service, by HTTP, socket or SSE, from a guest or a user', async () => {
    const ada = await server.signUp();
    for (const caller of [server.guest, server.guest.withToken('nonsense'), ada]) {
      const forger = caller.withHeaders(forged);
      const params = { ...forged, headers: forged, authorization: caller.token ?? undefined };
      const socket = openSocket(forger, { connectionParams: params });
      await forger.run('{ note other }');
      await socket.subscribe('{ note other }').ended;
      const stream = socket.subscribe('subscription { heard(topic: "forged") }');
      const events = openEventStream(forger, 'subscription { heard(topic: "forged") }');
      await eventually(() => expect(notes.requests).toHaveLength(4));
      stream.stop();
      events.stop();

      const seen = [...takeHeaders(notes), ...takeHeaders(other)];
      expect(seen.map((headers) => headers['x-theme'])).toEqual(Array(6).fill('dark'));
      expect(seen.map((headers) => headers['x-user-id'])).toEqual(
        Array(6).fill(caller === ada ? ada.id : undefined),
      );
      expect(JSON.stringify([seen, notes.connectionParams])).not.toContain('forged');
    }
  });

  test('is warned of, if forwardHeaders lists it', () => {
    expect(server.logs.flatMap(({ header }) => header ?? [])).toEqual(FORGED);
  });
});

describe('a stream ends once its headers overstate', () => {
  async function listen(caller: Client, topic: string) {
    const stream = openSocket(caller).subscribe(`subscription { heard(topic: "${topic}") }`);
    await eventually(() => expect(bus.listenerCount(topic)).toBe(1));
    return { ...stream, headers: takeHeaders(notes).at(-1) };
  }

  test('an address', async () => {
    const ada = await verified();
    const { events, ended, headers } = await listen(ada, 'address');
    expect(headers).toMatchObject({ 'x-email': ada.email });
    await root.run(UpdateUser, { id: ada.id, input: { name: 'Ada' } });
    bus.emit('address');
    await eventually(() => expect(events).toHaveLength(1));

    await root.run(UpdateUser, { id: ada.id, input: { email: `new-${ada.email}` } });
    bus.emit('address');
    expect(await ended).toBe('TOKEN_EXPIRED');
    expect(events.filter(({ data }) => data)).toHaveLength(1);
  });

  test("a custom role's scope", async () => {
    const { ada, update } = await teamWithRole(server);
    const { ended } = await listen(ada, 'scope');
    await update({ scopes: [] });
    expect(await ended).toBe('TOKEN_EXPIRED');
  });
});
