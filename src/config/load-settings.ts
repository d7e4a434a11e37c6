import { existsSync } from 'node:fs';
import { parse } from 'dotenv';
import { SetupError } from '../errors.js';
import { readTextFile } from './read-text-file.js';
import { SETTING_NAMES, settingsFromEnvironment, variableName, type Settings } from './settings.js';

const VARIABLES = new Set(SETTING_NAMES.map(variableName));

/** Settings from the environment, and below it from `.env` in the working directory. */
export function loadSettings(): Settings {
  return settingsFromEnvironment({ ...readDotEnv('.env'), ...process.env });
}

function readDotEnv(path: string): Record<string, string> {
  if (!existsSync(path)) return {};
  const text = readTextFile(path);
  const values = parse(text);
  const problems = text.split('\n').flatMap((line, index) => {
    const problem = findSlip(line, values);
    return problem ? [`line ${index + 1}: ${problem}`] : [];
  });
  if (problems.length > 0) throw SetupError.listing(`${path} cannot be read as it is meant:`, problems);
  return values;
}

/** dotenv passes over these slips in silence, which would leave a setting at its default or cut it short. */
function findSlip(line: string, values: Record<string, string>): string | null {
  const [, name = '', rest = ''] = /^\s*(?:export\s+|set\s+|\$env:)?(\w+)(.*)$/i.exec(line) ?? [];
  const variable = name.toUpperCase();
  if (!VARIABLES.has(variable)) return null;
  if (!(variable in values)) return `write it as ${variable}=value`;
  if (/^\s*=\s*[“”‘’]/.test(rest)) return `${variable} is in curly quotes; use straight ones`;
  if (/^\s*=\s*[^\s"'`][^\s#]*#/.test(rest))
    return `${variable} holds a #, which starts a comment; put the value in quotes`;
  return null;
}
