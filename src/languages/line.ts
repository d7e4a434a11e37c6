// The pages' script imports this file, so it imports nothing.

/** The forms of a line that depends on `{count}`, by the plural categories of its language. */
export type Plural = Readonly<Partial<Record<Intl.LDMLPluralRule, string>> & { other: string }>;
export type Line = string | Plural;
export type Lines = Readonly<Record<string, Line>>;

/** Another language's lines for an English catalogue. It may need plural forms where English has none. */
export type Translation<English> = Readonly<Record<keyof English, Line>>;

/** All that a translator needs, as data that can be sent to a browser. */
export interface Language {
  tag: string;
  direction: 'ltr' | 'rtl';
  lines: Lines;
  /** The plurals that this language lacks, and that so follow the rules of English. */
  englishPlurals: readonly string[];
}

/** Text at the even places, and the names of placeholders at the odd ones. */
export const splitLine = (text: string): string[] => text.split(/\{(\w+)\}/);

export const formsOf = (line: Line): string[] => (typeof line === 'string' ? [line] : Object.values(line));

export function placeholdersOf(line: Line): Set<string> {
  const written = formsOf(line).flatMap((form) => splitLine(form).filter((_, index) => index % 2 === 1));
  return new Set(typeof line === 'string' ? written : ['count', ...written]);
}
