import { t } from '../../pages/context.js';
import { h, type Child } from '../../pages/dom.js';
import { button, describeError, errorNote } from '../../pages/forms.js';

export const loadingNote = (): HTMLElement =>
  h('p', { class: 'state loading', role: 'status' }, t('console.loading'));

export const emptyNote = (...words: Child[]): HTMLElement => h('p', { class: 'state' }, ...words);

export function failureNote(error: unknown, retry: () => unknown): HTMLElement {
  return h(
    'div',
    { class: 'state' },
    errorNote(describeError(error)),
    button(t('common.tryAgain'), retry, 'small'),
  );
}

const loads = new Set<Promise<void>>();

/** Resolves when the regions that were made since the last call have loaded or failed. */
export async function takeLoads(): Promise<void> {
  const taken = [...loads];
  loads.clear();
  await Promise.all(taken);
}

/** A part of a screen that loads by itself, so that its delay or its failure leaves the rest usable. */
export function region(load: () => Promise<Child[]>): HTMLElement {
  const element = h('div', { class: 'region', tabindex: -1 });
  const fill = async (): Promise<void> => {
    element.replaceChildren(loadingNote());
    const children = await load().catch((error) => [failureNote(error, retry)]);
    element.replaceChildren(...h('div', {}, ...children).childNodes);
  };
  const retry = (): Promise<void> => {
    element.focus();
    return fill();
  };
  loads.add(fill());
  return element;
}
