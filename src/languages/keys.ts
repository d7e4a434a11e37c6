import type { english } from './catalogues/en/index.js';

type English = typeof english;
export type Key = keyof English;

type NamesIn<Text> = Text extends `${string}{${infer Name}}${infer Rest}` ? Name | NamesIn<Rest> : never;
type Placeholder<K extends Key> = English[K] extends string
  ? NamesIn<English[K]>
  : 'count' | NamesIn<English[K][keyof English[K]]>;

/** A key whose line has no placeholder. */
export type PlainKey = { [K in Key]: [Placeholder<K>] extends [never] ? K : never }[Key];

/** What must follow a key in a call: a value for each placeholder of its English line. */
export type ValuesFor<K extends Key, Value = string | number> = [Placeholder<K>] extends [never]
  ? []
  : [values: { [Name in Placeholder<K>]: Name extends 'count' ? number : Value }];
