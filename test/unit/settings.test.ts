import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import {
  parseSettings,
  SETTING_NAMES,
  settingsFromEnvironment,
  variableName,
} from '../../src/config/settings.js';

test('text from the environment and typed options mean the same', () => {
  const fromEnvironment = settingsFromEnvironment({
    PORT: ' 8080 ',
    ACCESS_TOKEN_TTL: '5m',
    RATE_LIMITS: 'OFF',
    ROLES: 'GUEST, USER ,ADMIN',
    REDIS_URL: '',
  });
  expect(fromEnvironment).toMatchObject({
    port: 8080,
    accessTokenTtl: 300_000,
    rateLimits: false,
    roles: ['GUEST', 'USER', 'ADMIN'],
  });
  expect(fromEnvironment).toEqual(
    parseSettings({ port: 8080, accessTokenTtl: 300, rateLimits: false, roles: ['GUEST', 'USER', 'ADMIN'] }),
  );
});

test.each([
  ['PORT', '70000'],
  ['PORT', '80.5'],
  ['PUBLIC_URL', 'example.com'],
  ['DATABASE_URL', 'postgres://db/app'],
  ['DATABASE_URL', 'mysql://db'],
  ['DATABASE_URL', 'mysql://user:100%@db/app'],
  ['REDIS_URL', 'localhost:6379'],
  ['REDIS_URL', 'redis://:p%ff@cache'],
  ['REDIS_URL', 'redis://cache/abc'],
  ['HOST', 'http://127.0.0.1'],
  ['DATABASE_TIMEOUT', '30d'],
  ['AUTH_SECRET', 'too-short'],
  ['ACCESS_TOKEN_TTL', '0'],
  ['ACCESS_TOKEN_TTL', '15 minutes or so'],
  ['MAX_SESSIONS_PER_USER', '00'],
  ['ROLES', 'USER,EDITOR'],
  ['ROLES', 'ADMIN,USER'],
  ['ROLES', 'USER,USER,ADMIN'],
  ['TEAM_ROLES', 'MEMBER,OWNER,ADMIN'],
  ['PASSWORD_REQUIRE', 'upper,emoji'],
  ['TRUST_PROXY', 'true'],
  ['TRUST_PROXY', '1'],
  ['FRONTEND_ORIGINS', 'https://app.example.com/home'],
  ['FRONTEND_ORIGINS', 'https://*.example.com'],
  ['MAIL_FROM', 'Acme'],
  ['WEBHOOK_SECRET', 'whsec_c2hvcnQ='],
])('%s=%s is refused by name', (name, value) => {
  expect(() => settingsFromEnvironment({ [name]: value })).toThrow(`- ${name} must `);
});

test('an unknown option is refused', () => {
  expect(() => parseSettings({ databaseURL: 'x' } as never)).toThrow('databaseURL is not a setting');
});

test('the docs name every setting', () => {
  const manual = ['settings', 'browsers', 'providers', 'company-sign-in', 'unfamiliar-sign-ins']
    .map((page) => readFileSync(`docs/${page}.md`, 'utf8'))
    .join();
  expect(SETTING_NAMES.map(variableName).filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
