import { t } from '../context.js';
import { h, type Child } from '../dom.js';
import { checkbox } from '../fields.js';
import type { Values } from '../forms.js';

/** No scope holds a space, and no other field's name does. */
const PREFIX = 'scope ';

export function scopeBoxes(offered: readonly string[], ticked: readonly string[] = []): Child {
  const boxes = offered.map((scope) => checkbox(scope, PREFIX + scope, ticked.includes(scope)));
  return boxes.length > 0 && h('fieldset', {}, h('legend', {}, t('account.scopes')), ...boxes);
}

export function tickedScopes(values: Values): string[] {
  return Object.keys(values).flatMap((name) => (name.startsWith(PREFIX) ? name.slice(PREFIX.length) : []));
}

export function scopeList(scopes: readonly string[]): Child {
  return scopes.length > 0 ? h('code', {}, scopes.join(' ')) : t('account.noScopes');
}
