import type { Location } from '../../../src/languages/place-name.js';
import { t } from '../../pages/context.js';
import type { Query } from '../address.js';
import { pagesOf, type PageLoader } from '../api.js';
import { PERSON, type NamedTeam, type Person } from '../parts/words.js';

export interface AuditEvent {
  id: string;
  action: string;
  createdAt: string;
  ipAddress: string | null;
  location: Location | null;
  details: Record<string, unknown> | null;
  /** An id stays when its user or team is deleted. */
  actorId: string | null;
  actor: Person | null;
  userId: string | null;
  user: Person | null;
  teamId: string | null;
  team: NamedTeam | null;
}

const EVENTS = `query($filter:AuditFilter,$first:Int,$after:String){
  page:auditLog(filter:$filter,first:$first,after:$after){
    nodes{id action createdAt ipAddress location{country city} details actorId actor{${PERSON}} userId user{${PERSON}} teamId team{id name}}
    nextCursor
  }
}`;

/** The events that an address asks for. `from` and `to` are days where the browser is, and both are included. */
export function eventsOf({
  action,
  userId,
  actorId,
  teamId,
  ipAddress,
  from,
  to,
}: Query): PageLoader<AuditEvent> {
  return async (range) => {
    const period = { from: from && midnight(from, 0), until: to && midnight(to, 1) };
    if (from && to && from > to) throw new Error(t('console.audit.backwards'));
    return pagesOf<AuditEvent>(EVENTS, { filter: { action, userId, actorId, teamId, ipAddress, ...period } })(
      range,
    );
  };
}

function midnight(day: string, daysLater: number): string {
  const time = new Date(`${day}T00:00`);
  // A date reads the 30th of February as a day in March.
  if (!/^\d{4}-\d\d-\d\d$/.test(day) || time.getDate() !== Number(day.slice(8)))
    throw new Error(t('console.audit.badDay', { day }));
  time.setHours(24 * daysLater);
  return time.toISOString();
}

export const eventName = (action: string): string => t.optional(`event.${action}`) ?? action;
