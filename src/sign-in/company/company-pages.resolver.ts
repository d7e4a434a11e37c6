import { Arg, ID, Mutation, Query, Resolver } from 'type-graphql';
import { Auth, Public, RECENT_PROOF } from '../../access/decorators.js';
import { CurrentVisit, type Visit } from '../../access/visit.js';
import type { LinkRequests } from '../providers/link-requests.js';
import type { CompanyProviders } from './company-providers.js';
import type { CompanyViews } from './company-views.js';
import { SsoEndpoints } from './company.type.js';
import { domainOf } from './domain-names.js';
import type { SsoAuthority } from './sso-authority.js';

@Resolver()
export class CompanyPagesResolver {
  constructor(
    private readonly authority: SsoAuthority,
    private readonly companies: CompanyProviders,
    private readonly views: CompanyViews,
    private readonly links: LinkRequests,
  ) {}

  @Public()
  @Query(() => Boolean, { description: 'Whether the addresses at a domain can sign in at /auth/sso.' })
  async hasCompanySignIn(@Arg('domain', () => String) domain: string): Promise<boolean> {
    return (await this.companies.find(domainOf(`@${domain}`))) !== null;
  }

  @Auth()
  @Query(() => SsoEndpoints, { nullable: true, description: 'They are known before there is a connection.' })
  ssoEndpoints(@Arg('teamId', () => ID) teamId: string, @CurrentVisit() visit: Visit): SsoEndpoints {
    this.authority.assertMayRead(visit.principal, teamId);
    return this.views.endpoints(visit, teamId);
  }

  @Auth(RECENT_PROOF)
  @Mutation(() => String, {
    description:
      'The URL of a sign-in that opens no session and changes no account. Good once, for five minutes.',
  })
  async testSsoConnection(
    @Arg('teamId', () => ID) teamId: string,
    @Arg('redirectTo', () => String, { description: 'Where to end, with tested=<address> or error added.' })
    redirectTo: string,
    @CurrentVisit() visit: Visit,
  ): Promise<string> {
    this.authority.assertMay('mend', visit.principal, teamId);
    return this.links.issueFor(visit, await this.companies.forTeam(teamId), redirectTo, 'test');
  }
}
