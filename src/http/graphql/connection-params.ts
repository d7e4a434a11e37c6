import { badInput, limitExceeded } from '../../errors.js';

/** What Node allows a request's headers. */
const MAX_LENGTH = 16_384;
const NOT_IN_A_HEADER = /[^\t\x20-\x7e\x80-\xff]/;

type Params = Readonly<Record<string, unknown>>;

/**
 * Browsers cannot set headers on a socket, so clients put them in `connectionParams`, or in its `headers`.
 * Gives the one of this name, in any letter case. Throws if it is too long.
 */
export function paramNamed(params: Params, name: string): string | undefined {
  const isScalar = (value: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof value);
  const headers = find(params, 'headers', (value) => typeof value === 'object' && value !== null);
  const value = (find(params, name, isScalar) ?? find((headers ?? {}) as Params, name, isScalar)) as
    string | number | boolean | undefined;
  const text = value?.toString();
  if (text && text.length > MAX_LENGTH)
    throw limitExceeded(`${name} may be at most ${MAX_LENGTH} characters long.`);
  return text;
}

/** Those of `names` that the params hold. Throws for a value that no header could have. */
export function headersIn(params: Params, names: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    names.flatMap((name) => {
      const value = paramNamed(params, name);
      if (value === undefined) return [];
      if (NOT_IN_A_HEADER.test(value)) throw badInput(name, `${name} must be Latin-1 text on one line.`);
      return [[name, value]];
    }),
  );
}

function find(params: Params, name: string, fits: (value: unknown) => boolean): unknown {
  const key = Object.keys(params).find(
    (key) => key.length === name.length && key.toLowerCase() === name && fits(params[key]),
  );
  return key && params[key];
}
