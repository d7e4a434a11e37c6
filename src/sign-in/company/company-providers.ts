import { IsNull, Not, type EntityManager } from 'typeorm';
import type { Principal } from '../../access/principal.js';
import type { Outbound } from '../../config/outbound-fetch.js';
import type { PublicAddress } from '../../config/public-address.js';
import type { Settings } from '../../config/settings.js';
import { GatehouseError } from '../../errors.js';
import type { Database } from '../../storage/database.js';
import type { Vault } from '../../storage/vault.js';
import { providerOf, SsoConnection, type OidcParty } from '../../teams/sso-connection.entity.js';
import { TeamDomain } from '../../teams/team-domain.entity.js';
import { google } from '../providers/google.js';
import { isTrue, OpenId } from '../providers/open-id.js';
import type { ProviderAccount } from '../providers/provider-account.js';
import type { CustomProvider, RoutedProvider } from '../providers/provider.js';
import { noConnection, reachableFor, secretPurpose } from './connections.js';
import { domainOf } from './domain-names.js';
import { guardedFetch } from './guarded-fetch.js';

interface Dependencies {
  database: Database;
  vault: Vault;
  outbound: Outbound;
  address: PublicAddress;
  settings: Pick<Settings, 'ssoPrivateHosts' | 'googleIssuer'>;
}

/** It names the team and not the connection, since an identity provider asks for it before it gives its metadata. */
export const pathOfTeam = (teamId: string): string => `/auth/sso/${encodeURIComponent(teamId)}`;

/** A team's connection, as a provider like any other. */
export class CompanyProviders {
  constructor(private readonly deps: Dependencies) {}

  entityId(teamId: string): string {
    return this.deps.address.url + pathOfTeam(teamId);
  }

  /** The connection that speaks for a domain. */
  find(domain: string | null): Promise<SsoConnection | null> {
    return this.deps.database.read(async (manager) => {
      const claim = domain && (await manager.findOneBy(TeamDomain, { verifiedAs: domain }));
      return claim ? manager.findOneBy(SsoConnection, { teamId: claim.teamId }) : null;
    });
  }

  async forAddress(email: string | null): Promise<RoutedProvider> {
    return this.open(await this.find(domainOf(email)));
  }

  /** The one that a user would link: that of their own address, or else of the team that they act in. */
  async forUser({ user, team }: Principal): Promise<RoutedProvider> {
    const connection = await this.find(domainOf(user.email));
    return connection || !team ? this.open(connection) : this.forTeam(team.id);
  }

  async forTeam(teamId: string): Promise<RoutedProvider> {
    return this.open(
      await this.deps.database.read((manager) => manager.findOneBy(SsoConnection, { teamId })),
    );
  }

  /** With no verified domain nobody could sign in, and the route would only send browsers wherever the team says. */
  async assertOpen(teamId: string): Promise<void> {
    const where = { teamId, verifiedAs: Not(IsNull()) };
    if (!(await this.deps.database.read((manager) => manager.existsBy(TeamDomain, where))))
      throw noConnection();
  }

  private async open(connection: SsoConnection | null): Promise<RoutedProvider> {
    if (!connection) throw noConnection();
    const { database, outbound, settings } = this.deps;
    const { teamId, party } = connection;
    const protocol: Omit<RoutedProvider, 'id' | 'path'> =
      party.kind === 'SAML'
        ? (await import('./saml/saml-provider.js')).samlProvider(party, this.entityId(teamId))
        : this.openId(connection, party);
    return {
      ...protocol,
      id: providerOf(connection),
      path: pathOfTeam(teamId),
      fetch: guardedFetch(outbound, reachableFor(connection, settings)),
      async vet(account): Promise<ProviderAccount> {
        await database.read((manager) => assertSpeaksFor(manager, teamId, account));
        return { ...account, teamId };
      },
    };
  }

  private openId(
    { teamId, sealedSecret }: SsoConnection,
    { issuer, clientId }: OidcParty,
  ): Omit<CustomProvider, 'id'> {
    const { vault, settings } = this.deps;
    const credentials = { clientId, clientSecret: vault.open(secretPurpose(teamId), sealedSecret ?? '') };
    const provider =
      issuer.replace(/\/$/, '') === settings.googleIssuer
        ? google(credentials, settings.googleIssuer)
        : new OpenId({ ...credentials, id: 'sso', issuer, vouches });
    return {
      authorizationUrl: (attempt) => provider.authorizationUrl(attempt),
      identify: (parameters, attempt) => provider.identify(parameters, attempt),
    };

    /** A company's own issuer often leaves the claim out. One that serves every Microsoft tenant serves anybody's. */
    function vouches({ tid, iss, xms_edov, email_verified }: Readonly<Record<string, unknown>>): boolean {
      const isShared = tid !== undefined && String(iss).replace(/\/$/, '') !== issuer.replace(/\/$/, '');
      // A tenant's guest brings an address from elsewhere, which Microsoft may say is not theirs.
      return isShared ? isTrue(xms_edov) : xms_edov !== false && isTrue(email_verified ?? true);
    }
  }
}

/** Holds for every sign-in, also of someone who is known: a domain may have been removed since. */
export async function assertSpeaksFor(
  manager: EntityManager,
  teamId: string,
  { email, vouched }: ProviderAccount,
): Promise<void> {
  const refuse = (message: string): GatehouseError => new GatehouseError('FORBIDDEN', message);
  if (!email) throw refuse('The identity provider sent no email address.');
  if (!vouched) throw refuse(`The identity provider has not verified ${email}.`);
  const domain = domainOf(email);
  if (!domain || !(await manager.existsBy(TeamDomain, { teamId, verifiedAs: domain })))
    throw refuse(`The address ${email} is not at a domain that the team has verified.`);
}
