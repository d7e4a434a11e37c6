import { SSO_REQUIRED, TWO_FACTOR_REQUIRED } from '../access/decide.js';
import type { Ladder } from '../access/ladder.js';
import type { Visit } from '../access/visit.js';
import { GatehouseError } from '../errors.js';
import type { Sessions } from '../sessions/sessions.js';
import type { Transaction } from '../storage/transaction.js';
import type { Rank } from './custom-role.entity.js';
import type { Ranks } from './ranks.js';
import { Team } from './team.entity.js';

export const OWNER = 'OWNER';

/** Every change to a team or its members takes this lock first. */
export async function lockTeam(tx: Transaction, id: string): Promise<Team> {
  const team = await tx.lock(Team, { id });
  if (!team) throw new GatehouseError('NOT_FOUND', 'There is no such team.');
  return team;
}

interface Authority {
  team: Team;
  assertMayGrant: (wanted: Rank) => void;
  assertMayHandle: (held: Rank) => void;
}

/** What a team's administrator may do to others. */
export class TeamAuthority {
  constructor(
    private readonly ranks: Ranks,
    private readonly sessions: Sessions,
  ) {}

  get ladder(): Ladder {
    return this.ranks.ladder;
  }

  /**
   * Locks the team and reads its policy and the caller's role again. The guard has let them in, but two
   * owners who remove each other at once have both been let in.
   */
  async lockAs(
    tx: Transaction,
    visit: Visit,
    teamId: string,
    needed: string,
    { despiteSso = false } = {},
  ): Promise<Authority> {
    await this.sessions.lockCaller(tx, visit);
    const team = await lockTeam(tx, teamId);
    const own = await this.ranks.ofMember(tx.manager, team.id, visit.principal.user.id);
    if (!own || this.ladder.outranks(needed, own.role))
      throw new GatehouseError('FORBIDDEN', `This needs the team role ${needed}.`);
    if (team.requiredConnectionId && !despiteSso) {
      const { connectionId } = await this.sessions.ofCaller(tx, visit);
      if (connectionId !== team.requiredConnectionId) throw GatehouseError.from(SSO_REQUIRED);
    }
    if (team.require2FA && !visit.principal.twoFactor) throw GatehouseError.from(TWO_FACTOR_REQUIRED);
    return {
      team,
      assertMayGrant: (wanted) => this.ranks.assertMayGrant(own, wanted),
      assertMayHandle: (held) => this.ranks.assertMayHandle(own, held),
    };
  }
}
