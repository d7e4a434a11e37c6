import { h, type Child } from '../pages/dom.js';
import type { Query } from './address.js';
import type { Instance } from './instance.js';

export interface Screen {
  title: string;
  content: Child[];
}

export interface ViewInput {
  instance: Instance;
  query: Query;
  /** The second part of the path. */
  id: string;
}

export type View = (input: ViewInput) => Screen | Promise<Screen>;

export const heading = (title: string): HTMLElement => h('h1', { tabindex: -1 }, h('bdi', {}, title));

/** A screen that begins with its title, and the controls beside it. */
export function screen(title: string, controls: Child[], ...content: Child[]): Screen {
  return { title, content: [h('div', { class: 'title' }, heading(title), ...controls), ...content] };
}
