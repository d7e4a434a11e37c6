import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import { composeServices } from '@theguild/federation-composition';
import { parse } from 'graphql';
import { runCli } from '../support/cli.js';
import { Client } from '../support/client.js';
import { eventually } from '../support/clock.js';
import { errorsOf, writeConfig } from '../support/gateway.js';
import { link, startService, subgraph, type TestService } from '../support/graphql-service.js';
import { PASSWORD } from '../support/person.js';
import { startServer } from '../support/server.js';

const HAS_ROLE =
  'directive @hasRole(role: String, teamRole: String, teamArg: String) on OBJECT | INTERFACE | FIELD_DEFINITION';
const TYPES = `${HAS_ROLE}
  type User @key(fields: "id") { id: ID!  points: Int @authenticated }
  type Query { prices: Int @authenticated  margin: Int @hasRole(role: "ADMIN") }`;
const LOSING = `${link('@key', '@authenticated')} ${TYPES}`;
const KEEPING = `${link('@key', '@authenticated', '@composeDirective')}
  extend schema @link(url: "https://gatehouse.invalid/guards/v1.0", import: ["@hasRole"]) @composeDirective(name: "@hasRole")
  ${TYPES}`;

let shop: TestService;
let ownSdl: string;

function compose(sdls: Record<string, string>, url = shop.url) {
  const { errors, supergraphSdl } = composeServices(
    Object.entries(sdls).map(([name, sdl]) => ({ name, url, typeDefs: parse(sdl) })),
  );
  expect(errors).toBeUndefined();
  return supergraphSdl!;
}

const configOf = (sdl: string, config: object = {}) =>
  writeConfig(
    { supergraph: './supergraph.graphql', defaultAccess: 'public', ...config },
    { 'supergraph.graphql': sdl },
  );
const warningsOf = ({ logs }) => logs.filter(({ level }) => level === 'warn').map(({ message }) => message);

beforeAll(async () => {
  shop = await startService(
    'shop',
    subgraph(LOSING, { Query: { prices: () => 5, margin: () => 2 }, User: { points: () => 10 } }),
  );
  const { url } = await startServer();
  ownSdl = (await new Client(`${url}/auth/graphql`).run('{ _service { sdl } }'))._service.sdl;
});

test('it is served with its guards, and the subgraph named gatehouse runs in this process', async () => {
  const server = await startServer({
    gatewayConfig: configOf(compose({ shop: KEEPING, gatehouse: ownSdl })),
  });
  const { register } = await server.guest.run(
    `mutation { register(input: { username: "ada", password: "${PASSWORD}" }) { accessToken user { username points } } }`,
  );
  expect(register.user).toEqual({ username: 'ada', points: 10 });
  const result = await server.guest.withToken(register.accessToken).send('{ prices margin me { role } }');
  expect(result.data).toEqual({ prices: 5, margin: null, me: { role: 'USER' } });
  expect(errorsOf(result)).toEqual(['margin FORBIDDEN']);
  expect(await server.guest.code('{ prices }')).toBe('UNAUTHENTICATED');
  expect(warningsOf(server)).toEqual([]);
});

test('guards lost for want of @composeDirective are warned of, and gatehouse rules shows what is enforced', async () => {
  const gatewayConfig = configOf(compose({ shop: LOSING }));
  const warning =
    /lost these guards of "shop", which are NOT enforced: Query.margin @hasRole\. .*@composeDirective/;
  expect(warningsOf(await startServer({ gatewayConfig }))).toEqual([expect.stringMatching(warning)]);
  const { status, stdout, stderr } = await runCli(['rules'], { gatewayConfig });
  expect([status, stderr]).toEqual([0, expect.stringMatching(warning)]);
  expect(stdout).toMatch(/^Query.margin +public\nQuery.prices +signed in$/m);
});

test('a lost guard can be put back under rules', async () => {
  const rules = { 'Query.margin': '@hasRole(role: "ADMIN")' };
  const server = await startServer({ gatewayConfig: configOf(compose({ shop: LOSING }), { rules }) });
  expect(await server.guest.code('{ margin }')).toBe('UNAUTHENTICATED');
  expect(warningsOf(server)).toEqual([]);
});

