import { SetupError } from '../errors.js';
import type { FirebaseParameters } from '../passwords/firebase-hash.js';
import { checkUser, type Candidate, type CheckOptions } from './check-user.js';
import type { InputFile } from './files/input-file.js';
import { readRecords } from './files/read-records.js';
import { RowProblem } from './row-problem.js';
import { Fields } from './shapes/fields.js';
import { readUser } from './shapes/read-user.js';

const MAX_IGNORED_FIELDS = 50;

export interface ReadOptions extends CheckOptions {
  firebase: FirebaseParameters | undefined;
}

/** What became of a row, and what there is to say about it. */
export interface Verdict {
  line: number;
  outcome: 'imported' | 'already there' | 'left out' | 'refused';
  remarks: string[];
}

export type Row = Candidate | Verdict;

/** Every row of the file, as far as it can be judged alone. The names of unused fields go to `ignored`. */
export async function* readRows(
  file: InputFile,
  options: ReadOptions,
  ignored = new Set<string>(),
): AsyncGenerator<Row> {
  for await (const record of readRecords(file)) {
    const { line } = record;
    try {
      if ('problem' in record) {
        // In some code pages, half of a character looks like a backslash or a delimiter.
        const hint = file.hasUnreadableBytes ? ', and the file is not UTF-8: it may need --encoding' : '';
        throw new RowProblem(record.problem + hint);
      }
      const fields = new Fields(record.entries);
      const source = readUser(fields, options.firebase);
      if (source.leftOut) {
        yield { line, outcome: 'left out', remarks: [source.leftOut] };
        continue;
      }
      if (file.hasUnreadableBytes && JSON.stringify(source).includes('\uFFFD')) throw unreadable(file, line);
      for (const name of fields.unread()) if (ignored.size < MAX_IGNORED_FIELDS) ignored.add(name);
      yield checkUser(line, source, options);
    } catch (error) {
      if (!(error instanceof RowProblem)) throw error;
      yield { line, outcome: 'refused', remarks: [error.message] };
    }
  }
}

/** One byte is é, й or ι, by the code page. That is harmless only in a field which we do not use. */
export async function checkEncoding(file: InputFile, options: ReadOptions): Promise<void> {
  if (file.hasUnreadableBytes) for await (const row of readRows(file, options)) void row;
}

function unreadable(file: InputFile, line: number): SetupError {
  return new SetupError(
    `${file.name}, line ${line}: this row is not UTF-8 text, and the file does not say which encoding it has. ` +
      'Save it as UTF-8, or name the encoding, such as --encoding windows-1252. Nothing was imported.',
  );
}
