// The pages' script imports this file, so it imports no catalogue.
import type { Key, ValuesFor } from './keys.js';
import { splitLine, type Language } from './line.js';

/** Gives lines in one language. A value is put in as it is, and is never read as a line or as markup. */
export interface Translator {
  <K extends Key>(key: K, ...values: ValuesFor<K>): string;
  /** The line in pieces, for values that are not text. */
  parts<K extends Key, Value = never>(
    key: K,
    ...values: ValuesFor<K, Value | string | number>
  ): (Value | string)[];
  /** For a key that is made at run time, and may have no line. */
  optional(key: string, values?: Record<string, string | number>): string | undefined;
  date(time: Date | string | number, options?: Intl.DateTimeFormatOptions): string;
  list(items: readonly string[]): string;
  /** A role with no line of its own is spelt out: "TEAM_LEAD" as "Team lead". */
  role(role: string): string;
  provider(id: string): string;
  readonly language: string;
  readonly direction: Language['direction'];
}

export const capitalised = (words: string): string => words.charAt(0).toUpperCase() + words.slice(1);

/** `locale` is for dates, numbers and lists, which differ among the regions of one language. */
export function createTranslator(language: Language, locale = language.tag): Translator {
  const { tag, direction, lines, englishPlurals } = language;

  function parts(key: string, values: Record<string, unknown> = {}): unknown[] {
    const line = lines[key] ?? key;
    const rulesOf = englishPlurals.includes(key) ? 'en' : tag;
    const text =
      typeof line === 'string'
        ? line
        : (line[new Intl.PluralRules(rulesOf).select(Number(values.count))] ?? line.other);
    return splitLine(text)
      .map((piece, index) => (index % 2 === 1 ? values[piece] : piece))
      .map((piece) => (typeof piece === 'number' ? piece.toLocaleString(locale) : piece));
  }
  const text = (key: string, values?: Record<string, unknown>): string => parts(key, values).join('');
  const optional: Translator['optional'] = (key, values) =>
    Object.hasOwn(lines, key) ? text(key, values) : undefined;

  const helpers: Omit<Translator, 'parts'> = {
    optional,
    date: (time, options = { dateStyle: 'medium' }) =>
      new Intl.DateTimeFormat(locale, options).format(new Date(time)),
    list: (items) => new Intl.ListFormat(locale).format(items),
    role: (role) => optional(`role.${role}`) ?? capitalised(role.toLowerCase().replaceAll('_', ' ')),
    provider: (id) => optional(`provider.${id.replace(/:.*/, '')}`) ?? capitalised(id),
    language: tag,
    direction,
  };
  return Object.assign(text, helpers, { parts }) as Translator;
}
