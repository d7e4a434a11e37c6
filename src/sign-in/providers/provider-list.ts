import { isProviderUrl } from '../../config/provider-settings.js';
import type { Settings } from '../../config/settings.js';
import { SetupError } from '../../errors.js';
import { apple } from './apple.js';
import { github } from './github.js';
import { google } from './google.js';
import { OpenId } from './open-id.js';
import { plainOAuth } from './plain-oauth.js';
import type { ClientCredentials, CustomProvider, Provider, RoutedProvider } from './provider.js';
import { wechat } from './wechat.js';

export type ProviderList = ReadonlyMap<string, RoutedProvider>;

/** The providers that the settings turn on, then the library user's. None is called yet. */
export function listProviders(settings: Settings, added: readonly Provider[] = []): ProviderList {
  const own = builtIn(settings);
  const providers = [...own, ...added];
  const problems = providers.flatMap((provider, index) => {
    const repeated = providers.findIndex(({ id }) => id === provider.id) < index;
    return [...(repeated ? ['id is used twice'] : []), ...problemsOf(provider)].map(
      (problem) => `${provider.id}: ${problem}`,
    );
  });
  if (problems.length > 0) throw SetupError.listing('These providers are wrong:', problems);
  return new Map(
    providers.map((provider) => [provider.id, toRouted(toCustom(provider), own.includes(provider))]),
  );
}

/** A library user's object may have any other member, which must not be taken for one of ours. */
function toRouted(provider: Omit<RoutedProvider, 'path'>, isOwn: boolean): RoutedProvider {
  return {
    id: provider.id,
    path: `/auth/oauth/${provider.id}`,
    authorizationUrl: (attempt) => provider.authorizationUrl(attempt),
    identify: (parameters, attempt) => provider.identify(parameters, attempt),
    ...(isOwn && provider.receive && { receive: provider.receive.bind(provider) }),
  };
}

function builtIn(settings: Settings): Provider[] {
  const ifOn = (
    name: 'google' | 'github' | 'wechat' | 'oidc',
    make: (credentials: ClientCredentials) => Provider,
  ): Provider[] => {
    const [clientId, clientSecret] = [settings[`${name}ClientId`], settings[`${name}ClientSecret`]];
    return clientId && clientSecret ? [make({ clientId, clientSecret })] : [];
  };
  const { oidcIssuer: issuer = '', oidcClientAuth: clientAuth } = settings;
  const {
    appleClientId: clientId,
    appleTeamId: teamId,
    appleKeyId: keyId,
    applePrivateKey: privateKey,
  } = settings;
  return [
    ...ifOn('google', (credentials) => google(credentials, settings.googleIssuer)),
    ...ifOn('github', (credentials) => github(credentials, settings.githubUrl, settings.githubApiUrl)),
    ...ifOn('wechat', (credentials) => wechat(credentials, settings.wechatUrl, settings.wechatApiUrl)),
    ...(clientId && teamId && keyId && privateKey
      ? [apple({ clientId, teamId, keyId, privateKey, issuer: settings.appleIssuer })]
      : []),
    ...ifOn('oidc', (credentials) => ({ ...credentials, id: 'oidc', issuer, clientAuth })),
  ];
}

function toCustom(provider: Provider): CustomProvider {
  if ('identify' in provider) return provider;
  return 'tokenEndpoint' in provider ? plainOAuth(provider) : new OpenId(provider);
}

const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';
const TEXT = { expected: 'text', holds: isText };
const FUNCTION = { expected: 'a function', holds: (value: unknown): boolean => typeof value === 'function' };
const ADDRESS = {
  expected: 'an https URL (http only on loopback)',
  holds: (value: unknown) => isText(value) && isProviderUrl(value),
};
const ID = {
  expected: 'at most 64 lower-case letters, digits and dashes',
  holds: (value: unknown) => isText(value) && /^[a-z\d][a-z\d-]{0,63}$/.test(value),
};

function problemsOf(provider: Provider): string[] {
  const client = { clientId: TEXT, clientSecret: TEXT };
  const fields: Record<string, typeof FUNCTION> =
    'identify' in provider
      ? { authorizationUrl: FUNCTION, identify: FUNCTION }
      : 'tokenEndpoint' in provider
        ? { ...client, authorizationEndpoint: ADDRESS, tokenEndpoint: ADDRESS, profile: FUNCTION }
        : { ...client, issuer: ADDRESS };
  return Object.entries({ id: ID, ...fields })
    .filter(([name, { holds }]) => !holds(Reflect.get(provider, name)))
    .map(([name, { expected }]) => `${name} must be ${expected}`);
}
