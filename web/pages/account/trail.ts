import type { FormattedExecutionResult } from 'graphql';
import { post } from '../../../src/client/transport.js';
import { placeName, type Location } from '../../../src/languages/place-name.js';
import { auth, t } from '../context.js';
import { isolated } from '../dom.js';
import { growingRows, joined, row, section, type Page } from './layout.js';
import type { Me, Team } from './model.js';

interface Person {
  name: string | null;
  username: string | null;
  email: string | null;
}

interface AuditEvent {
  action: string;
  createdAt: string;
  ipAddress: string | null;
  location: Location | null;
  details: { email?: string; roleName?: string; domain?: string } | null;
  actorId: string | null;
  actor: Person | null;
  userId: string | null;
  user: Person | null;
}

const [FIRST_PAGE, LATER_PAGE] = [5, 20];
const EVENTS = `query($userId:ID,$teamId:ID,$first:Int,$after:String){
  page:auditEvents(userId:$userId,teamId:$teamId,first:$first,after:$after){
    nodes{action createdAt ipAddress location{country city} details actorId actor{name username email} userId user{name username email}}
    nextCursor
  }
}`;

/** Not `auth.request`, which throws at any error: the address of someone who has left the team is refused. */
async function loadEvents(variables: object): Promise<Page<AuditEvent>> {
  const response = await auth.fetch('graphql', post(EVENTS, variables));
  const { data, errors } = (await response.json()) as FormattedExecutionResult<{
    page: Page<AuditEvent> | null;
  }>;
  if (!data?.page) throw new Error(errors?.[0]?.message);
  return data.page;
}

async function trailSection(
  title: string,
  about: object,
  draw: (event: AuditEvent) => HTMLElement,
): Promise<HTMLElement> {
  const first = await loadEvents({ ...about, first: FIRST_PAGE });
  const load = (after: string): Promise<Page<AuditEvent>> =>
    loadEvents({ ...about, first: LATER_PAGE, after });
  return section(
    title,
    first.nodes.length === 0 && row(t('trail.empty'), null),
    ...growingRows(first, draw, { label: t('trail.more'), load }),
  );
}

const nameOfEvent = ({ action }: AuditEvent): string => t.optional(`event.${action}`) ?? action;
const timeOf = ({ createdAt }: AuditEvent): string =>
  t.date(createdAt, { dateStyle: 'medium', timeStyle: 'short' });

function nameOf(id: string, person: Person | null): string {
  return isolated(person?.name ?? person?.username ?? person?.email ?? t('trail.user', { id: id.slice(-6) }));
}

export function ownTrailSection({ id }: Me): Promise<HTMLElement> {
  return trailSection(t('trail.own'), { userId: id }, (event) => {
    const byAnother = event.actorId !== null && event.actorId !== id;
    return row(
      nameOfEvent(event),
      joined(
        timeOf(event),
        byAnother ? t('trail.bySomeoneElse') : joined(placeName(t, event.location), event.ipAddress),
      ),
    );
  });
}

export function teamTrailSection({ id, name }: Team): Promise<HTMLElement> {
  return trailSection(t('trail.team', { team: name }), { teamId: id }, (event) => {
    const { userId, user, actorId, actor, details } = event;
    // The user of a team's own event is its founder, whose name would read as the team's.
    const person = userId && !event.action.startsWith('team.') ? nameOf(userId, user) : null;
    const subject = person ?? details?.email ?? details?.roleName ?? details?.domain;
    return row(
      subject ? t('trail.about', { event: nameOfEvent(event), subject }) : nameOfEvent(event),
      joined(timeOf(event), actorId && t('trail.by', { name: nameOf(actorId, actor) })),
    );
  });
}
