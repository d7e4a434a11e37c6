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

/** A button that changes the account. `subject` tells it from others with its label, and `work` returns the news. */
export function action(label: string, subject: string, work: () => Promise<string | void>): HTMLElement {
  const run = async (): Promise<void> => {
    try {
      const news = await work();
      if (news) toast(news);
    } finally {
      // Even a cancelled action may have changed something on its way, such as the session's proof.
      document.dispatchEvent(new Event(CHANGED));
    }
  };
  return button(label, run, 'small', `${label} ${subject}`.trim());
}

export const day = (time: string): string =>
  new Date(time).toLocaleDateString(undefined, { dateStyle: 'medium' });
