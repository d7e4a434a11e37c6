import { writeFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { parseSettings } from '../../src/config/settings.js';
import { readGatewayConfig } from '../../src/gateway/config.js';
import { policyOf } from '../../src/wiring/foundation.js';
import { writeConfig } from '../support/gateway.js';

const SERVICES = 'services:\n  - name: shop\n    url: http://127.0.0.1:4001/graphql\n';
const read = (path: string) => readGatewayConfig(path, policyOf(parseSettings({})));

test.each([
  [`${SERVICES}defaultAcess: public`, 'line 4: defaultAcess is not a known key'],
  [`${SERVICES}    timout: 2s`, 'line 4: services.0.timout is not a known key'],
  [`${SERVICES}rule:\n  Query.a: '@auth'`, 'line 4: rule is not a known key'],
  [`${SERVICES}    timeout: 500`, 'line 4: services.0.timeout must be a duration with its unit'],
  [`${SERVICES}defaultAccess: open`, 'line 4: defaultAccess must be one of authenticated, public'],
  [`${SERVICES}rules:\n  Query.a: @auth`, /line 5: .*Put the rule in quotes/],
  [`${SERVICES}rules:\n  Query.a: ADMIN`, 'line 5: rules.Query.a must be one or more guards'],
  [`${SERVICES}rules:\n  Query.a:`, 'line 5: rules.Query.a must be one or more guards'],
  [`${SERVICES}rules:\n  Query.a: '@auth'\n  Query.a: '@public'`, 'line 6: Map keys must be unique'],
  [`${SERVICES}rules:\n  Query.a: '@auht'`, 'line 5: rules.Query.a @auht: Gatehouse cannot enforce'],
  [`${SERVICES}waive: Order`, 'line 4: waive must be a list'],
  [`${SERVICES}waive:\n  - Order: it is public`, 'line 5: waive.0 must be a line that gatehouse rules gave'],
  [`${SERVICES}forwardHeaders: [Authorization]`, 'line 4: forwardHeaders must be'],
  [`${SERVICES}badToken: ignore`, 'line 4: badToken must be one of guest, refuse'],
  [`${SERVICES}identityHeaders: { x-id: user.name }`, 'line 4: identityHeaders.x-id must be one of user.id,'],
  [`${SERVICES}identityHeaders: { Cookie: user.id }`, 'identityHeaders.Cookie must be a header name of your'],
  [
    `${SERVICES}    headers: { x_id: a }\nidentityHeaders: { x-id: user.id }`,
    'x_id is also one of its ident',
  ],
  [`${SERVICES}    authorization: a\n    headers: { Authorization: b }`, 'is also under its headers'],
  [`${SERVICES}    authorization: a\n    audience: shop`, 'line 5: services.0.audience has no use'],
  [`${SERVICES}scopes:\n  roles:\n    BOSS: [read]`, 'line 6: scopes.roles.BOSS is not one of USER, ADMIN'],
  [`${SERVICES}${SERVICES.slice(10)}`, 'line 4: services.1.name "shop" is used twice'],
  [SERVICES.replace('shop', 'gatehouse'), "line 2: services.0.name is the name of Gatehouse's own API"],
  [SERVICES.replace('http://', ''), 'line 3: services.0.url must be a URL'],
  ['services:\n  - name: shop', 'line 2: services.0.url must be a URL'],
  ['services: shop', 'line 1: services must be a list'],
  [`${SERVICES}supergraph: ./graph.graphql`, 'either "services" or "supergraph"'],
  ['', 'either "services" or "supergraph"'],
])('a wrong file is refused, with the place named: %#', (yaml, message) => {
  expect(() => read(writeConfig(yaml))).toThrow(message);
});

test("a service's own options win over the file's", () => {
  const { services } = read(
    writeConfig(`timeout: 3s\nmaxResponseSize: 1MB\n${SERVICES}    timeout: 250ms\nrules:\n`),
  );
  expect(services).toMatchObject([
    { timeout: 250, maxResponseSize: 1024 ** 2, subscriptionUrl: 'ws://127.0.0.1:4001/graphql' },
  ]);
});

test('a file saved as UTF-16 with Windows line ends and no-break spaces reads the same', () => {
  const path = writeConfig('');
  writeFileSync(
    path,
    `\uFEFF${SERVICES}rules:\n  Query.a:\u00A0'@auth'\n`.replaceAll('\n', '\r\n'),
    'utf16le',
  );
  expect(read(path).rules).toEqual(new Map([['Query.a', [{ name: 'auth', args: {} }]]]));
});
