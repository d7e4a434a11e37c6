import type { Visit } from '../../access/visit.js';
import type { SsoConnection } from '../../teams/sso-connection.entity.js';
import type { TeamDomain } from '../../teams/team-domain.entity.js';
import type { TeamDirectory } from '../../teams/team-directory.js';
import type { ProviderAddress } from '../providers/provider-address.js';
import { pathOfTeam, type CompanyProviders } from './company-providers.js';
import type { SsoConnectionType, SsoEndpoints, TeamDomainType } from './company.type.js';
import type { TeamDomains } from './team-domains.js';

interface Dependencies {
  companies: CompanyProviders;
  domains: TeamDomains;
  directory: TeamDirectory;
  providerAddress: ProviderAddress;
}

/** Domains and connections as the API shows them, which is with no secret. */
export class CompanyViews {
  constructor(private readonly deps: Dependencies) {}

  domain(claim: TeamDomain): TeamDomainType {
    return {
      domain: claim.domain,
      verified: claim.verifiedAs !== null,
      txtRecord: this.deps.domains.txtRecord(claim),
    };
  }

  endpoints({ transport }: Visit, teamId: string): SsoEndpoints {
    const base = this.deps.providerAddress.base(transport.headers.host) + pathOfTeam(teamId);
    return {
      entityId: this.deps.companies.entityId(teamId),
      callbackUrl: `${base}/callback`,
      metadataUrl: `${base}/metadata`,
    };
  }

  async connection(
    visit: Visit,
    { teamId, id, party, defaultRole }: SsoConnection,
  ): Promise<SsoConnectionType> {
    const team = await visit.load(this.deps.directory.byIds, teamId);
    return {
      ...this.endpoints(visit, teamId),
      ...{
        id,
        defaultRole,
        kind: party.kind,
        issuer: party.issuer,
        required: team?.requiredConnectionId === id,
      },
      ...(party.kind === 'OIDC' ? { clientId: party.clientId, metadataUrl: null } : { clientId: null }),
    };
  }
}
