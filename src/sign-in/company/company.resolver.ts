import { Arg, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import { Auth, RECENT_PROOF } from '../../access/decorators.js';
import { CurrentVisit, type Visit } from '../../access/visit.js';
import type { Team } from '../../teams/team.entity.js';
import { TeamType } from '../../teams/team.type.js';
import type { CompanyViews } from './company-views.js';
import { SsoConnectionType, TeamDomainType } from './company.type.js';
import { SsoConnectionInput } from './connection-input.js';
import type { Connections } from './connections.js';
import type { SsoAuthority } from './sso-authority.js';
import type { TeamDomains } from './team-domains.js';

const READERS = "For an instance ADMIN, or the team's ADMIN who is acting in it.";
const WRITERS = "For an instance ADMIN or, with TEAM_SSO=owners, the active team's OWNER.";

@Resolver(() => TeamType)
export class CompanyResolver {
  constructor(
    private readonly authority: SsoAuthority,
    private readonly claims: TeamDomains,
    private readonly connections: Connections,
    private readonly views: CompanyViews,
  ) {}

  @Auth()
  @FieldResolver(() => [TeamDomainType], { nullable: true, description: READERS })
  async domains(@Root() { id }: Team, @CurrentVisit() visit: Visit): Promise<TeamDomainType[]> {
    this.authority.assertMayRead(visit.principal, id);
    return ((await visit.load(this.claims.byTeam, id)) ?? []).map((claim) => this.views.domain(claim));
  }

  @Auth()
  @FieldResolver(() => SsoConnectionType, { nullable: true, description: READERS })
  async ssoConnection(
    @Root() { id }: Team,
    @CurrentVisit() visit: Visit,
  ): Promise<SsoConnectionType | undefined> {
    this.authority.assertMayRead(visit.principal, id);
    const connection = await visit.load(this.connections.byTeam, id);
    return connection && this.views.connection(visit, connection);
  }

  @Auth(RECENT_PROOF)
  @Mutation(() => TeamDomainType, { description: `Claims a domain, to be verified next. ${WRITERS}` })
  async addTeamDomain(
    @Arg('teamId', () => ID) teamId: string,
    @Arg('domain', () => String) domain: string,
    @CurrentVisit() visit: Visit,
  ): Promise<TeamDomainType> {
    return this.views.domain(await this.claims.add(visit, teamId, domain));
  }

  @Auth(RECENT_PROOF)
  @Mutation(() => TeamDomainType, {
    description: 'Looks for the TXT record. Without it, the answer is CONFLICT.',
  })
  async verifyTeamDomain(
    @Arg('teamId', () => ID) teamId: string,
    @Arg('domain', () => String) domain: string,
    @Arg('vouch', () => Boolean, {
      nullable: true,
      description: "An instance ADMIN's word, in place of the record.",
    })
    vouch: boolean | null | undefined,
    @CurrentVisit() visit: Visit,
  ): Promise<TeamDomainType> {
    return this.views.domain(await this.claims.verify(visit, teamId, domain, vouch ?? false));
  }

  @Auth(RECENT_PROOF)
  @Mutation(() => Boolean, {
    description:
      'Ends company sign-in for the addresses at a domain, and deletes their identities. Their users stay members.',
  })
  async removeTeamDomain(
    @Arg('teamId', () => ID) teamId: string,
    @Arg('domain', () => String) domain: string,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.claims.remove(visit, teamId, domain);
    return true;
  }

  @Auth(RECENT_PROOF)
  @Mutation(() => SsoConnectionType, {
    description: `Makes or changes the team's connection. ${WRITERS} Any OWNER may give required: false or a new clientSecret.`,
  })
  async setSsoConnection(
    @Arg('teamId', () => ID) teamId: string,
    @Arg('input', () => SsoConnectionInput) input: SsoConnectionInput,
    @CurrentVisit() visit: Visit,
  ): Promise<SsoConnectionType> {
    return this.views.connection(visit, await this.connections.set(visit, teamId, input));
  }

  @Auth(RECENT_PROOF)
  @Mutation(() => Boolean, {
    description: 'Deletes the connection and its identities. Their users stay members.',
  })
  async deleteSsoConnection(
    @Arg('teamId', () => ID) teamId: string,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.connections.delete(visit, teamId);
    return true;
  }
}
