import { decide } from '../access/decide.js';
import { parseGuard, type Policy } from '../access/parse-guard.js';
import { isWithinReach, type Principal } from '../access/principal.js';
import type { Rule } from '../access/rule.js';
import { GatehouseError } from '../errors.js';
import type { Database } from '../storage/database.js';
import { loadPage, type Page, type PageArgs } from '../storage/page.js';
import { AuditEvent, detailsOf } from './audit-event.entity.js';

/** Reads audit events: one's own, a team's for its ADMIN, and anyone's for an instance ADMIN. */
export class AuditTrail {
  private readonly anyone: Rule;
  private readonly oneUser: Rule;
  private readonly oneTeam: Rule;

  constructor(
    private readonly database: Database,
    policy: Policy,
  ) {
    this.anyone = parseGuard({ name: 'hasRole', args: { role: 'ADMIN' } }, policy);
    this.oneUser = parseGuard({ name: 'auth', args: { userArg: 'userId' } }, policy);
    this.oneTeam = parseGuard({ name: 'hasRole', args: { teamRole: 'ADMIN', teamArg: 'teamId' } }, policy);
  }

  async read(
    principal: Principal,
    asked: { userId: string | null; teamId: string | null },
    page: PageArgs,
  ): Promise<Page<AuditEvent>> {
    const { teamId } = asked;
    if (teamId !== null && !isWithinReach(principal, teamId))
      throw new GatehouseError('FORBIDDEN', 'An API key sees only the team that it was made in.');
    const userId =
      asked.userId ?? (teamId === null && decide(this.anyone, principal, {}) ? principal.user.id : null);
    const refusedAsUser = decide(this.oneUser, principal, { userId });
    const refusal =
      refusedAsUser && teamId !== null ? decide(this.oneTeam, principal, { teamId }) : refusedAsUser;
    if (refusal) throw GatehouseError.from(refusal);

    const where = { ...(userId !== null && { userId }), ...(teamId !== null && { teamId }) };
    const { nodes, nextCursor } = await this.database.read((manager) => {
      const query = manager.createQueryBuilder(AuditEvent, 'event').where(where);
      if (principal.apiKeyId) {
        const keyTeam = principal.team?.id ?? null;
        query.andWhere('(event.teamId IS NULL OR event.teamId = :keyTeam)', { keyTeam });
      }
      return loadPage(query, page, 'DESC');
    });
    // A user may see what an administrator did to them, but not from where.
    const ownOnly =
      decide(this.anyone, principal, {}) && (teamId === null || decide(this.oneTeam, principal, { teamId }));
    const shown = nodes.map((event) => ({
      ...event,
      ipAddress: ownOnly && event.actorId && event.actorId !== userId ? null : event.ipAddress,
      details: detailsOf(event),
    }));
    return { nodes: shown, nextCursor };
  }
}
