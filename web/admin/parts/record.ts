import { t } from '../../pages/context.js';
import { copyButton } from '../../pages/copy.js';
import { h, link, type Child } from '../../pages/dom.js';
import { href, type Query } from '../address.js';
import { heading, screen, type Screen } from '../screen.js';
import { emptyNote } from './region.js';

// The parts of the screen of one user or one team.

export const upLink = (label: string, path: string): HTMLElement =>
  h('p', { class: 'up' }, link(label, href(path)));

export function recordTitle(
  picture: Child,
  name: string,
  badges: Child[],
  ...controls: Child[]
): HTMLElement {
  return h(
    'div',
    { class: 'title record' },
    picture,
    h(
      'div',
      { class: 'about' },
      heading(name),
      badges.some(Boolean) && h('p', { class: 'badges' }, ...badges),
    ),
    ...controls,
  );
}

export type Fact = [label: string, value: Child];

/** Those with no value are left out. */
export function facts(...all: Fact[]): HTMLElement {
  const known = all.filter(([, value]) => value);
  return h(
    'dl',
    { class: 'facts' },
    ...known.map(([label, value]) => h('div', {}, h('dt', {}, label), h('dd', {}, value))),
  );
}

export const idFact = (id: string): Fact => [
  t('console.id'),
  h('span', { class: 'copyable' }, h('code', {}, id), copyButton(id)),
];

export const columns = (left: Child[], right: Child[]): HTMLElement =>
  h('div', { class: 'columns' }, h('div', {}, ...left), h('div', {}, ...right));

/** The audit log outlives what it is about. */
export function missingRecord(title: string, events: Query): Screen {
  const note = emptyNote(t('console.missing'), ' ', link(t('console.missing.events'), href('audit', events)));
  return screen(title, [], h('div', { class: 'card' }, note));
}
