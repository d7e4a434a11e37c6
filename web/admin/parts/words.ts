import { t } from '../../pages/context.js';
import { h, type Child } from '../../pages/dom.js';
import { href } from '../address.js';
import type { CappedCount } from '../api.js';

export interface Person {
  id: string;
  name: string | null;
  username: string | null;
  email: string | null;
}
export const PERSON = 'id name username email';

export interface NamedTeam {
  id: string;
  name: string;
}

export const nameOf = ({ id, name, username, email }: Person): string => name ?? username ?? email ?? id;

/** What tells a user from others of their name. */
export const handleOf = ({ id, username, email }: Person): string => email ?? username ?? id;

export const userLink = (user: Person, label = nameOf(user)): HTMLElement =>
  h('a', { href: href(`users/${user.id}`) }, h('bdi', {}, label));

export const teamLink = ({ id, name }: NamedTeam): HTMLElement =>
  h('a', { href: href(`teams/${id}`) }, h('bdi', {}, name));

export const badge = (label: string, tone: 'good' | 'warn' | 'bad' | '' = ''): HTMLElement =>
  h('span', { class: `badge ${tone}` }, label);

export const hint = (...words: Child[]): HTMLElement => h('p', { class: 'hint' }, ...words);

export const number = (value: number): string => t('console.number', { count: value });
export const capped = ({ count, more }: CappedCount): string =>
  more ? t('console.numberOrMore', { count }) : number(count);

export const moment = (time: string, timeStyle: 'short' | 'medium' = 'short'): string =>
  t.date(time, { dateStyle: 'medium', timeStyle });

/** The server's own words, which come in English alone. */
export const untranslated = (words: string): HTMLElement => h('span', { lang: 'en', dir: 'ltr' }, words);
