import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { AUDIT_ACTIONS } from '../../src/audit/audit-event.entity.js';
import { BUILT_IN } from '../../src/languages/catalogue.js';
import { lineProblem } from '../../src/languages/check-lines.js';
import { explainRefusal } from '../../src/languages/explain-refusal.js';
import { Languages } from '../../src/languages/languages.js';
import { placeholdersOf, splitLine } from '../../src/languages/line.js';
import { REFUSALS } from '../../src/languages/refusals.js';

const english = BUILT_IN.en;
const languages = new Languages();

const source = ['src', 'web']
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
  .filter((path) => path.endsWith('.ts') && !/languages\/(catalogues|refusals)/.test(path))
  .map((path) => readFileSync(path, 'utf8'))
  .join('\n');

test.each(['es', 'zh-Hans'])(
  '%s has each key of English, with the same placeholders, and no other',
  (tag) => {
    const outline = (lines: typeof english) =>
      Object.fromEntries(Object.entries(lines).map(([key, line]) => [key, [...placeholdersOf(line)].sort()]));
    expect(outline(BUILT_IN[tag])).toEqual(outline(english));
    expect(Object.entries(BUILT_IN[tag]).filter(([key, line]) => lineProblem(key, line))).toEqual([]);
  },
);

test('each audit action has a line', () => {
  expect(AUDIT_ACTIONS.filter((action) => !english[`event.${action}`])).toEqual([]);
});

test('each message that the pages word anew is still one of the API', () => {
  const fixedParts = (template: string) => splitLine(template).filter((_, index) => index % 2 === 0);
  const gone = Object.keys(REFUSALS).filter((template) =>
    fixedParts(template).some((part) => !source.includes(part.trim())),
  );
  expect(gone).toEqual([]);
});

test.each([
  [{ code: 'WEAK_PASSWORD', message: 'The password must be at least 12 characters long.' }, /12 caracteres/],
  [{ code: 'RATE_LIMITED', message: 'Slow down.', retryAfter: 600 }, /10 minutos/],
  [{ code: 'FORBIDDEN', message: "A hook's own words." }, /^No .*\(A hook's own words\.\)$/],
  [
    { code: 'CONFLICT', message: 'The team “{x} $&” would have no owner who can sign in. So.' },
    /equipo .\{x\} \$&/,
  ],
])('%j is explained in Spanish', (refused, expected) => {
  expect(explainRefusal(languages.translator('es'), refused)).toMatch(expected);
});

test.each([
  ['es-MX,es;q=0.9,en;q=0.8', 'es'],
  ['fr, zh-CN;q=0.5, en;q=0.4', 'zh-Hans'],
  ['zh-TW', 'zh-Hans'],
  ['zh-TW, en;q=0.1', 'en'],
  ['es;q=0, fr', 'en'],
  ['*', 'en'],
  ['"><script>', 'en'],
  [undefined, 'en'],
])('Accept-Language: %s gets %s', (header, tag) => {
  expect(languages.choose(header).tag).toBe(tag);
});
