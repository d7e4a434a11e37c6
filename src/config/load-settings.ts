import { existsSync } from 'node:fs';
import { parse } from 'dotenv';
import { SetupError } from '../errors.js';
import { nearMiss } from './near-miss.js';
import { isProxyVariable, withProxiesInUpperCase } from './proxy-settings.js';
import { readTextFile } from './read-text-file.js';
import { SETTING_NAMES, settingsFromEnvironment, variableName, type Settings } from './settings.js';

const VARIABLES = new Set(SETTING_NAMES.map(variableName));

/** What follows a setting's name, where dotenv would silently read something other than what was meant. */
const SLIPS: [RegExp, string][] = [
  [/^\s*=\s*[“”‘’]/, 'is in curly quotes; use straight ones'],
  [/^\s*=\s*(["'`])(?!.*\1)/, 'opens a quote that it does not close'],
  [/^\s*=\s*([^\s"'`#][^#]*(?<!\s)#|#\S)/, 'holds a #, which starts a comment; put the value in quotes'],
  [/^\s*=\s*"[^"]*\\[nr]/, 'holds \\n or \\r, which double quotes turn into a line break; use single ones'],
  [/^\s*=\s*"?(~\/|[^'#]*\$\{\w+\})/, 'holds ~ or ${…}, which is not expanded; write the value out'],
];

/** The environment, and below it `.env` in the working directory. */
export function loadVariables(): Record<string, string | undefined> {
  const given = Object.entries(process.env).filter(([, value]) => value?.trim());
  return { ...readDotEnv('.env'), ...withProxiesInUpperCase(Object.fromEntries(given)) };
}

export function loadSettings(variables = loadVariables()): Settings {
  for (const warning of misspeltSettings(variables)) console.error(`gatehouse: warning: ${warning}`);
  return settingsFromEnvironment(variables);
}

/** Only these variables, whose lines in `.env` are judged as those of settings are. */
export function loadNamedVariables(names: readonly string[]): Record<string, string | undefined> {
  const missing = names.filter((name) => !process.env[name]?.trim());
  const written = readDotEnv('.env', new Set(missing));
  return Object.fromEntries(
    names.map((name) => [name, (missing.includes(name) ? written : process.env)[name]]),
  );
}

/** Other programs have variables here too, so an unknown name is suspect only if it is nearly one that is not set. */
function misspeltSettings(variables: Record<string, string | undefined>): string[] {
  return Object.entries(variables).flatMap(([name, value]) => {
    // Whoever sets one of these believes that the connection is encrypted.
    const store =
      value && !VARIABLES.has(name) && /^(DATABASE|REDIS|SMTP)_(\w+_)?(SSL|TLS|SECURE)/.exec(name)?.[1];
    if (store) return `${name} is not a setting, and is ignored. Ask for TLS in ${store}_URL.`;
    const meant = value && nearMiss(name, VARIABLES);
    // GOPROXY is no slip for NO_PROXY, nor http_proxy for HTTPS_PROXY.
    return meant && !variables[meant] && !isProxyVariable(meant)
      ? `${name} is not a setting, and is ignored. Did you mean ${meant}?`
      : [];
  });
}

function readDotEnv(path: string, wanted: ReadonlySet<string> = VARIABLES): Record<string, string> {
  if (!existsSync(path)) return {};
  const text = readTextFile(path);
  const values = withProxiesInUpperCase(parse(text));
  const problems = text.split('\n').flatMap((line, index) => {
    const problem = findSlip(line, values, wanted);
    return problem ? [`line ${index + 1}: ${problem}`] : [];
  });
  if (problems.length > 0) throw SetupError.listing(`${path} cannot be read as it is meant:`, problems);
  return values;
}

/** The file may be shared with other programs, so only lines with a variable that we want are judged. */
function findSlip(line: string, values: Record<string, string>, wanted: ReadonlySet<string>): string | null {
  const [, name = '', rest = ''] = /^\s*(?:export\s+|set\s+|\$env:)?(\w+)(.*)$/i.exec(line) ?? [];
  const variable = wanted.has(name) ? name : name.toUpperCase();
  if (!wanted.has(variable)) return null;
  if (!(variable in values)) return `write it as ${variable}=value`;
  const slip = SLIPS.find(([pattern]) => pattern.test(rest))?.[1];
  return slip ? `${variable} ${slip}` : null;
}
