import { t } from '../../pages/context.js';
import { h } from '../../pages/dom.js';
import { avatar } from '../../pages/avatar.js';
import { pagesOf } from '../api.js';
import { filterForm, searchField } from '../parts/filters.js';
import type { Finder } from '../parts/picker.js';
import { handleOf, hint, nameOf, PERSON, userLink, type Person } from '../parts/words.js';

export interface ListedUser extends Person {
  role: string;
  disabled: boolean;
  emailVerified: boolean;
  twoFactorEnabled: boolean;
  createdAt: string;
}
export const LISTED_USER = `${PERSON} role disabled emailVerified twoFactorEnabled createdAt`;

export const userFinder: Finder<ListedUser> = {
  label: t('console.users.find'),
  placeholder: t('console.users.findBy'),
  find: (search) =>
    pagesOf(
      `query($search:String,$first:Int,$after:String){
        page:findUsers(search:$search,first:$first,after:$after){nodes{${LISTED_USER}} nextCursor}
      }`,
      { search: search || null },
    ),
  describe: (user) => [nameOf(user), handleOf(user)],
};

export const userSearch = (search?: string): HTMLElement =>
  filterForm('users', t('console.search'), searchField(userFinder.label, userFinder.placeholder, search));

/** A user in a list. */
export function userCell(user: ListedUser): HTMLElement {
  const handle = handleOf(user);
  return h(
    'div',
    { class: 'person' },
    avatar(user),
    h('div', {}, userLink(user), handle !== nameOf(user) && hint(h('bdi', {}, handle))),
  );
}
