import { Resolver } from 'node:dns/promises';
import { In } from 'typeorm';
import type { BatchLoad, Visit } from '../../access/visit.js';
import type { Audit } from '../../audit/audit.js';
import type { Settings } from '../../config/settings.js';
import { GatehouseError, limitExceeded } from '../../errors.js';
import type { RateLimits } from '../../rate-limits/rate-limits.js';
import { groupBy } from '../../storage/columns.js';
import { isDuplicate } from '../../storage/database-errors.js';
import type { Database } from '../../storage/database.js';
import type { Transaction } from '../../storage/transaction.js';
import type { Vault } from '../../storage/vault.js';
import { providerOf, SsoConnection } from '../../teams/sso-connection.entity.js';
import { TeamDomain } from '../../teams/team-domain.entity.js';
import { emailKey } from '../../users/user-input.js';
import { parseDomain } from './domain-names.js';
import type { SsoAuthority } from './sso-authority.js';

const MAX_DOMAINS = 50;

interface Dependencies {
  database: Database;
  vault: Vault;
  ssoAuthority: SsoAuthority;
  limits: RateLimits;
  audit: Audit;
  settings: Pick<Settings, 'ssoDnsServers'>;
}

/** The domains whose addresses a team's identity provider speaks for. */
export class TeamDomains {
  constructor(private readonly deps: Dependencies) {}

  readonly byTeam: BatchLoad<TeamDomain[]> = async (teamIds) =>
    groupBy(
      await this.deps.database.read((manager) =>
        manager.find(TeamDomain, { where: { teamId: In(teamIds) }, order: { domain: 'ASC' } }),
      ),
      ({ teamId }) => teamId,
    );

  txtRecord({ teamId, domain }: Pick<TeamDomain, 'teamId' | 'domain'>): string {
    return `gatehouse-verification=${this.deps.vault.hash('team domain', `${domain} ${teamId}`)}`;
  }

  add(visit: Visit, teamId: string, written: string): Promise<TeamDomain> {
    const domain = this.read(visit, teamId, written);
    return this.change(visit, teamId, async (tx) => {
      const claims = await tx.manager.findBy(TeamDomain, { teamId });
      const claimed = claims.find((each) => each.domain === domain);
      if (claimed) return claimed;
      if (await tx.manager.existsBy(TeamDomain, { verifiedAs: domain })) throw taken(domain);
      if (claims.length >= MAX_DOMAINS)
        throw limitExceeded(`A team may have at most ${MAX_DOMAINS} domains.`);
      const claim = { teamId, domain, verifiedAs: null };
      await tx.manager.insert(TeamDomain, claim);
      await this.deps.audit.record(tx, visit, 'domain.added', { teamId, details: { domain } });
      return claim;
    });
  }

  async verify(visit: Visit, teamId: string, written: string, vouched: boolean): Promise<TeamDomain> {
    const { database, ssoAuthority, limits, audit } = this.deps;
    const domain = this.read(visit, teamId, written);
    if (vouched && !ssoAuthority.isAdmin(visit.principal))
      throw new GatehouseError('FORBIDDEN', 'Only an ADMIN of this instance may vouch for a domain.');
    const claim = await database.read((manager) => manager.findOneBy(TeamDomain, { teamId, domain }));
    if (!claim) throw noSuchDomain();
    if (claim.verifiedAs) return claim;
    if (!vouched) {
      await limits.spendForAddress('ceremoniesPerAddress', visit.client);
      await this.findRecord(claim);
    }
    return this.change(visit, teamId, async (tx) => {
      const { affected } = await tx.manager
        .update(TeamDomain, { teamId, domain }, { verifiedAs: domain })
        .catch((error: unknown) => {
          throw isDuplicate(error) ? taken(domain) : error;
        });
      if (!affected) throw noSuchDomain();
      await audit.record(tx, visit, 'domain.verified', { teamId, details: { domain, vouched } });
      return { ...claim, verifiedAs: domain };
    });
  }

  remove(visit: Visit, teamId: string, written: string): Promise<void> {
    const domain = this.read(visit, teamId, written);
    return this.change(visit, teamId, async (tx) => {
      const claim = await tx.manager.findOneBy(TeamDomain, { teamId, domain });
      if (!claim) throw noSuchDomain();
      await tx.manager.delete(TeamDomain, { teamId, domain });
      if (claim.verifiedAs) await forgetIdentitiesAt(tx, teamId, domain);
      await this.deps.audit.record(tx, visit, 'domain.removed', { teamId, details: { domain } });
    });
  }

  private read(visit: Visit, teamId: string, written: string): string {
    this.deps.ssoAuthority.assertMay('set up', visit.principal, teamId);
    return parseDomain(written);
  }

  private change<Result>(
    visit: Visit,
    teamId: string,
    work: (tx: Transaction) => Promise<Result>,
  ): Promise<Result> {
    return this.deps.database.transaction(async (tx) => {
      await this.deps.ssoAuthority.lock(tx, visit, teamId);
      return work(tx);
    });
  }

  private async findRecord(claim: TeamDomain): Promise<void> {
    const { ssoDnsServers } = this.deps.settings;
    const resolver = new Resolver({ timeout: 2500, tries: 2 });
    if (ssoDnsServers.length > 0) resolver.setServers(ssoDnsServers);
    const records = await resolver.resolveTxt(claim.domain).catch(({ code }: NodeJS.ErrnoException) => {
      if (code === 'ENODATA' || code === 'ENOTFOUND') return [];
      throw new GatehouseError(
        'SERVICE_UNAVAILABLE',
        `DNS gave no answer for ${claim.domain}. Try again shortly.`,
      );
    });
    if (!records.some((parts) => parts.join('').trim() === this.txtRecord(claim)))
      throw new GatehouseError(
        'CONFLICT',
        `${claim.domain} does not have the TXT record yet. DNS can take hours.`,
      );
  }
}

/** Or the provider could still enter their accounts, by their subjects and any address at a domain that is left. */
async function forgetIdentitiesAt({ manager }: Transaction, teamId: string, domain: string): Promise<void> {
  const connection = await manager.findOneBy(SsoConnection, { teamId });
  if (!connection) return;
  await manager.query(
    `DELETE FROM identities WHERE provider = ?
      AND EXISTS (SELECT 1 FROM users WHERE users.id = identities.userId AND users.email LIKE ?)`,
    [providerOf(connection), `%${emailKey(`@${domain}`)}`],
  );
}

const taken = (domain: string): GatehouseError =>
  new GatehouseError('CONFLICT', `${domain} belongs to another team.`, { field: 'domain' });

const noSuchDomain = (): GatehouseError =>
  new GatehouseError('NOT_FOUND', 'This team has no such domain. Add it with addTeamDomain.');
