import type { Page } from '../pages/account/layout.js';
import { withProof } from '../pages/account/proof.js';
import { auth, codeOf } from '../pages/context.js';

/** Fired on the document when the API refuses something, which may mean that the user is no longer an ADMIN. */
export const REFUSED = 'admin-refused';

function noticeRefusal(error: unknown): never {
  if (codeOf(error) === 'FORBIDDEN') document.dispatchEvent(new Event(REFUSED));
  throw error;
}

export const read = <Data>(query: string, variables?: object): Promise<Data> =>
  auth.request<Data>(query, variables).catch(noticeRefusal);

export const change = <Data>(mutation: string, variables?: object): Promise<Data> =>
  withProof<Data>(mutation, variables).catch(noticeRefusal);

export interface CappedCount {
  count: number;
  more: boolean;
}

export type PageLoader<Row> = (range: { first: number; after: string | null }) => Promise<Page<Row>>;

/** For a query that takes `$first` and `$after`, and calls its root field `page`. */
export function pagesOf<Row>(query: string, variables: object): PageLoader<Row> {
  return async (range) => (await read<{ page: Page<Row> }>(query, { ...variables, ...range })).page;
}

const MAX_REQUESTS = 10;

/** The server bounds the work of one request, so a page can come short although more follows. */
export async function gather<Row>(load: PageLoader<Row>, size: number, from?: string): Promise<Page<Row>> {
  const nodes: Row[] = [];
  let after = from ?? null;
  for (let requests = 0; requests < MAX_REQUESTS && nodes.length < size; requests++) {
    const page = await load({ first: size - nodes.length, after });
    nodes.push(...page.nodes);
    after = page.nextCursor;
    if (!after) break;
  }
  return { nodes, nextCursor: after };
}
