import { readTextFile } from '../config/read-text-file.js';
import type { Settings } from '../config/settings.js';
import { SetupError } from '../errors.js';
import { BUILT_IN } from './catalogue.js';
import { isObject, lineProblem } from './check-lines.js';
import { Languages } from './languages.js';
import type { Lines } from './line.js';
import { parseTag } from './tags.js';

/** Lines by language tag and key, such as `{ fr: { 'common.signIn': 'Se connecter' } }`. */
export type LanguageLines = Readonly<Record<string, Lines>>;

const EXAMPLE = '{ "fr": { "common.signIn": "Se connecter" } }';

/** Checks the operator's lines, and reports every bad one together. The option's lines win over the file's. */
export async function loadLanguages(
  { languagesFile, defaultLanguage }: Pick<Settings, 'languagesFile' | 'defaultLanguage'>,
  option?: LanguageLines,
): Promise<Languages> {
  const added = new Map<string, Lines>();
  if (languagesFile) addLines(added, await readJson(languagesFile), languagesFile);
  if (option !== undefined) addLines(added, option, 'The option "languages"');
  const languages = new Languages(added, defaultLanguage);
  if (!languages.match(defaultLanguage))
    throw new SetupError(`DEFAULT_LANGUAGE must be one of ${languages.tags.join(', ')}.`);
  return languages;
}

/** JSON.parse would name no line for a slip, and silently drop the first of two equal keys. */
async function readJson(path: string): Promise<unknown> {
  const { parseDocument } = await import('yaml');
  const text = readTextFile(path);
  const document = parseDocument(text, { schema: 'json' });
  const [error] = document.errors;
  if (!error) return document.toJS();
  const line = error.linePos?.[0].line ?? 1;
  const written = text.split('\n')[line - 1]?.trim().slice(0, 80);
  const cause =
    error.code === 'DUPLICATE_KEY'
      ? 'this key is given twice'
      : 'this is not JSON. Look for a missing comma or brace, a comment, or quotes that are not straight';
  throw new SetupError(`${path}, line ${line}: ${cause}: ${written}`);
}

function addLines(added: Map<string, Lines>, given: unknown, source: string): void {
  if (!isObject(given)) throw new SetupError(`${source} must hold lines by language, such as ${EXAMPLE}`);
  const problems = Object.entries(given).flatMap(([written, lines]) => {
    const tag = usualTag(written);
    if (!tag) return `"${written}" is not a language tag. Put the lines under one, as in ${EXAMPLE}`;
    if (!isObject(lines)) return `${written} must hold lines by key, as in ${EXAMPLE}`;
    added.set(tag, { ...added.get(tag), ...(lines as Lines) });
    return Object.entries(lines).flatMap(([key, line]) => {
      const problem = lineProblem(key, line);
      return problem ? `${written}: ${key} ${problem}` : [];
    });
  });
  if (problems.length > 0) throw SetupError.listing(`${source} has lines that cannot be used:`, problems);
}

/** Whoever writes "zh" means the built-in zh-Hans. */
function usualTag(written: string): string | undefined {
  const tag = parseTag(written);
  if (!tag || tag.region) return tag?.name;
  return Object.keys(BUILT_IN).find((name) => parseTag(name)?.writing === tag.writing) ?? tag.name;
}
