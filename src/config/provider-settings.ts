import { duration, oneOf, parseUrl, setting, text } from './setting-types.js';

export function isLoopback(hostname: string): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

/** Secrets travel to a provider, so plain http is for this machine alone. */
export function isProviderUrl(written: string): boolean {
  const url = parseUrl(written, 'http', 'https');
  return (
    url !== undefined &&
    !url.username &&
    !url.password &&
    (url.protocol === 'https:' || isLoopback(url.hostname))
  );
}

/** Kept as written, since a slash at the end is part of an issuer's name. */
const issuerUrl = setting(
  'an https URL with no password or query (http only on loopback)',
  (input: string) => (isProviderUrl(input) && !/[?#]/.test(input) ? input : undefined),
);
const providerUrl = issuerUrl.transform((url) => url.replace(/\/+$/, ''));

const domain = setting('a domain with no scheme or port, such as example.com', (input: string) =>
  /^([a-z\d-]+\.)*[a-z][a-z\d-]*$/i.test(input) ? input.toLowerCase() : undefined,
);

export const providerSettings = {
  googleClientId: text.optional(),
  googleClientSecret: text.optional(),
  googleIssuer: providerUrl.prefault('https://accounts.google.com'),
  githubClientId: text.optional(),
  githubClientSecret: text.optional(),
  githubUrl: providerUrl.prefault('https://github.com'),
  githubApiUrl: providerUrl.optional(),
  wechatClientId: text.optional(),
  wechatClientSecret: text.optional(),
  wechatUrl: providerUrl.prefault('https://open.weixin.qq.com'),
  wechatApiUrl: providerUrl.prefault('https://api.weixin.qq.com'),
  appleClientId: text.optional(),
  appleTeamId: text.optional(),
  appleKeyId: text.optional(),
  applePrivateKey: text.optional(),
  appleIssuer: providerUrl.prefault('https://appleid.apple.com'),
  oidcClientId: text.optional(),
  oidcClientSecret: text.optional(),
  oidcIssuer: issuerUrl.optional(),
  oidcClientAuth: oneOf('basic', 'post').optional(),
  providerTimeout: duration.refine((ms) => ms <= 120_000, 'must be at most 2m').prefault('10s'),
  passkeyRpId: domain.optional(),
};

type Name = keyof typeof providerSettings;

/** Settings that make sense only with another: [given, needed]. */
export const providerNeeds: [Name, Name][] = [
  ...(['google', 'github', 'wechat', 'oidc'] as const).flatMap((provider): [Name, Name][] => [
    [`${provider}ClientId`, `${provider}ClientSecret`],
    [`${provider}ClientSecret`, `${provider}ClientId`],
  ]),
  ['oidcClientId', 'oidcIssuer'],
  ['appleClientId', 'appleTeamId'],
  ['appleClientId', 'appleKeyId'],
  ['appleClientId', 'applePrivateKey'],
];
