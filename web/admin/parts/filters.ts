import { CHANGED } from '../../pages/account/layout.js';
import { t } from '../../pages/context.js';
import { h, newId, type Child } from '../../pages/dom.js';
import { field, VERBATIM } from '../../pages/fields.js';
import { currentAddress, href, type Query } from '../address.js';

export const isFiltered = (query: Query): boolean => Object.keys(query).some((name) => name !== 'after');

/** Its values become the query of an address at `path`, from which that screen is then drawn. */
export function filterForm(path: string, action: string, ...fields: Child[]): HTMLFormElement {
  const current = currentAddress();
  const canClear = current.path === path && isFiltered(current.query);
  const form = h(
    'form',
    { class: 'filters', role: 'search' },
    ...fields,
    h(
      'div',
      { class: 'actions' },
      h('button', { 'aria-label': action }, action),
      canClear && h('a', { href: href(path), class: 'button plain' }, t('console.clear')),
    ),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    const values = [...new FormData(form)].map(([name, value]) => [name, (value as string).trim()]);
    const target = href(path, Object.fromEntries(values) as Query);
    if (target === location.hash) document.dispatchEvent(new Event(CHANGED));
    else location.assign(target);
  };
  return form;
}

export function searchField(label: string, placeholder: string, value?: string): HTMLElement {
  const attributes = { type: 'search', required: false, autocomplete: 'off', maxlength: 254, ...VERBATIM };
  const element = field(label, 'search', { ...attributes, placeholder, value });
  element.classList.add('wide');
  return element;
}

export type Choice = [value: string, label: string];

/** A value from the address that is not among the choices is shown too, so that the form tells the truth. */
export function selectField(label: string, name: string, choices: Choice[], chosen = ''): HTMLElement {
  const id = newId();
  const all = choices.some(([value]) => value === chosen) ? choices : [...choices, [chosen, chosen]];
  const options = all.map(([value, words]) => h('option', { value, selected: value === chosen }, words));
  return h('div', { class: 'field' }, h('label', { for: id }, label), h('select', { id, name }, ...options));
}
