import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { fastify } from 'fastify';
import { parse } from 'yaml';

// Fastify's validator is Ajv, here with none of its mending of values.
const app = fastify({
  ajv: { customOptions: { strict: false, coerceTypes: false, removeAdditional: false, useDefaults: false } },
});
const body = JSON.parse(readFileSync('gateway.schema.json', 'utf8'));
app.post('/', { schema: { body } }, () => 'valid');
const verdictOn = async (yaml: string) => (await app.inject().post('/').body(parse(yaml))).body;

const SERVICES = 'services:\n  - name: shop\n    url: ${SHOP_URL}\n';

test.each([
  readFileSync('examples/shop/gateway.yaml', 'utf8'),
  `${SERVICES}rules:\nbadToken: \${BAD_TOKEN:-refuse}\nlimits: { depth: 5 }\nidentityHeaders: { x-id: user.id }`,
])('the shipped JSON Schema accepts a good file: %#', async (yaml) => {
  expect(await verdictOn(yaml)).toBe('valid');
});

test.each([
  [`${SERVICES}    timout: 2s`, 'services/0 must NOT have additional properties'],
  ['services:\n  - name: shop', "required property 'url'"],
  [`${SERVICES}identityHeaders: { x-id: user.name }`, 'x-id must be equal to one of the allowed values'],
  [`${SERVICES}limits: { depth: 0 }`, 'depth must be >= 1'],
])('it finds the slip in %j', async (yaml, message) => {
  expect(await verdictOn(yaml)).toContain(message);
});
