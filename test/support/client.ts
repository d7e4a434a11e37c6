import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import { print } from 'graphql';
import { request } from 'undici';
import { parseExactly, stringifyExactly } from './exact-json.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- an operation given as text has no types
type Untyped = any;
type Operation<Data, Variables> = TypedDocumentNode<Data, Variables> | string;

export interface Result<Data> {
  data?: Data | null;
  errors?: { message: string; path?: (string | number)[]; extensions: Record<string, Untyped> }[];
}

/** A GraphQL client over real HTTP. */
export class Client {
  constructor(
    readonly endpoint: string,
    public token: string | null = null,
    readonly headers: Record<string, string> = {},
  ) {}

  withToken(token: string | null) {
    return new Client(this.endpoint, token, this.headers);
  }

  withHeaders(headers: Record<string, string>) {
    return new Client(this.endpoint, this.token, { ...this.headers, ...headers });
  }

  /** The same caller at /auth/graphql, which alone has the console's fields. */
  get own() {
    return new Client(
      this.endpoint.replace(/(\/auth)?\/graphql$/, '/auth/graphql'),
      this.token,
      this.headers,
    );
  }

  /** Needs a server that trusts the loopback address as a proxy. */
  from(address: string) {
    return this.withHeaders({ 'x-forwarded-for': address });
  }

  private optionsFor<Data, Variables>(operation: Operation<Data, Variables>, variables?: Variables) {
    return {
      method: 'POST' as const,
      headers: {
        accept: '*/*',
        'user-agent': 'node',
        'content-type': 'application/json',
        ...(this.token && { authorization: `Bearer ${this.token}` }),
        ...this.headers,
      },
      body: stringifyExactly({
        query: typeof operation === 'string' ? operation : print(operation),
        variables,
      }),
    };
  }

  post<Data = Untyped, Variables = Untyped>(operation: Operation<Data, Variables>, variables?: Variables) {
    return fetch(this.endpoint, this.optionsFor(operation, variables));
  }

  async send<Data = Untyped, Variables = Untyped>(
    operation: Operation<Data, Variables>,
    variables?: Variables,
  ) {
    // Not `fetch`, which is a tenth of the work in a typical test.
    const { body } = await request(this.endpoint, this.optionsFor(operation, variables));
    return (await body.json()) as Result<Data>;
  }

  /** As `send`, with "#digits" for each number of the answer that JavaScript would change. */
  async sendExactly(operation: string, variables?: object): Promise<Result<Untyped>> {
    return parseExactly(await (await this.post(operation, variables)).text());
  }

  /** The data of an operation that must succeed. */
  async run<Data = Untyped, Variables = Untyped>(
    operation: Operation<Data, Variables>,
    variables?: Variables,
  ) {
    const { data, errors } = await this.send(operation, variables);
    if (errors) throw new Error(`The operation failed: ${JSON.stringify(errors)}`);
    return data!;
  }

  /** The code of the first error, or "OK". */
  async code<Data = Untyped, Variables = Untyped>(
    operation: Operation<Data, Variables>,
    variables?: Variables,
  ): Promise<string> {
    return (await this.send(operation, variables)).errors?.[0].extensions.code ?? 'OK';
  }

  /** The extensions of the first error. */
  async refusal<Data = Untyped, Variables = Untyped>(
    operation: Operation<Data, Variables>,
    variables?: Variables,
  ) {
    return (await this.send(operation, variables)).errors?.[0].extensions;
  }
}

/** How often each value occurs. */
export function tally(values: string[]) {
  const counts: Record<string, number> = {};
  for (const value of values) counts[value] = (counts[value] ?? 0) + 1;
  return counts;
}

export function times<Result>(count: number, work: (index: number) => Promise<Result>) {
  return Promise.all(Array.from({ length: count }, (_, index) => work(index)));
}
