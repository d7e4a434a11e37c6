import { PublicAddress } from './public-address.js';
import { parseUrl } from './setting-types.js';
import { parseSettings, variableName, type Settings } from './settings.js';
import { urlRemarks } from './url-remarks.js';

type Name = keyof Settings;

/** Settings that are valid, but do nothing or less than they say. None stops the start. */
export function settingWarnings(
  settings: Settings,
  extensions: { mailer?: unknown; passwordHasher?: unknown } = {},
): string[] {
  const defaults = parseSettings({});
  const ignored = (isIgnored: unknown, reason: string, ...names: Name[]): string[] =>
    names
      .filter((name) => isIgnored && settings[name] !== defaults[name])
      .map((name) => `${variableName(name)} has no effect ${reason}.`);
  const without = (needed: Name, ...names: Name[]): string[] =>
    ignored(!settings[needed], `without ${variableName(needed)}`, ...names);
  const hasRedis = settings.redisUrl ?? settings.redisSentinels ?? settings.redisCluster;

  return [
    ...urlRemarks(settings).flatMap(([name, { warnings }]) =>
      warnings.map((warning) => `${variableName(name)} ${warning}`),
    ),
    ...without('databaseUrl', 'databaseCa'),
    ...ignored(!hasRedis, 'without a Redis', 'redisUsername', 'redisPassword', 'redisTls', 'redisCa'),
    ...without('redisSentinels', 'redisSentinelName', 'redisSentinelPassword'),
    ...without('webhookUrl', 'webhookSecret'),
    ...without('googleClientId', 'googleIssuer'),
    ...without('githubClientId', 'githubUrl', 'githubApiUrl'),
    ...without('wechatClientId', 'wechatUrl', 'wechatApiUrl'),
    ...without('appleClientId', 'appleTeamId', 'appleKeyId', 'applePrivateKey', 'appleIssuer'),
    ...without('oidcClientId', 'oidcIssuer', 'oidcClientAuth'),
    ...ignored(settings.passwordHash !== 'bcrypt', 'unless PASSWORD_HASH is bcrypt', 'bcryptCost'),
    ...ignored(
      !browsersTakeCookies(settings),
      'but to lose the cookies: PUBLIC_URL is not under it',
      'cookieDomain',
    ),
    ...ignored(extensions.mailer, 'beside the option mailer', 'smtpUrl'),
    ...ignored(
      extensions.passwordHasher,
      'beside the option passwordHasher',
      'passwordHash',
      'bcryptCost',
      'hashThreads',
    ),
  ];
}

function browsersTakeCookies(settings: Settings): boolean {
  const hostname = parseUrl(new PublicAddress(settings).url, 'http', 'https')?.hostname;
  return `.${hostname}`.endsWith(`.${settings.cookieDomain?.replace(/^\./, '').toLowerCase()}`);
}
