import { t } from '../../pages/context.js';
import { dialog } from '../../pages/dialogs.js';
import { h, type Child } from '../../pages/dom.js';
import { gather, type PageLoader } from '../api.js';
import { searchField } from './filters.js';
import { emptyNote, region } from './region.js';
import { hint } from './words.js';

const SHOWN = 6;

/** A kind of thing that can be searched for. */
export interface Finder<Row> {
  label: string;
  placeholder: string;
  find(search: string): PageLoader<Row>;
  describe(row: Row): [name: string, detail: string];
}

/** Resolves with the row that the user chooses. `suggested` is listed until they search. */
export function pick<Row>(
  title: string,
  finder: Finder<Row>,
  suggested: PageLoader<Row> = finder.find(''),
): Promise<Row> {
  return dialog<Row>(title, (done) => {
    const choice = (row: Row): HTMLElement => {
      const [name, detail] = finder.describe(row);
      const element = h(
        'button',
        { type: 'button', class: 'choice' },
        h('bdi', {}, name),
        ' ',
        detail !== name && h('bdi', { class: 'hint' }, detail),
      );
      element.onclick = () => done(row);
      return element;
    };
    const list = (load: PageLoader<Row>): HTMLElement =>
      region(async (): Promise<Child[]> => {
        const { nodes, nextCursor } = await gather(load, SHOWN);
        if (nodes.length === 0) return [emptyNote(t('console.pick.none'))];
        return [...nodes.map(choice), nextCursor && hint(t('console.pick.more'))];
      });

    const results = h('div', { class: 'choices', 'aria-live': 'polite' }, list(suggested));
    const form = h(
      'form',
      { class: 'filters' },
      searchField(finder.label, finder.placeholder),
      h('button', {}, t('console.search')),
    );
    form.onsubmit = (event) => {
      event.preventDefault();
      const search = (new FormData(form).get('search') as string).trim();
      results.replaceChildren(list(search ? finder.find(search) : suggested));
    };
    return [form, results];
  });
}
