import type { DocumentNode, GraphQLError } from 'graphql';

export type Variables = Readonly<Record<string, unknown>>;
export type Path = readonly (string | number)[];
export type Data = Record<string, unknown>;

/** An error, and where it belongs in what was fetched. */
export interface Fault {
  readonly error: GraphQLError;
  readonly path: Path;
}

export interface Fetched {
  readonly data: Data | null;
  readonly faults: readonly Fault[];
}

/** One step of a plan. The document is the same object each time that the plan runs. */
export interface Fetch {
  readonly service: string;
  readonly document: DocumentNode;
  readonly variables: Variables;
}

export type Fetcher = (fetch: Fetch) => Promise<Fetched>;

/** Plans an operation, which is remembered for as long as its document lives, and joins what `fetcher` brings. */
export type Engine = (document: DocumentNode, variables: Variables, fetcher: Fetcher) => Promise<Fetched>;
