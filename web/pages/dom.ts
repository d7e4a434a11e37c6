import type { Key, ValuesFor } from '../../src/languages/keys.js';
import { config, t } from './context.js';

export type Child = Node | string | false | null | undefined;
export type Attributes = Record<string, string | number | boolean | null | undefined>;

const present = (children: Child[]) => children.filter((child): child is Node | string => Boolean(child));

/** Makes an element. A string is always text, never markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value !== null && value !== undefined)
      element.setAttribute(name, value === true ? '' : String(value));
  }
  element.append(...present(children));
  return element;
}

/** A line whose values may be elements. */
export function rich<K extends Key>(key: K, ...values: ValuesFor<K, Node | string | number>): Node {
  const fragment = document.createDocumentFragment();
  fragment.append(...t.parts<K, Node>(key, ...values));
  return fragment;
}

let lastId = 0;
export const newId = (): string => `e${++lastId}`;

export const text = (...children: Child[]): HTMLElement => h('p', {}, ...children);
export const link = (label: string, href: string): HTMLElement => h('a', { href }, label);
export const linkButton = (label: string, href: string): HTMLElement =>
  h('a', { href, class: 'button primary' }, label);
export const footnote = (...children: Child[]): HTMLElement => h('p', { class: 'footnote' }, ...children);
/** Users' text, which must not turn the words around it right-to-left. */
export const strong = (value: string): HTMLElement => h('strong', {}, h('bdi', {}, value));
/** The same, inside a line of plain text. */
export const isolated = (value: string): string => `\u2068${value}\u2069`;
export const bullets = (...items: Child[]): HTMLElement =>
  h('ul', { class: 'bullets' }, ...present(items).map((item) => h('li', {}, item)));

/** A custom role is shown as its team wrote it. */
export const heldRoleName = (role: string, customName?: string | null): string =>
  customName ? t('account.customRole', { name: isolated(customName), role: t.role(role) }) : t.role(role);

export function fillPage(title: string, ...children: Child[]): void {
  document.title = `${title} · ${config.appName}`;
  document.querySelector('main')?.replaceChildren(...present(children));
}

/** Shows one step, and moves the focus to it so that a screen reader notices. */
export function show(title: string, ...children: Child[]): void {
  const heading = h('h1', { tabindex: -1 }, title);
  const card = h('div', { class: 'card step' }, heading, ...children);
  fillPage(title, card);
  const inputs = [...card.querySelectorAll<HTMLInputElement>('input:not([readonly], [hidden])')];
  (inputs.find((input) => !input.value) ?? heading).focus();
}

let toastTimer: number | undefined;

export function toast(message: string): void {
  const region = document.querySelector('.toast');
  region?.replaceChildren(text(message));
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => region?.replaceChildren(), 6000);
}
