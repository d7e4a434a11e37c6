import { action, section } from '../../pages/account/layout.js';
import { avatar } from '../../pages/avatar.js';
import { t } from '../../pages/context.js';
import { h, link } from '../../pages/dom.js';
import { href } from '../address.js';
import { recentEvents } from '../audit/events.js';
import { isAboveMe } from '../instance.js';
import { columns, facts, idFact, missingRecord, recordTitle, upLink } from '../parts/record.js';
import { badge, moment, nameOf } from '../parts/words.js';
import type { View } from '../screen.js';
import { isMe } from './actions.js';
import { editUser } from './edit.js';
import { userBadges } from './list.js';
import { loadUser, type User } from './model.js';
import {
  accessSection,
  keySection,
  sessionSection,
  teamSection,
  waysInSection,
  type Offer,
} from './sections.js';

export const userView: View = async ({ id, instance }) => {
  const user = await loadUser(id);
  if (!user) return missingRecord(t('console.user.missing'), { userId: id });
  const inReach = !isAboveMe(user.role, instance);
  const offer: Offer = (...parameters) => inReach && action(...parameters);
  return {
    title: nameOf(user),
    content: [
      upLink(t('console.users.all'), 'users'),
      recordTitle(
        avatar(user),
        nameOf(user),
        [isMe(user) && badge(t('console.user.you')), ...userBadges(user)],
        offer(t('common.edit'), '', () => editUser(user, instance)),
      ),
      !inReach && h('p', { class: 'notice' }, t('console.user.above')),
      columns(
        [profileSection(user), waysInSection(user, offer), teamSection(user)],
        [sessionSection(user, offer), keySection(user, offer), inReach && accessSection(user, offer)],
      ),
      recentEvents({ userId: id }, link(t('console.events.byUser'), href('audit', { actorId: id }))),
    ],
  };
};

function profileSection({ id, email, username, role, createdAt, formerId }: User): HTMLElement {
  return section(
    t('console.details'),
    facts(
      [t('common.email'), email && h('bdi', {}, email)],
      [t('console.user.username'), username && h('bdi', {}, username)],
      [t('common.role'), t.role(role)],
      [t('console.created'), moment(createdAt)],
      idFact(id),
      [t('console.user.formerId'), formerId && h('code', {}, formerId)],
    ),
  );
}
