import type { Client } from '../support/client.js';
import { plain, startService, subgraph, link } from '../support/graphql-service.js';
import { headersOf } from '../support/upload.js';

const BOOKS = [
  { id: '1', title: 'Emma', cost: 3 },
  { id: '2', title: 'Persuasion', cost: 4 },
];
const resolvers = {
  Query: { books: (_root: unknown, { first }: { first?: number }) => BOOKS.slice(0, first ?? undefined) },
};

/** The service that the manifests in fixtures/manifests were made for, by Apollo's, Relay's and graphql-codegen's tools. */
export function startBooks() {
  const sdl = `type Query { books(first: Int): [Book!]! }
    type Mutation { rate(id: ID!): Book }
    type Subscription { added: Book }
    type Book { id: ID!  title: String!  cost: Int }`;
  async function* added() {
    yield { added: await Promise.resolve(BOOKS[1]) };
  }
  return startService(
    'books',
    plain(sdl, {
      ...resolvers,
      Mutation: { rate: () => BOOKS[0] },
      Subscription: { added: { subscribe: added } },
    }),
  );
}

/** Two subgraphs that define `@defer` and `@stream`, as one that answers in parts does. */
export function startBooksAndStock() {
  const head = `${link('@key')}
    directive @defer(if: Boolean! = true, label: String) on FRAGMENT_SPREAD | INLINE_FRAGMENT
    directive @stream(if: Boolean! = true, label: String, initialCount: Int = 0) on FIELD`;
  const books = `${head} type Query { books(first: Int, note: String): [Book!]! }
    type Book @key(fields: "id") { id: ID!  title: String!  cost: Int @hasRole(role: "ADMIN") }`;
  const stock = `${head} type Query { shops: Int }  type Book @key(fields: "id") { id: ID!  shelves: [Int!] }`;
  return Promise.all([
    startService('books', subgraph(books, resolvers)),
    startService('stock', subgraph(stock, { Query: { shops: () => 2 }, Book: { shelves: () => [7, 8] } })),
  ]);
}

export function post(client: Client, body: unknown) {
  const headers = { 'content-type': 'application/json', ...headersOf(client) };
  return fetch(client.endpoint, { method: 'POST', headers, body: JSON.stringify(body) });
}

export function get(client: Client, request: Record<string, unknown>) {
  const search = new URLSearchParams();
  for (const [name, value] of Object.entries(request))
    search.set(name, typeof value === 'string' ? value : JSON.stringify(value));
  return fetch(`${client.endpoint}?${search}`, { headers: headersOf(client) });
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- an operation given as text has no types
export const jsonOf = async (response: Promise<Response>): Promise<any> => (await response).json();

/** The code of the first error, or "OK". */
export const codeOf = async (response: Promise<Response>) =>
  (await jsonOf(response)).errors?.[0].extensions.code ?? 'OK';
