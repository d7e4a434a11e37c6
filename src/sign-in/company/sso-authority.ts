import { decide } from '../../access/decide.js';
import { parseGuard, type Policy } from '../../access/parse-guard.js';
import type { Principal } from '../../access/principal.js';
import type { Rule } from '../../access/rule.js';
import type { Visit } from '../../access/visit.js';
import type { Settings } from '../../config/settings.js';
import { GatehouseError } from '../../errors.js';
import type { Sessions } from '../../sessions/sessions.js';
import type { Transaction } from '../../storage/transaction.js';
import { lockTeam, OWNER, type TeamAuthority } from '../../teams/team-authority.js';
import type { Team } from '../../teams/team.entity.js';

/** To mend is to test a connection, to stop requiring it or to renew its secret. Any OWNER may. */
export type Task = 'set up' | 'mend';

interface Dependencies {
  policy: Policy;
  sessions: Sessions;
  authority: TeamAuthority;
  settings: Pick<Settings, 'teamSso'>;
}

/** Who may see and change a team's company sign-in. */
export class SsoAuthority {
  private readonly admin: Rule;
  private readonly owner: Rule;
  private readonly teamAdmin: Rule;

  constructor(private readonly deps: Dependencies) {
    const hasRole = (args: Record<string, string>): Rule =>
      parseGuard({ name: 'hasRole', args }, deps.policy);
    this.admin = hasRole({ role: 'ADMIN' });
    this.owner = hasRole({ teamRole: OWNER, teamArg: 'teamId' });
    this.teamAdmin = hasRole({ teamRole: 'ADMIN', teamArg: 'teamId' });
  }

  isAdmin(principal: Principal): boolean {
    return principal.sessionId !== null && decide(this.admin, principal, {}) === null;
  }

  assertMayRead(principal: Principal, teamId: string): void {
    if (this.isAdmin(principal) || decide(this.owner, despiteSso(principal), { teamId }) === null) return;
    const refusal = decide(this.teamAdmin, principal, { teamId });
    if (refusal) throw GatehouseError.from(refusal);
  }

  assertMay(task: Task, principal: Principal, teamId: string): void {
    if (this.isAdmin(principal)) return;
    const refusal = decide(this.owner, despiteSso(principal), { teamId });
    if (refusal) throw GatehouseError.from(refusal);
    if (task === 'set up' && this.deps.settings.teamSso === 'admin')
      throw new GatehouseError('FORBIDDEN', 'Company sign-in is set up by an ADMIN of this instance.');
  }

  /** Locks the caller and the team, and reads their rights again. Call `assertMay` first. */
  async lock(tx: Transaction, visit: Visit, teamId: string): Promise<Team> {
    if (!this.isAdmin(visit.principal))
      return (await this.deps.authority.lockAs(tx, visit, teamId, OWNER, { despiteSso: true })).team;
    await this.deps.sessions.lockCaller(tx, visit);
    return lockTeam(tx, teamId);
  }
}

/** An OWNER must be able to mend a connection by which nobody can sign in. An API key mends nothing. */
function despiteSso(principal: Principal): Principal {
  const { team, sessionId } = principal;
  return team && sessionId ? { ...principal, team: { ...team, awaitsSso: false } } : principal;
}
