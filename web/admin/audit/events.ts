import { placeName } from '../../../src/languages/place-name.js';
import { section } from '../../pages/account/layout.js';
import { t } from '../../pages/context.js';
import { h, link, type Child } from '../../pages/dom.js';
import { href, type Query } from '../address.js';
import { gather } from '../api.js';
import { emptyNote, region } from '../parts/region.js';
import { table, type Column } from '../parts/table.js';
import { handleOf, hint, moment, teamLink, userLink, type Person } from '../parts/words.js';
import { describeDetails } from './details.js';
import { eventName, eventsOf, type AuditEvent } from './model.js';

const RECENT = 8;
const ALARMING = /\.(failed|token_replayed|disowned)$/;

/** `without` is a column that would say the same in each row. */
export function eventTable(events: AuditEvent[], without?: string): HTMLElement {
  const columns: Record<string, Column<AuditEvent>> = {
    action: [t('console.audit.event'), eventCell],
    time: [t('console.audit.time'), ({ createdAt }) => timeCell(createdAt)],
    userId: [t('console.user'), ({ userId, user }) => personCell(userId, user)],
    actorId: [t('console.audit.actor'), actorCell],
    teamId: [t('console.team'), teamCell],
    ipAddress: [
      t('console.audit.ipAddress'),
      ({ ipAddress, location }) =>
        ipAddress &&
        h(
          'span',
          {},
          link(ipAddress, href('audit', { ipAddress })),
          location && hint(placeName(t, location)),
        ),
    ],
  };
  if (without) delete columns[without];
  if (!events.some(({ teamId }) => teamId)) delete columns.teamId;
  return table(t('console.audit'), Object.values(columns), events, 'events');
}

function eventCell({ action, details }: AuditEvent): HTMLElement {
  const name = h('p', { class: ALARMING.test(action) && 'alarming' }, eventName(action));
  return h('div', {}, name, details && describeDetails(details));
}

/** Most users act on themselves, and a reader looks for the others. */
function actorCell({ actorId, actor, userId }: AuditEvent): Child {
  if (actorId && actorId === userId) return h('span', { class: 'hint' }, t('console.audit.self'));
  return personCell(actorId, actor);
}

const timeCell = (time: string): HTMLElement => h('time', { datetime: time }, moment(time, 'medium'));

const deleted = (label: string, query: Query): HTMLElement =>
  h('a', { href: href('audit', query), class: 'deleted' }, label);

function personCell(id: string | null, person: Person | null): Child {
  if (person) return userLink(person, handleOf(person));
  return id && deleted(t('console.audit.deletedUser'), { userId: id });
}

function teamCell({ teamId, team }: AuditEvent): Child {
  return team ? teamLink(team) : teamId && deleted(t('console.audit.deletedTeam'), { teamId });
}

/** The latest events of one user or team. */
export function recentEvents(
  subject: { userId: string } | { teamId: string },
  ...links: Child[]
): HTMLElement {
  return section(
    t('console.events'),
    region(async () => {
      const { nodes } = await gather(eventsOf(subject), RECENT);
      return [
        nodes.length > 0 ? eventTable(nodes, Object.keys(subject)[0]) : emptyNote(t('console.events.none')),
      ];
    }),
    h('p', { class: 'more' }, link(t('console.events.all'), href('audit', subject)), ...links),
  );
}
