import { In } from 'typeorm';
import { badInput } from '../errors.js';
import { byId } from '../storage/columns.js';
import type { Database } from '../storage/database.js';
import { ALL_TIME, type IndexRange } from '../storage/index-range.js';
import { readListing } from '../storage/listing.js';
import type { Page, PageArgs } from '../storage/page.js';
import { AUDIT_ACTIONS, AuditEvent, detailsOf } from './audit-event.entity.js';

/** Each has an index. Of those that are given, the first is read, as the likeliest to have few events. */
const COLUMNS = ['userId', 'teamId', 'actorId', 'ipAddress'] as const;

export type AuditFilter = Partial<
  Record<(typeof COLUMNS)[number] | 'action', string | null> & Record<'from' | 'until', Date | null>
>;

/** The events of the whole instance, newest first, for a caller who may see them all. */
export class AuditLog {
  constructor(private readonly database: Database) {}

  async read(filter: AuditFilter, page: PageArgs): Promise<Page<AuditEvent>> {
    const actions = filter.action ? actionsNamed(filter.action) : undefined;
    const wanted = COLUMNS.flatMap((column) => {
      const value = filter[column]?.trim();
      return value ? [[column, value] as const] : [];
    });
    const min = filter.from?.getTime() ?? ALL_TIME.min;
    const max = filter.until ? filter.until.getTime() - 1 : ALL_TIME.max;

    const sought: IndexRange['equal'][] =
      wanted.length === 0 && actions
        ? actions.map((action) => ({ action }))
        : [Object.fromEntries(wanted.slice(0, 1))];
    const byTime = { table: 'audit_events', keyColumn: 'createdAt', idColumn: 'id', min, max };
    const part = {
      ranges: sought.map((equal) => ({ ...byTime, equal })),
      keeps: (event: AuditEvent): boolean =>
        event.createdAt <= max &&
        wanted.every(([column, value]) => event[column] === value) &&
        (!actions || actions.includes(event.action)),
    };
    const { nodes, nextCursor } = await this.database.read((manager) =>
      readListing(
        manager,
        { parts: [part], load: async (ids) => byId(await manager.findBy(AuditEvent, { id: In(ids) })) },
        page,
      ),
    );
    return { nodes: nodes.map((event) => ({ ...event, details: detailsOf(event) })), nextCursor };
  }
}

function actionsNamed(name: string): string[] {
  const actions = AUDIT_ACTIONS.filter((action) => action === name || action.startsWith(`${name}.`));
  if (actions.length > 0) return actions;
  throw badInput('action', 'action must be one of auditActions, or what stands before the dot in one.');
}
