import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { parseSettings } from '../../src/config/settings.js';
import { readGatewayConfig } from '../../src/gateway/config.js';
import { policyOf } from '../../src/wiring/foundation.js';
import { runCli } from '../support/cli.js';
import { writeConfig } from '../support/gateway.js';
import { startService, subgraph } from '../support/graphql-service.js';
import { startServer } from '../support/server.js';

const SERVICES = 'services:\n  - name: shop\n    url: http://127.0.0.1:4001/graphql\n';
const VARIABLES = {
  KEY: 'hunter2',
  EMPTY: '',
  FROM_FILE: 'hunter2\n',
  YAML: "a', b: {c} # ${KEY} $&",
  LINES: 'hunter2\ndefaultAccess: public',
  RULE: '@hunter2(role: "ADMIN")',
};
const read = (yaml: string) =>
  readGatewayConfig(writeConfig(SERVICES + yaml), policyOf(parseSettings({})), VARIABLES);

test.each([
  ['Bearer ${KEY}', 'Bearer hunter2'],
  ['"${KEY}-${KEY}"', 'hunter2-hunter2'],
  ['${FROM_FILE}', 'hunter2'],
  ['${KEY:-other}', 'hunter2'],
  ['${UNSET:-http://a:1/b}', 'http://a:1/b'],
  ['${EMPTY:-42}', '42'],
  ['a${UNSET:-}', 'a'],
  ['$${KEY}', '${KEY}'],
  ['pa$$word$KEY', 'pa$$word$KEY'],
  ['${YAML}', VARIABLES.YAML],
])('%s is read as %s, in a block and in braces', (written, value) => {
  for (const yaml of [`    headers:\n      x-key: ${written}`, `    headers: { x-key: ${written} }`])
    expect(read(`${yaml} # \${UNSET}`).services[0].headers).toEqual({ 'x-key': value });
});

test('a switch and a number can come from a variable', () => {
  const config = read('mergeAuthApi: ${MERGE:-false}\nlimits: { depth: ${DEPTH:-7} }');
  expect([config.mergeAuthApi, config.limits.depth]).toEqual([false, 7]);
});

test.each([
  ['timeout: ${UNSET}', 'line 4: timeout needs UNSET, which is not set'],
  ['timeout: ${EMPTY}', 'needs EMPTY, which is not set'],
  ['timeout: ${constructor}', 'needs constructor, which is not set'],
  ['timeout: ${KEY-5s}', 'line 4: timeout holds a ${ that is not ${NAME}'],
  ['timeout: ${KEY', 'line 4: timeout holds a ${ that is not ${NAME}'],
  ['timeout: ${A:-${KEY}}', 'line 4: timeout holds a ${ that is not ${NAME}'],
  ['rules:\n  ${KEY}: "@auth"', 'line 5: rules.${KEY} is a key'],
  ['timeout: ${KEY}', /timeout must be a duration.*\(with the value of KEY\)/],
  ['    authorization: ${LINES}', 'authorization must be ASCII text on one line'],
  ['rules:\n  Query.a: ${RULE}', 'line 5: rules.Query.a is not accepted (with the value of RULE)'],
  ['waive: &self [*self]', 'line 4: waive.0 must be'],
])('%j stops the start, and no value is shown', (yaml, message) => {
  expect(() => read(yaml)).toThrow(message);
  expect(() => read(yaml)).not.toThrow('hunter2');
});

const service = await startService('shop', subgraph('type Query { a: Int @public }'));
const FILE = 'services:\n  - name: shop\n    url: ${SHOP_URL}?key=${KEY}\n    authorization: Bearer ${KEY}\n';

test('the library is handed its values, reads no environment, and logs none', async () => {
  const gatewayConfig = writeConfig(FILE);
  await expect(startServer({ gatewayConfig: writeConfig(`${SERVICES}timeout: \${PATH}`) })).rejects.toThrow(
    'needs PATH',
  );
  const gatewayVariables = { SHOP_URL: service.url, KEY: 'hunter2' };
  const { guest, logs } = await startServer({ gatewayConfig, gatewayVariables });
  service.intercept = (response) => response.destroy();
  const answer = await guest.send('{ a }');
  expect(service.requests[0].headers.authorization).toBe('Bearer hunter2');
  expect(logs).toContainEqual(expect.objectContaining({ message: 'A service failed' }));
  expect(JSON.stringify([logs, answer])).not.toContain('hunter2');
});

test('a command takes them from the environment and then .env, which must not cut one short', async () => {
  const gatewayConfig = writeConfig(FILE);
  const cwd = dirname(gatewayConfig);
  const rulesWith = (dotEnv: string) => {
    writeFileSync(join(cwd, '.env'), dotEnv);
    return runCli(['rules'], { gatewayConfig, SHOP_URL: service.url }, { cwd });
  };
  expect((await rulesWith('SHOP_URL=nonsense\nKEY=hunter2\nOTHER=a#b')).stdout).toMatch(/Query\.a +public/);
  expect((await rulesWith('KEY=hunter#2')).stderr).toContain('line 1: KEY holds a #');
});
