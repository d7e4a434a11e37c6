export type Entries = [name: string, value: unknown][];

/** One row of a CSV file or one object of a JSON file, with the line that it starts on. */
export type FileRecord = { line: number; entries: Entries } | { line: number; problem: string };

/** In characters. It bounds what a lost quote or brace can make us hold in memory. */
export const MAX_RECORD_LENGTH = 4_000_000;
export const TOO_LONG = `the row is longer than ${MAX_RECORD_LENGTH} characters`;
