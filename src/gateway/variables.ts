import type { Problem } from './check-headers.js';

/** What `${NAME}` in the gateway's file stands for. */
export type Variables = Readonly<Record<string, string | undefined>>;

// Noncharacters. They stand for the braces while YAML is parsed, which would otherwise end `{ key: ${NAME} }` early.
const OPEN = '\uFDD0';
const CLOSE = '\uFDD1';
const MASKED = new RegExp(String.raw`(\$?)\$${OPEN}([^${OPEN}${CLOSE}]*)(${CLOSE}?)`, 'g');
const REFERENCE = /^([A-Za-z_]\w*)(?::-(.*))?$/s;

const MALFORMED =
  'holds a ${ that is not ${NAME} or ${NAME:-default}. Write $${ for the text itself, and quote a default with punctuation';

export function variablesNamedIn(text: string): string[] {
  return [...text.matchAll(/(?<!\$)\$\{(\w+)/g)].map(([, name = '']) => name);
}

/** The same length as the text, so that lines and columns stay. */
export function maskBraces(text: string): string {
  return text.replace(/\$\{([^{}\n]*)(\}?)/g, (_all, inner: string, end: string) =>
    ['$', OPEN, inner, end && CLOSE].join(''),
  );
}

export function unmaskBraces(text: string): string {
  return text.replaceAll(OPEN, '{').replaceAll(CLOSE, '}');
}

/** Fills variables into a file that is already parsed, so that no value can add a key or end a string. */
export class Substitution {
  readonly problems: Problem[] = [];
  private readonly filled: { path: readonly PropertyKey[]; name: string }[] = [];

  constructor(private readonly variables: Variables) {}

  apply(value: unknown, path: readonly PropertyKey[] = [], parents: readonly unknown[] = []): unknown {
    if (typeof value === 'string') return this.fill(value, path);
    // An alias may stand inside its own anchor.
    if (typeof value !== 'object' || value === null || parents.includes(value)) return value;
    const below = (inner: unknown, key: PropertyKey): unknown =>
      this.apply(inner, [...path, key], [...parents, value]);
    if (Array.isArray(value)) return value.map(below);
    return Object.fromEntries(
      Object.entries(value).map(([key, inner]) => {
        if (key.includes(OPEN)) this.problems.push([[...path, key], 'is a key, and only values take ${…}']);
        return [key, below(inner, key)];
      }),
    );
  }

  /** A message about a place in the file, which names the variables there and shows none of their values. */
  conceal([at, message]: Problem): Problem {
    const names = new Set(
      this.filled
        .filter(({ path }) => at.length > 0 && at.every((key, index) => key === path[index]))
        .map(({ name }) => name),
    );
    if (names.size === 0) return [at, message];
    const from = [...names].join(', ');
    // A message may quote a part of a value, which no search for the whole would find. Those that do, do so in
    // quotes or about a guard, and "must be" comes before fixed words.
    const mayQuote = !message.startsWith('must be ') && /["@]/.test(message);
    const reason = mayQuote ? 'is not accepted' : message;
    return [at, `${reason} (with the value of ${from})`];
  }

  private fill(text: string, path: readonly PropertyKey[]): string {
    const filled = text.replace(MASKED, (all, escape: string, inner: string, end: string) => {
      if (escape) return all.slice(1);
      const [, name, fallback] = (end && REFERENCE.exec(inner)) || [];
      if (name === undefined) return this.refuse(path, MALFORMED);
      // As for settings, an empty variable is not set, and the line break at the end of a secret's file is no part of it.
      const value = Object.hasOwn(this.variables, name) && String(this.variables[name] ?? '').trim();
      if (!value) return fallback ?? this.refuse(path, `needs ${name}, which is not set`);
      this.filled.push({ path, name });
      return value;
    });
    return unmaskBraces(filled);
  }

  private refuse(path: readonly PropertyKey[], message: string): string {
    this.problems.push([path, message]);
    return '';
  }
}
