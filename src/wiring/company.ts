import { CompanyPagesResolver } from '../sign-in/company/company-pages.resolver.js';
import type { CompanyProviders } from '../sign-in/company/company-providers.js';
import { CompanyViews } from '../sign-in/company/company-views.js';
import { CompanyResolver } from '../sign-in/company/company.resolver.js';
import { Connections } from '../sign-in/company/connections.js';
import { SsoAuthority } from '../sign-in/company/sso-authority.js';
import { TeamDomains } from '../sign-in/company/team-domains.js';
import type { LinkRequests } from '../sign-in/providers/link-requests.js';
import type { ProviderAddress } from '../sign-in/providers/provider-address.js';
import type { Services } from './services.js';

export interface CompanyResolvers {
  merged: object;
  apart: object;
}

export function createCompanyResolvers(
  services: Services & { companies: CompanyProviders; providerAddress: ProviderAddress; links: LinkRequests },
): CompanyResolvers {
  const ssoAuthority = new SsoAuthority(services);
  const domains = new TeamDomains({ ...services, ssoAuthority });
  const views = new CompanyViews({ ...services, domains });
  return {
    merged: new CompanyResolver(ssoAuthority, domains, new Connections({ ...services, ssoAuthority }), views),
    apart: new CompanyPagesResolver(ssoAuthority, services.companies, views, services.links),
  };
}
