import { AuthError } from '../../../src/client/index.js';
import type { Page } from '../../pages/account/layout.js';
import { t } from '../../pages/context.js';
import { h, type Child } from '../../pages/dom.js';
import { currentAddress, hrefWith } from '../address.js';
import { gather, type PageLoader } from '../api.js';
import { emptyNote, region } from './region.js';

const PAGE_SIZE = 25;

/** Cursors lead only forward. After a reload, the first page is the only earlier one that is known. */
const pageBefore = new Map<string, string>();

/** The page of a list that the address names in `after`, with links to its neighbours. */
export function paged<Row>(load: PageLoader<Row>, draw: (rows: Row[]) => Child, empty: string): HTMLElement {
  const { after } = currentAddress().query;
  return region(async () => {
    const here = hrefWith({});
    const { nodes, nextCursor } = await gather(load, PAGE_SIZE, after).catch(emptyIfNoSuchPage);
    const nothing = nextCursor ? t('console.page.nothingYet') : after ? t('console.page.noMore') : empty;
    return [nodes.length > 0 ? draw(nodes) : emptyNote(nothing), pager(here, Boolean(after), nextCursor)];
  });
}

/** A link that was cut short has a broken cursor. Trying again cannot help, but the first page can. */
function emptyIfNoSuchPage(error: unknown): Page<never> {
  if (error instanceof AuthError && error.field === 'after') return { nodes: [], nextCursor: null };
  throw error;
}

function pager(here: string, isLater: boolean, nextCursor: string | null): Child {
  if (!isLater && !nextCursor) return null;
  const previous = pageBefore.get(here);
  const next = nextCursor && hrefWith({ after: nextCursor });
  if (next) pageBefore.set(next, here);
  const step = (label: string, href: string, rel: string): HTMLElement =>
    h('a', { href, rel, class: 'button small' }, label);
  return h(
    'nav',
    { class: 'pager', 'aria-label': t('console.page.pages') },
    previous
      ? step(t('console.page.previous'), previous, 'prev')
      : isLater && step(t('console.page.first'), hrefWith({ after: undefined }), 'first'),
    next && step(t('console.page.next'), next, 'next'),
  );
}
