import type { EntityManager } from 'typeorm';

// Stored terms were made by this file. A change to what it makes needs a migration that makes them anew.

export const TERM_LENGTH = 64;
const TERMS_PER_NAME = 8;
const ROWS_PER_INSERT = 1000;

/** Chinese and Japanese put no space between words, so each of their characters may begin one. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{M}\p{N}])+/gu;

/** What Unicode does not decompose, but people type plainly. A phone makes the curly apostrophe by itself. */
const PLAIN: Readonly<Record<string, string>> = {
  ...{ ø: 'o', ł: 'l', đ: 'd', ħ: 'h', ı: 'i', ß: 'ss', æ: 'ae', œ: 'oe' },
  ...{ '‘': "'", '’': "'", ʼ: "'", '‐': '-', '–': '-' },
};
const NOT_PLAIN = new RegExp(`[${Object.keys(PLAIN).join('')}]`, 'g');

/** A table that leads from the start of a text to the rows that it names, through an index. */
export interface TermTable {
  readonly table: string;
  readonly idColumn: string;
}

export const USER_TERMS: TermTable = { table: 'user_terms', idColumn: 'userId' };
export const TEAM_TERMS: TermTable = { table: 'team_terms', idColumn: 'teamId' };

/** What text is stored and sought as. */
export function toTerm(text: string): string {
  return cut(fold(text));
}

/** The name from each of its words on, so that "ada lov" and "lov" both begin a term of "Ada Lovelace". */
export function termsOfName(name: string | null | undefined): string[] {
  const folded = fold(name ?? '');
  const starts = new Set([0, ...Array.from(folded.matchAll(WORD), ({ index }) => index)]);
  const terms = [...starts].slice(0, TERMS_PER_NAME).map((start) => cut(folded.slice(start)));
  return [...new Set(terms)].filter(Boolean);
}

/** The start of an address or a username needs no term, since their own indexes find it. */
export function termsOfUser({ name, email }: { name?: string | null; email?: string | null }): string[] {
  return [...termsOfName(name), ...(email ? [toTerm(email.slice(email.lastIndexOf('@')))] : [])];
}

export async function addTerms(
  manager: EntityManager,
  { table, idColumn }: TermTable,
  owners: readonly { id: string; terms: readonly string[] }[],
): Promise<void> {
  const rows = owners.flatMap(({ id, terms }) => terms.map((term) => [term, id]));
  const insert = manager.dataSource.options.type === 'better-sqlite3' ? 'INSERT OR IGNORE' : 'INSERT IGNORE';
  for (let start = 0; start < rows.length; start += ROWS_PER_INSERT) {
    const some = rows.slice(start, start + ROWS_PER_INSERT);
    await manager.query(
      `${insert} INTO ${table} (term, ${idColumn}) VALUES ${some.map(() => '(?, ?)').join()}`,
      some.flat(),
    );
  }
}

export async function replaceTerms(
  manager: EntityManager,
  target: TermTable,
  owner: { id: string; terms: readonly string[] },
): Promise<void> {
  await manager.query(`DELETE FROM ${target.table} WHERE ${target.idColumn} = ?`, [owner.id]);
  await addTerms(manager, target, [owner]);
}

/** Drops case, accents and runs of spaces. A search that stops in the middle of a Greek word must not end in a final sigma. */
function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replace(NOT_PLAIN, (character) => PLAIN[character] ?? character)
    .replaceAll('ς', 'σ')
    .replace(/\s+/g, ' ')
    .trim()
    .normalize('NFC');
}

/** MySQL takes "abc " for "abc", so no term ends in a space. */
function cut(text: string): string {
  return text.length > TERM_LENGTH ? Array.from(text).slice(0, TERM_LENGTH).join('').trimEnd() : text;
}
