import { EventEmitter, on } from 'node:events';
import { describe, expect, test } from '@jest/globals';
import { decodeJwt } from 'jose';
import { createVerifier } from '../../src/verifier/index.js';
import { ChangeMemberRole, CreateApiKey, Logout, UpdateTeam } from '../generated/operations.js';
import { Client } from '../support/client.js';
import { eventually } from '../support/clock.js';
import { entry, startGateway } from '../support/gateway.js';
import { startService, subgraph } from '../support/graphql-service.js';
import { openSocket } from '../support/socket.js';

/** A service whose one query gives the Authorization header that it got. */
const echo = (name: string) =>
  startService(
    name,
    subgraph(`type Query { ${name}: String } type Subscription { ${name}: String }`, {
      Query: { [name]: (_root: unknown, _args: unknown, { headers }: Client) => headers.authorization },
      Subscription: { [name]: { subscribe: () => on(new EventEmitter(), 'never') } },
    }),
  );
const [orders, billing, usual, keyed, basic] = await Promise.all(
  ['orders', 'billing', 'usual', 'keyed', 'basic'].map(echo),
);
const server = await startGateway([], {
  defaultAccess: 'public',
  services: [
    entry(orders, { audience: 'orders' }),
    entry(billing, { audience: 'billing' }),
    entry(usual),
    entry(keyed, { authorization: 'Bearer service-key' }),
    entry(basic, { headers: { Authorization: 'Basic YTpi' } }),
  ],
});

const tokensOf = async (caller: Client) => {
  const headers: Record<string, string> = await caller.run('{ orders billing usual }');
  return Object.values(headers).map((header) => header.slice('Bearer '.length));
};

describe('a fixed authorization', () => {
  test("takes the place of the caller's token, for guests too", async () => {
    for (const caller of [server.guest, await server.signUp()])
      expect(await caller.run('{ keyed basic }')).toEqual({
        keyed: 'Bearer service-key',
        basic: 'Basic YTpi',
      });
  });

  test('does so on a stream', async () => {
    keyed.takeQueries();
    openSocket(await server.signUp()).subscribe('subscription { keyed }');
    await eventually(() => expect(keyed.requests).toHaveLength(1));
    expect([keyed.requests[0].headers.authorization, keyed.connectionParams?.authorization]).toEqual(
      Array(2).fill('Bearer service-key'),
    );
  });
});

describe("a token for a service's own audience", () => {
  const verifier = createVerifier({ url: server.url, audience: 'orders', checkSession: true });

  test('is good at that service only, and is signed once', async () => {
    const ada = await server.signUp();
    const [forOrders, ...others] = await tokensOf(ada);
    expect([forOrders, ...others].map((token) => decodeJwt(token).aud)).toEqual([
      'orders',
      'billing',
      'gatehouse',
    ]);
    expect(await verifier.verify(forOrders)).toMatchObject({ sub: ada.id, role: 'USER' });
    for (const token of others)
      await expect(verifier.verify(token)).rejects.toMatchObject({ code: 'INVALID_TOKEN' });
    expect(await tokensOf(ada)).toEqual([forOrders, ...others]);
  });

  test('is no good at Gatehouse, even once Gatehouse has checked it', async () => {
    const ada = await server.signUp();
    const [token] = await tokensOf(ada);
    await verifier.verify(token);
    for (const path of ['/graphql', '/auth/graphql'])
      expect(await new Client(server.url + path, token).code('{ me { id } }')).toBe('INVALID_TOKEN');
    expect(await ada.withToken(token).run(Logout)).toEqual({ logout: false });
  });

  test('is checked against the live session or key', async () => {
    const owner = await server.signUp({ teamName: 'Engines' });
    const teamId = owner.teamId!;
    const ada = await server.signUpInto(teamId, 'MANAGER');
    const { secret } = (await ada.run(CreateApiKey, { name: 'Script', scopes: [] })).createApiKey;
    const tokens = [(await tokensOf(ada))[0], (await tokensOf(ada.withToken(secret)))[0]];
    const roles = () => Promise.all(tokens.map(async (token) => (await verifier.verify(token)).team_role));

    await owner.run(ChangeMemberRole, { teamId, userId: ada.id, role: 'VIEWER' });
    expect(await roles()).toEqual(['VIEWER', 'VIEWER']);
    expect(decodeJwt((await tokensOf(ada))[0]).team_role).toBe('VIEWER');
    await owner.run(UpdateTeam, { teamId, input: { require2FA: true } });
    expect(await roles()).toEqual([undefined, undefined]);
    await ada.run(Logout);
    await expect(verifier.verify(tokens[0])).rejects.toMatchObject({ code: 'SESSION_EXPIRED' });
  });

  test("cannot have Gatehouse's audience", async () => {
    const services = [entry(orders, { audience: 'gatehouse' })];
    await expect(startGateway([], { services })).rejects.toThrow('must differ from TOKEN_AUDIENCE');
  });
});
