import { h, newId, toast, type Child } from '../dom.js';
import { button } from '../forms.js';

/** Fired on the document when the page should be read and drawn again. */
export const CHANGED = 'account-changed';

export function section(title: string, ...rows: Child[]): HTMLElement {
  const id = newId();
  return h('section', { class: 'card', 'aria-labelledby': id }, h('h2', { id }, title), ...rows);
}

export function row(title: Child, detail: Child, ...actions: Child[]): HTMLElement {
  return h(
    'div',
    { class: 'row' },
    h('div', { class: 'about' }, h('p', {}, title), detail && h('p', { class: 'hint' }, detail)),
    actions.some(Boolean) && h('div', { class: 'actions' }, ...actions),
  );
}

export function badged(title: string, badge: string | false): HTMLElement {
  return h('span', {}, h('bdi', {}, title), badge && ' ', badge && h('span', { class: 'badge' }, badge));
}

/** Facts on one line, less those that are missing. */
export function joined(...facts: Child[]): HTMLElement {
  return h('span', {}, ...facts.filter(Boolean).flatMap((fact, index) => [index > 0 && ' · ', fact]));
}

/** A button that changes the account. `fullLabel`, unless empty, tells it from its like. `work` returns the news. */
export function action(label: string, fullLabel: string, work: () => Promise<string | void>): HTMLElement {
  const run = async (): Promise<void> => {
    try {
      const news = await work();
      if (news) toast(news);
    } finally {
      // Even a cancelled action may have changed something on its way, such as the session's proof.
      document.dispatchEvent(new Event(CHANGED));
    }
  };
  return button(label, run, 'small', fullLabel || label);
}

export interface Page<Item> {
  nodes: Item[];
  nextCursor: string | null;
}

/** The rows of a first page, and a button that adds the next page's in its own place. */
export function growingRows<Item>(
  { nodes, nextCursor }: Page<Item>,
  draw: (item: Item) => HTMLElement,
  more: { label: string; load(after: string): Promise<Page<Item>> },
): HTMLElement[] {
  const rows = nodes.map(draw);
  if (!nextCursor) return rows;
  const showMore = async (): Promise<void> => {
    const added = growingRows(await more.load(nextCursor), draw, more);
    last.replaceWith(...added);
    added[0]?.setAttribute('tabindex', '-1');
    added[0]?.focus();
  };
  const last: HTMLElement = h('div', { class: 'row' }, button(more.label, showMore, 'link'));
  return [...rows, last];
}
