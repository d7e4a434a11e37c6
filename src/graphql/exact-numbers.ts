import { randomBytes } from 'node:crypto';

// JavaScript rounds 809191427645181213, and prints 1.10 as 1.1. So between parsing JSON and writing it again,
// such a number is held as a string: a mark that no outsider knows, and then its digits.

const MARK = `~${randomBytes(8).toString('base64url')}`;
const MARK_BYTES = Buffer.from(MARK);
const NUMBER = String.raw`-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?`;
const NUMBER_HERE = new RegExp(NUMBER, 'y');
const MARKED = new RegExp(`"${MARK}(${NUMBER})"`, 'g');

/** Written out, since V8 then skips through a text several characters at a time. */
const LONG = new RegExp(String.raw`\d${String.raw`[\d.]`.repeat(15)}(?<=[:,[\s-][\d.]{16})`);
/** Such as 1.10, 0.0000001, -0 and 2E3. */
const RESPELLED = /\.(?:\d*0[\s,}\]]|000000)|-0[\s,}\]](?<=[:,[\s]...)|\d[eE][+-]?\d+[\s,}\]]/s;

const [QUOTE, BACKSLASH, MINUS, ZERO, NINE] = [0x22, 0x5c, 0x2d, 0x30, 0x39];

export function survivesParsing(digits: string): boolean {
  return String(Number(digits)) === digits;
}

/** This search takes a quarter of the time of that for other spellings. */
export function holdsLongNumber(json: string): boolean {
  return LONG.test(json);
}

/** The JSON text with a marked string for each number that would change. The same text if there is none. */
export function markNumbers(json: string): string {
  if (!holdsLongNumber(json) && !RESPELLED.test(json)) return json;
  let [marked, copied] = ['', 0];
  for (let at = 0; at < json.length; at++) {
    const code = json.charCodeAt(at);
    if (code === QUOTE) {
      while (++at < json.length && json.charCodeAt(at) !== QUOTE) if (json.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === MINUS || (code >= ZERO && code <= NINE)) {
      NUMBER_HERE.lastIndex = at;
      if (!NUMBER_HERE.test(json)) continue;
      const digits = json.slice(at, NUMBER_HERE.lastIndex);
      if (!survivesParsing(digits)) {
        marked += `${json.slice(copied, at)}"${MARK}${digits}"`;
        copied = at + digits.length;
      }
      at += digits.length - 1;
    }
  }
  return copied === 0 ? json : marked + json.slice(copied);
}

/** Undoes `markNumbers`, in any JSON text that holds its strings. */
export function restoreNumbers(json: string): string {
  return json.includes(MARK) ? json.replace(MARKED, '$1') : json;
}

export function holdsMarks(json: Buffer): boolean {
  return json.includes(MARK_BYTES);
}

/** The digits, if the value stands for a number. */
export function digitsOf(value: unknown): string | undefined {
  return typeof value === 'string' && value.startsWith(MARK) ? value.slice(MARK.length) : undefined;
}

/** Changes a list in place, so that each marked number is its digits. */
export function withDigits(values: unknown[]): unknown[] {
  for (let index = 0; index < values.length; index++)
    values[index] = digitsOf(values[index]) ?? values[index];
  return values;
}

/** Parses a text once more, and only if asked to. The result is undefined if plain parsing has lost nothing. */
export function exactReading(json: string): () => unknown {
  let reading: { value: unknown } | undefined;
  return () => {
    if (!reading) {
      const marked = markNumbers(json);
      reading = { value: marked === json ? undefined : JSON.parse(marked) };
    }
    return reading.value;
  };
}
