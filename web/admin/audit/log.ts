import { t } from '../../pages/context.js';
import { h } from '../../pages/dom.js';
import { field, VERBATIM } from '../../pages/fields.js';
import { button } from '../../pages/forms.js';
import type { Query } from '../address.js';
import { filterForm, isFiltered, selectField, type Choice } from '../parts/filters.js';
import { paged } from '../parts/paged.js';
import { hint } from '../parts/words.js';
import { screen, type View } from '../screen.js';
import { teamFinder } from '../teams/find.js';
import { userFinder } from '../users/find.js';
import { downloadEvents } from './download.js';
import { eventTable } from './events.js';
import { eventName, eventsOf } from './model.js';
import { subjectField } from './subject-field.js';

export const auditView: View = ({ instance, query }) => {
  // On a phone, the filters would push the first event off the screen.
  const open = isFiltered(query) || matchMedia('(width >= 48rem)').matches;
  return screen(
    t('console.audit'),
    [button(t('console.download'), () => downloadEvents(eventsOf(query)), 'small')],
    h(
      'details',
      { class: 'card sieve', open },
      h('summary', {}, t('console.audit.filters')),
      filters(query, instance.auditActions),
    ),
    h('div', { class: 'card list' }, paged(eventsOf(query), eventTable, t('console.audit.none'))),
    hint(t('console.audit.timeZone', { zone: Intl.DateTimeFormat().resolvedOptions().timeZone })),
  );
};

function filters(query: Query, actions: string[]): HTMLElement {
  const day = { type: 'date', required: false, max: '9999-12-31' };
  return filterForm(
    'audit',
    t('console.apply'),
    selectField(t('console.audit.event'), 'action', actionChoices(actions), query.action),
    subjectField(t('console.user'), 'userId', userFinder, query.userId),
    subjectField(t('console.audit.actor'), 'actorId', userFinder, query.actorId),
    subjectField(t('console.team'), 'teamId', teamFinder, query.teamId),
    field(t('console.audit.from'), 'from', { ...day, value: query.from }),
    field(t('console.audit.to'), 'to', { ...day, value: query.to }),
    field(t('console.audit.ipAddress'), 'ipAddress', {
      required: false,
      value: query.ipAddress,
      ...VERBATIM,
    }),
  );
}

/** Each action, after the choice of its whole group where that has a name. */
function actionChoices(actions: string[]): Choice[] {
  const groupOf = (action: string): string => action.split('.')[0] ?? '';
  const grouped = [...new Set(actions.map(groupOf))].flatMap((group): Choice[] => {
    const name = t.optional(`console.group.${group}`);
    const members = actions.filter((action) => groupOf(action) === group);
    const choices = members.map((action): Choice => [action, (name ? '\u2003' : '') + eventName(action)]);
    return name ? [[group, name], ...choices] : choices;
  });
  return [['', t('console.audit.any')], ...grouped];
}
