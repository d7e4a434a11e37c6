import type { Policy } from '../../access/parse-guard.js';
import type { Client } from '../../access/visit.js';
import { GatehouseError } from '../../errors.js';
import type { Transaction } from '../../storage/transaction.js';
import { Membership } from '../../teams/membership.entity.js';
import { isConnection, providerOf, SsoConnection } from '../../teams/sso-connection.entity.js';
import { lockTeam } from '../../teams/team-authority.js';
import type { Teams } from '../../teams/teams.js';
import type { User } from '../../users/user.entity.js';
import type { Users } from '../../users/users.js';
import type { ProviderAccount } from '../providers/provider-account.js';
import { assertSpeaksFor } from './company-providers.js';
import { noConnection } from './connections.js';

interface Dependencies {
  policy: Policy;
  users: Users;
  teams: Teams;
}

/** What a company sign-in adds to that of any provider. For other providers it does nothing. */
export class CompanyArrivals {
  constructor(private readonly deps: Dependencies) {}

  /** Whoever runs a team's identity provider can assert any of its addresses, and must not become an ADMIN by that. */
  assertMayJoin(owner: User, { provider }: ProviderAccount): void {
    if (isConnection(provider) && this.deps.policy.roles.from('ADMIN').includes(owner.role))
      throw new GatehouseError(
        'FORBIDDEN',
        "An ADMIN's account must link company sign-in first. Sign in another way, then link it.",
      );
  }

  /** Puts a locked user in the team, to start there. It gives the connection's id. */
  async arrive(
    tx: Transaction,
    client: Client,
    user: User,
    account: ProviderAccount,
  ): Promise<string | undefined> {
    const { policy, users, teams } = this.deps;
    const { teamId } = account;
    if (!teamId) return undefined;
    // Read again under the lock: the connection or the domain may have gone since the provider answered.
    await lockTeam(tx, teamId);
    const connection = await tx.manager.findOneBy(SsoConnection, { teamId });
    if (!connection || providerOf(connection) !== account.provider) throw noConnection();
    await assertSpeaksFor(tx.manager, teamId, account);

    const userId = user.id;
    if (!(await tx.manager.existsBy(Membership, { teamId, userId }))) {
      const { teamRoles } = policy;
      const role = teamRoles.has(connection.defaultRole) ? connection.defaultRole : teamRoles.lowest;
      await teams.addMember(tx, { userId, client }, { teamId, userId, role, customRoleId: null });
    }
    await users.update(tx, user, { lastTeamId: teamId });
    return connection.id;
  }
}
