/** What follows the # says what is shown. So links and Back need no script, and a path prefix no care. */
export interface Address {
  /** Such as `users/ID`. Empty for the overview. */
  path: string;
  query: Query;
}

export type Query = Record<string, string | undefined>;

export function currentAddress(): Address {
  const [, path = '', search] = /^#?\/?([^?]*?)\/?(?:\?(.*))?$/s.exec(location.hash) ?? [];
  const given = [...new URLSearchParams(search)].filter(([, value]) => value);
  return { path, query: Object.fromEntries(given) };
}

/** What is empty is left out. */
export function href(path: string, query: Query = {}): string {
  const given = Object.entries(query).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return `#/${path}${given.length > 0 ? `?${new URLSearchParams(given)}` : ''}`;
}

/** The present address, with some of its query changed. */
export function hrefWith(changes: Query): string {
  const { path, query } = currentAddress();
  return href(path, { ...query, ...changes });
}
