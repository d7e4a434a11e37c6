import { nearMiss } from '../config/near-miss.js';
import { BUILT_IN } from './catalogue.js';
import { formsOf, placeholdersOf, splitLine, type Line } from './line.js';

const ENGLISH = BUILT_IN.en ?? {};
const PLURAL_FORMS = ['zero', 'one', 'two', 'few', 'many', 'other'];
/** Roles and providers are the operator's to name. */
const OPEN_KEY = /^(role|provider)\../;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** What is wrong with one of the operator's lines, as words that follow its key. */
export function lineProblem(key: string, line: unknown): string | null {
  const english = Object.hasOwn(ENGLISH, key) ? ENGLISH[key] : OPEN_KEY.test(key) ? '' : undefined;
  if (english === undefined) return unknownKey(key);
  const known = placeholdersOf(english);
  return shapeProblem(line, known.has('count')) ?? placeholderProblem(line as Line, known);
}

function unknownKey(key: string): string {
  const keys = Object.keys(ENGLISH);
  const meant = nearMiss(key, new Set(keys));
  if (meant) return `is not a key. Did you mean ${meant}?`;
  const longer = keys.find((each) => each.startsWith(`${key}.`));
  return longer
    ? `is not a key. Write each key in full, such as "${longer}"`
    : 'is not a key. "gatehouse lines" prints them all';
}

function shapeProblem(line: unknown, counts: boolean): string | null {
  const isText = (form: unknown): boolean => typeof form === 'string' && form.trim() !== '';
  if (!counts || !isObject(line)) return isText(line) ? null : 'must be text that is not blank';
  for (const [name, form] of Object.entries(line)) {
    if (!PLURAL_FORMS.includes(name))
      return `has the form "${name}", which is none of ${PLURAL_FORMS.join(', ')}`;
    if (!isText(form)) return `must have text that is not blank as its form "${name}"`;
  }
  return 'other' in line ? null : 'needs the form "other"';
}

function placeholderProblem(line: Line, known: ReadonlySet<string>): string | null {
  const offered = [...known].map((name) => `{${name}}`).join(', ') || 'none';
  const unknown = [...placeholdersOf(line)].find((name) => !known.has(name));
  if (unknown) return `has the placeholder {${unknown}}. Its placeholders are: ${offered}`;
  const hasStrayBrace = formsOf(line).some((form) => /[{}｛｝]/.test(splitLine(form).join('')));
  return hasStrayBrace ? `has a brace that is no placeholder. Its placeholders are: ${offered}` : null;
}
