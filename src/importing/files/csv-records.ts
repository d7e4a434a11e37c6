import { CsvError, parse } from 'csv-parse/sync';
import { SetupError } from '../../errors.js';
import { counted, quote } from '../wording.js';
import { fieldKey, NAMES } from '../shapes/fields.js';
import {
  alignFirebaseCells,
  FIREBASE_COLUMNS,
  isFirebaseRow,
  quoteFirebaseClaims,
} from '../shapes/firebase.js';
import { MAX_RECORD_LENGTH, TOO_LONG, type FileRecord } from './file-record.js';
import type { InputFile } from './input-file.js';
import { Lines } from './lines.js';
import { cellValue } from './spreadsheet.js';

const DELIMITERS = [',', ';', '\t', '|'];
const MAX_HEADER_LINE = 50;
const MAX_LINES_IN_ROW = 1000;
const KNOWN = new Set<string>(Object.values(NAMES).flat());
const IDENTIFYING = new Set<string>([...NAMES.email, ...NAMES.username]);

interface Header {
  names: string[];
  delimiter: string;
  /** The lines up to the first row. */
  height: number;
}

type Row = { height: number } & ({ cells: string[] } | { problem: string });

/** Rows go to the parser one at a time, so that a lost quote costs one row and not all that follow. */
export async function* csvRecords(file: InputFile): AsyncGenerator<FileRecord> {
  const lines = new Lines(file.text());
  const header = await findHeader(lines, file.name);
  if (!header) return;
  const { names, delimiter } = header;
  lines.skip(header.height);
  while ((await lines.peek(0)) !== undefined) {
    const line = lines.number;
    const row = await readRow(lines, 0, delimiter);
    lines.skip(row.height);
    if ('problem' in row) {
      yield { line, problem: row.problem };
      continue;
    }
    if (!row.cells.some(Boolean) || names.every((name, index) => name === row.cells[index])) continue;
    const cells = names === FIREBASE_COLUMNS ? alignFirebaseCells(row.cells) : row.cells;
    if (!cells) {
      yield { line, problem: "the cells are not in Firebase's columns: export as JSON instead" };
    } else if (cells.length < names.length || cells.slice(names.length).some(Boolean)) {
      const extent = row.height > 1 ? `, which ends on line ${lines.number - 1},` : '';
      yield {
        line,
        problem: `the row${extent} has ${counted(cells.length, 'cell')}, but the header has ${names.length}`,
      };
    } else yield { line, entries: names.map((name, index) => [name, cellValue(cells[index] ?? '')]) };
  }
}

/** The line near the top, and the delimiter, that give the most known column names. Null for an empty file. */
async function findHeader(lines: Lines, fileName: string): Promise<Header | null> {
  while ((await lines.peek(0))?.trim() === '') lines.skip(1);
  if ((await lines.peek(0)) === undefined) return null;
  let best: Header | undefined;
  let mostKnown = 0;
  for (let offset = 0; offset < MAX_HEADER_LINE && (await lines.peek(offset)) !== undefined; offset++) {
    for (const delimiter of DELIMITERS) {
      const row = await readRow(lines, offset, delimiter);
      if ('problem' in row) continue;
      if (offset === 0 && isFirebaseRow(row.cells)) return { names: FIREBASE_COLUMNS, delimiter, height: 0 };
      const known = row.cells.map(fieldKey).filter((key) => KNOWN.has(key));
      if (known.length <= mostKnown || !known.some((key) => IDENTIFYING.has(key))) continue;
      const names = row.cells.slice(0, row.cells.findLastIndex(Boolean) + 1);
      [best, mostKnown] = [{ names, delimiter, height: offset + row.height }, known.length];
    }
  }
  if (!best) {
    throw new SetupError(
      `${fileName} is not JSON, and none of its first ${MAX_HEADER_LINE} lines is a CSV header with a column "email" or "username".`,
    );
  }
  const keys = best.names.map(fieldKey);
  const twice = best.names.find(
    (name, index) => KNOWN.has(fieldKey(name)) && keys.indexOf(fieldKey(name)) < index,
  );
  if (twice) {
    const line = lines.number + best.height - 1;
    throw new SetupError(`${fileName}, line ${line}: the column ${quote(twice)} is there twice. Remove one.`);
  }
  return best;
}

async function readRow(lines: Lines, offset: number, delimiter: string): Promise<Row> {
  let text = (await lines.peek(offset)) ?? '';
  if (text.length > MAX_RECORD_LENGTH) return { height: 1, problem: TOO_LONG };
  let outcome = splitCells(delimiter === ',' ? quoteFirebaseClaims(text) : text, delimiter);
  let height = 1;
  while (outcome === 'open' && height < MAX_LINES_IN_ROW && text.length <= MAX_RECORD_LENGTH) {
    const next = await lines.peek(offset + height++);
    if (next === undefined) break;
    text += `\n${next}`;
    if (next.includes('"')) outcome = splitCells(text, delimiter);
  }
  return typeof outcome === 'string'
    ? { height: 1, problem: 'a quoted cell is not closed where it ends' }
    : { height, cells: outcome.map((cell) => cell.trim()) };
}

function splitCells(text: string, delimiter: string, relaxed = false): string[] | 'open' | 'broken' {
  if (!text.includes('"')) return text.split(delimiter);
  try {
    return (
      parse(text, { delimiter, record_delimiter: '\n', trim: true, bom: true, relax_quotes: relaxed })[0] ??
      []
    );
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // People type: Ada "Countess" Lovelace.
    if (error.code === 'INVALID_OPENING_QUOTE' && !relaxed) return splitCells(text, delimiter, true);
    return error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'open' : 'broken';
  }
}
