import type { Profile } from '../../access/principal.js';
import type { Visit } from '../../access/visit.js';
import { withParameters } from '../../config/public-address.js';
import { badInput } from '../../errors.js';
import type { RateLimits } from '../../rate-limits/rate-limits.js';
import type { SessionHolder, Sessions } from '../../sessions/sessions.js';
import type { Database } from '../../storage/database.js';
import { digest } from '../../storage/vault.js';
import { SSO } from '../../teams/sso-connection.entity.js';
import { OneTimeTokens } from '../../users/one-time-tokens.js';
import type { CompanyProviders } from '../company/company-providers.js';
import type { ProviderAddress } from './provider-address.js';
import type { ProviderList } from './provider-list.js';
import type { RoutedProvider } from './provider.js';

export interface LinkRequest extends SessionHolder {
  provider: string;
  redirectTo: string;
  /** How to name the account to someone who has to confirm. */
  accountName: string;
  /** If the request came by cookie: the digest of that browser's CSRF token, which is in a cookie too. */
  browser: string | null;
  isTest?: boolean;
}

const requests = new OneTimeTokens<LinkRequest>(
  'oauth_link',
  5 * 60_000,
  'This link has expired or was already used. Start again from your account.',
);

interface Dependencies {
  database: Database;
  sessions: Sessions;
  providers: ProviderList;
  companies: CompanyProviders;
  providerAddress: ProviderAddress;
  limits: RateLimits;
}

/** The URLs that linkIdentity hands out. They carry a session's wish into a browser, which has no bearer token. */
export class LinkRequests {
  constructor(private readonly deps: Dependencies) {}

  async issue(visit: Visit, name: string, target: string): Promise<string> {
    const { providers, companies } = this.deps;
    const provider = providers.get(name) ?? (name === SSO && (await companies.forUser(visit.principal)));
    if (!provider) throw badInput('provider', 'provider must be one of oauthProviders.');
    return this.issueFor(visit, provider, target, 'link');
  }

  async issueFor(
    visit: Visit,
    provider: RoutedProvider,
    target: string,
    purpose: 'link' | 'test',
  ): Promise<string> {
    const { database, sessions, providerAddress, limits } = this.deps;
    const { headers, cookies } = visit.transport;
    const { user, sessionId } = visit.principal;
    const request = {
      userId: user.id,
      sessionId,
      provider: provider.id,
      isTest: purpose === 'test',
      redirectTo: providerAddress.redirect(headers.host, target),
      accountName: describeAccount(user),
      browser: cookies.holdToken ? digest(String(headers['x-csrf-token'])) : null,
    };
    await limits.spendForAddress('ceremoniesPerAddress', visit.client);
    const link = await database.transaction(async (tx) => {
      await sessions.lockCaller(tx, visit);
      return requests.issue(tx, { userId: user.id }, request);
    });
    return withParameters(providerAddress.base(headers.host) + provider.path, { link });
  }

  async peek(provider: string, token: string): Promise<LinkRequest> {
    const { payload } = await this.deps.database.read((manager) => requests.peek(manager, token));
    if (payload.provider !== provider) throw requests.invalid();
    return payload;
  }

  spend(token: string): Promise<void> {
    return this.deps.database.transaction(async (tx) => {
      const { payload } = await requests.spend(tx, token);
      await this.deps.sessions.lockHolder(tx, payload);
    });
  }
}

/** Anyone can give their account someone else's name, or an address that they have not verified. */
function describeAccount({ id, email, emailVerified, username }: Profile): string {
  if (!email) return username ?? id;
  return emailVerified ? email : `${email} (an address that this account has not verified)`;
}
