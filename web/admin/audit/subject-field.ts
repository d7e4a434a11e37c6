import { t } from '../../pages/context.js';
import { h, newId } from '../../pages/dom.js';
import { button } from '../../pages/forms.js';
import { pick, type Finder } from '../parts/picker.js';

/** A filter on one user or team, who is chosen by a search. A choice sends its form at once. */
export function subjectField<Row extends { id: string }>(
  label: string,
  name: string,
  finder: Finder<Row>,
  id?: string,
): HTMLElement {
  const value = h('input', { type: 'hidden', name, value: id });
  const set = (chosen: string): void => {
    value.value = chosen;
    value.form?.requestSubmit();
  };
  const shown = h('bdi', { id: newId() }, id ?? t('console.audit.any'));
  const choose = button('', async () => set((await pick(label, finder)).id), 'subject');
  choose.append(shown);
  choose.id = newId();
  const caption = h('label', { id: newId(), for: choose.id }, label);
  choose.setAttribute('aria-labelledby', `${caption.id} ${shown.id}`);
  // By this the focus finds it again, once the screen is drawn anew.
  choose.setAttribute('name', name);
  if (id) void showName(shown, finder, id);
  return h(
    'div',
    { class: 'field' },
    caption,
    h(
      'div',
      { class: 'chosen' },
      choose,
      id && button('×', () => set(''), '', t('console.audit.clearOne', { filter: label })),
    ),
    value,
  );
}

/** The id stays if it is of someone deleted, or if the name cannot be had. */
async function showName<Row extends { id: string }>(
  place: HTMLElement,
  finder: Finder<Row>,
  id: string,
): Promise<void> {
  const page = await finder
    .find(id)({ first: 1, after: null })
    .catch(() => null);
  const row = page?.nodes.find((each) => each.id === id);
  if (row) place.textContent = finder.describe(row)[0];
}
