import { z } from 'zod';
import { SetupError } from '../errors.js';
import { accountSettings } from './account-settings.js';
import { companySettings } from './company-settings.js';
import { deliverySettings } from './delivery-settings.js';
import { pageSettings } from './page-settings.js';
import { providerNeeds, providerSettings } from './provider-settings.js';
import { proxySettings } from './proxy-settings.js';
import { serverSettings } from './server-settings.js';
import { storageSettings } from './storage-settings.js';
import { urlRemarks } from './url-remarks.js';

const shape = {
  ...serverSettings,
  ...storageSettings,
  ...accountSettings,
  ...deliverySettings,
  ...providerSettings,
  ...companySettings,
  ...proxySettings,
  ...pageSettings,
};
const schema = z.strictObject(shape);

/** Settings as the library takes them: each environment variable's name in camel case. */
export type SettingsInput = z.input<typeof schema>;
/** Checked settings. Durations are in milliseconds. */
export type Settings = z.output<typeof schema>;

type SettingName = keyof Settings;
export const SETTING_NAMES = Object.keys(shape) as SettingName[];

/** Settings that make sense only with another: [given, needed]. */
const NEEDS: [SettingName, SettingName][] = [
  ['databaseUrl', 'authSecret'],
  ['authSecretPrevious', 'authSecret'],
  ['webhookUrl', 'webhookSecret'],
  ...providerNeeds,
];

export function variableName(setting: string): string {
  return setting.replace(/[A-Z]/g, '_$&').toUpperCase();
}

/** Checks all settings and reports every bad one together. Values are never repeated: they may be secrets. */
export function parseSettings(input: SettingsInput, nameOf = (setting: string): string => setting): Settings {
  const result = schema.safeParse(input);
  const problems = (result.error?.issues ?? []).flatMap((issue) =>
    issue.code === 'unrecognized_keys'
      ? issue.keys.map((key) => `${key} is not a setting`)
      : [`${nameOf(String(issue.path[0]))} ${issue.message}`],
  );
  for (const [given, needed] of NEEDS) {
    if (input[given] !== undefined && input[needed] === undefined) {
      problems.push(`${nameOf(needed)} must be set when ${nameOf(given)} is`);
    }
  }
  const topologies = (['redisUrl', 'redisSentinels', 'redisCluster'] as const).filter(
    (name) => input[name] !== undefined,
  );
  if (topologies.length > 1) problems.push(`${topologies.map(nameOf).join(' and ')} cannot be set together`);
  for (const [name, remarks] of urlRemarks(result.data ?? validOnes(input))) {
    problems.push(...remarks.problems.map((problem) => `${nameOf(name)} ${problem}`));
  }
  if (!result.data || problems.length > 0) throw SetupError.listing('These settings are wrong:', problems);
  return result.data;
}

function validOnes(input: SettingsInput): Partial<Settings> {
  return Object.fromEntries(SETTING_NAMES.map((name) => [name, shape[name].safeParse(input[name]).data]));
}

/** An empty variable counts as not set. */
export function settingsFromEnvironment(environment: Readonly<Record<string, string | undefined>>): Settings {
  const given = SETTING_NAMES.map((name) => [name, environment[variableName(name)]?.trim() || undefined]);
  return parseSettings(Object.fromEntries(given) as SettingsInput, variableName);
}
