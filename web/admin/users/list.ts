import { t } from '../../pages/context.js';
import { h, type Child } from '../../pages/dom.js';
import { button } from '../../pages/forms.js';
import { paged } from '../parts/paged.js';
import { table } from '../parts/table.js';
import { badge } from '../parts/words.js';
import { screen, type View } from '../screen.js';
import { createUser } from './edit.js';
import { userCell, userFinder, userSearch, type ListedUser } from './find.js';

export const usersView: View = ({ instance, query: { search = '' } }) =>
  screen(
    t('console.users'),
    [button(t('console.users.new'), () => createUser(instance), 'small primary')],
    userSearch(search),
    h('div', { class: 'card list' }, paged(userFinder.find(search), userTable, t('console.users.none'))),
  );

export function userBadges({ disabled, email, emailVerified, twoFactorEnabled }: ListedUser): Child[] {
  return [
    disabled ? badge(t('console.user.disabled'), 'bad') : badge(t('console.user.active'), 'good'),
    email && !emailVerified && badge(t('console.user.unconfirmed'), 'warn'),
    twoFactorEnabled && badge(t('console.user.twoStep')),
  ];
}

function userTable(users: ListedUser[]): HTMLElement {
  return table<ListedUser>(
    t('console.users'),
    [
      [t('console.user'), userCell],
      [t('console.status'), (user) => h('span', { class: 'badges' }, ...userBadges(user))],
      [t('common.role'), ({ role }) => t.role(role)],
      [t('console.created'), ({ createdAt }) => t.date(createdAt)],
    ],
    users,
  );
}
