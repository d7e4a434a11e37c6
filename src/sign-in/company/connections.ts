import { In } from 'typeorm';
import type { Policy } from '../../access/parse-guard.js';
import type { BatchLoad, Visit } from '../../access/visit.js';
import type { Audit } from '../../audit/audit.js';
import type { Settings } from '../../config/settings.js';
import { badInput, GatehouseError } from '../../errors.js';
import type { RateLimits } from '../../rate-limits/rate-limits.js';
import type { LiveSessions } from '../../sessions/live-sessions.js';
import type { Database } from '../../storage/database.js';
import { orderedId } from '../../storage/ordered-id.js';
import type { Transaction } from '../../storage/transaction.js';
import type { Vault } from '../../storage/vault.js';
import { forgetConnection, SsoConnection } from '../../teams/sso-connection.entity.js';
import { OWNER } from '../../teams/team-authority.js';
import { Team } from '../../teams/team.entity.js';
import { ProviderFault } from '../providers/provider-calls.js';
import { readParty, type SsoConnectionInput } from './connection-input.js';
import { plainlyNamed, resolveAllowed } from './guarded-fetch.js';
import type { SsoAuthority } from './sso-authority.js';

interface Dependencies {
  database: Database;
  policy: Policy;
  vault: Vault;
  live: LiveSessions;
  ssoAuthority: SsoAuthority;
  audit: Audit;
  limits: RateLimits;
  settings: Pick<Settings, 'ssoPrivateHosts'>;
}

export const secretPurpose = (teamId: string): string => `sso secret ${teamId}`;

export const noConnection = (): GatehouseError =>
  new GatehouseError('NOT_FOUND', 'There is no company sign-in for this team or address.');

export function reachableFor(
  { party, namedByAdmin }: Pick<SsoConnection, 'party' | 'namedByAdmin'>,
  { ssoPrivateHosts }: Dependencies['settings'],
): string[] {
  return [...ssoPrivateHosts, ...(namedByAdmin ? plainlyNamed(party.issuer) : [])];
}

/** Sets up, changes and deletes the connections of teams. */
export class Connections {
  constructor(private readonly deps: Dependencies) {}

  readonly byTeam: BatchLoad<SsoConnection> = async (teamIds) => {
    const found = await this.deps.database.read((manager) =>
      manager.findBy(SsoConnection, { teamId: In(teamIds) }),
    );
    return new Map(found.map((connection) => [connection.teamId, connection]));
  };

  async set(visit: Visit, teamId: string, input: SsoConnectionInput): Promise<SsoConnection> {
    const { database, vault, ssoAuthority, audit, limits } = this.deps;
    const { samlMetadata, issuer, clientId, defaultRole, required } = input;
    const onlyMends = !(samlMetadata || issuer || clientId || defaultRole || required);
    ssoAuthority.assertMay(onlyMends ? 'mend' : 'set up', visit.principal, teamId);
    const seen = await database.read((manager) => manager.findOneBy(SsoConnection, { teamId }));
    const { party, secret } = await readParty(input, seen?.party);
    const isSame = seen?.party.kind === party.kind && seen.party.issuer === party.issuer;
    const namedByAdmin = isSame ? seen.namedByAdmin : ssoAuthority.isAdmin(visit.principal);
    if (party.kind === 'OIDC' && !isSame) {
      await limits.spendForAddress('ceremoniesPerAddress', visit.client);
      await this.refusePrivate({ party, namedByAdmin });
    }
    const role = defaultRole ? this.parseRole(defaultRole) : undefined;

    return database.transaction(async (tx) => {
      const team = await ssoAuthority.lock(tx, visit, teamId);
      const former = await tx.manager.findOneBy(SsoConnection, { teamId });
      if (JSON.stringify([former?.id, former?.party]) !== JSON.stringify([seen?.id, seen?.party]))
        throw new GatehouseError('CONFLICT', 'Someone has just changed this connection. Try again.');
      const kept = isSame ? former : null;
      const connection: SsoConnection = {
        teamId,
        id: kept?.id ?? orderedId(),
        party,
        sealedSecret: secret ? vault.seal(secretPurpose(teamId), secret) : (kept?.sealedSecret ?? null),
        namedByAdmin,
        defaultRole: role ?? former?.defaultRole ?? this.usualRole,
      };
      if (!kept) await forgetConnection(tx, teamId);
      await tx.manager.upsert(SsoConnection, connection, ['teamId']);
      const isRequired = required ?? team.requiredConnectionId !== null;
      await this.require(tx, team, isRequired ? connection.id : null);
      await audit.record(tx, visit, former ? 'sso_connection.updated' : 'sso_connection.created', {
        teamId,
        details: {
          kind: party.kind,
          issuer: party.issuer,
          defaultRole: connection.defaultRole,
          required: isRequired,
        },
      });
      return connection;
    });
  }

  delete(visit: Visit, teamId: string): Promise<void> {
    const { database, ssoAuthority, audit } = this.deps;
    ssoAuthority.assertMay('set up', visit.principal, teamId);
    return database.transaction(async (tx) => {
      const team = await ssoAuthority.lock(tx, visit, teamId);
      if (!(await forgetConnection(tx, teamId))) throw noConnection();
      await this.require(tx, team, null);
      await audit.record(tx, visit, 'sso_connection.deleted', { teamId });
    });
  }

  private async require(tx: Transaction, team: Team, requiredConnectionId: string | null): Promise<void> {
    if (requiredConnectionId === team.requiredConnectionId) return;
    await tx.manager.update(Team, { id: team.id }, { requiredConnectionId });
    await this.deps.live.changedWhere(tx, { teamId: team.id });
  }

  private get usualRole(): string {
    const { teamRoles } = this.deps.policy;
    return teamRoles.has('MEMBER') ? 'MEMBER' : teamRoles.lowest;
  }

  private parseRole(role: string): string {
    const offered = this.deps.policy.teamRoles.roles.filter((each) => each !== OWNER);
    if (offered.includes(role)) return role;
    throw badInput('defaultRole', `defaultRole must be one of ${offered.join(', ')}.`);
  }

  /** Only to say so early: each call is checked again. A name that does not resolve yet is left to the test sign-in. */
  private async refusePrivate(connection: Pick<SsoConnection, 'party' | 'namedByAdmin'>): Promise<void> {
    await resolveAllowed(connection.party.issuer, reachableFor(connection, this.deps.settings)).catch(
      (error: unknown) => {
        if (error instanceof ProviderFault)
          throw badInput('issuer', `issuer cannot be used: ${error.message}.`);
      },
    );
  }
}