test('a weaker guard of the same name does not pass for the lost one', async () => {
  const rules = { 'Query.margin': '@hasRole(role: "USER")' };
  const server = await startServer({ gatewayConfig: configOf(compose({ shop: LOSING }), { rules }) });
  expect(warningsOf(server)).toEqual([expect.stringContaining('NOT enforced: Query.margin @hasRole')]);
});

test("one subgraph's @public on Query does not open the root fields of another", async () => {
  const open = `${link('@composeDirective')}
    extend schema @link(url: "https://gatehouse.invalid/guards/v1.0", import: ["@public"]) @composeDirective(name: "@public")
    directive @public on OBJECT | FIELD_DEFINITION
    type Query @public { motto: String }`;
  const sdl = compose({ shop: LOSING, open });
  expect(sdl).toMatch(/type Query[^{]*@public/);
  const { guest } = await startServer({ gatewayConfig: configOf(sdl, { defaultAccess: 'authenticated' }) });
  expect(await guest.code('{ margin }')).toBe('UNAUTHENTICATED');
});

test("a subgraph's misspelt guard is warned of", async () => {
  const sdl = `${link('@key')} directive @Auth on FIELD_DEFINITION type Query { it: Int @Auth }`;
  const careless = await startService('shop', subgraph(sdl));
  const server = await startServer({ gatewayConfig: configOf(compose({ shop: sdl }, careless.url)) });
  expect(warningsOf(server)).toEqual([expect.stringMatching(/^"shop" has @Auth, .* Did you mean @auth/)]);
});

test('a subgraph that does not tell its SDL is warned of too', async () => {
  const silent = await startService('shop', shop.schema);
  await silent.stop();
  const server = await startServer({ gatewayConfig: configOf(compose({ shop: LOSING }, silent.url)) });
  expect(warningsOf(server)).toContainEqual(
    expect.stringMatching(/"shop" did not give its SDL.*@composeDirective/),
  );
});

test('the file is read again, and "subgraphs" gives an address that it lacks', async () => {
  const gatewayConfig = configOf(compose({ shop: LOSING }, ''), {
    pollInterval: '100ms',
    subgraphs: [{ name: 'shop', url: shop.url }],
  });
  const { guest } = await startServer({ gatewayConfig });
  expect(await guest.run('{ margin }')).toEqual({ margin: 2 });
  writeFileSync(join(dirname(gatewayConfig), 'supergraph.graphql'), compose({ shop: KEEPING }, ''));
  await eventually(async () => expect(await guest.code('{ margin }')).toBe('UNAUTHENTICATED'));
});

test.each([
  [
    '@policy',
    () => compose({ shop: `${link('@policy')} type Query { it: Int @policy(policies: [["a"]]) }` }),
    'Query.it @policy',
  ],
  [
    'an unknown security feature',
    () =>
      compose({ shop: LOSING }).replace(
        /^\s*schema/,
        'schema @link(url: "https://example.com/vault/v1.0", for: SECURITY)',
      ),
    'needs https://example.com/vault/v1.0, which Gatehouse cannot enforce',
  ],
  [
    '@context',
    () =>
      compose({
        shop: `${link('@key', '@context', '@fromContext').replace('2.7', '2.8')}
        type Query { shop: Shop }
        type Shop @key(fields: "id") @context(name: "shop") { id: ID!  currency: String  item: Item }
        type Item @key(fields: "id") { id: ID!  price(currency: String @fromContext(field: "$shop { currency }")): Int }`,
      }),
    'uses @context or @fromContext, which Gatehouse does not support',
  ],
  ['a subgraph with no address', () => compose({ shop: LOSING }, ''), '"shop" has no http or https URL'],
  ['a schema that is no supergraph', () => 'type Query { it: Int }', 'not made by a composer'],
])('%s stops the start', async (_what, sdl, message) => {
  await expect(startServer({ gatewayConfig: configOf(sdl()) })).rejects.toThrow(message);
});
