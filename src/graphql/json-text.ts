import { holdsMarks, restoreNumbers } from './exact-numbers.js';

/** A result's `data` that is JSON already. */
export class JsonText {
  [key: string]: unknown;

  /** `body` is `{"data":…}`, so that it can be sent as it is. */
  constructor(
    readonly body: Buffer,
    readonly mayHoldMarks = true,
  ) {}

  get text(): string {
    return this.body.toString('utf8', '{"data":'.length, this.body.length - 1);
  }

  toJSON(): unknown {
    return JSON.parse(this.text);
  }
}

interface Result {
  data?: unknown;
  errors?: unknown;
  extensions?: unknown;
}

/** The body of a response. */
export function stringifyResult(result: Result): string {
  const { data, errors, extensions } = result;
  if (!(data instanceof JsonText)) return restoreNumbers(JSON.stringify(result));
  const before = errors === undefined ? '' : `"errors":${JSON.stringify(errors)},`;
  const after = extensions === undefined ? '' : `,"extensions":${JSON.stringify(extensions)}`;
  return restoreNumbers(`{${before}"data":${data.text}${after}}`);
}

/** The same, but bytes that need no change are not made into a string and back. */
export function encodeResult(result: Result): string | Buffer {
  const { data, errors, extensions } = result;
  const isWhole = data instanceof JsonText && errors === undefined && extensions === undefined;
  return isWhole && !(data.mayHoldMarks && holdsMarks(data.body)) ? data.body : stringifyResult(result);
}
