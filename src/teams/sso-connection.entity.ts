import { Column, Entity } from 'typeorm';
import { ID_LENGTH, IdColumn, References, StringColumn } from '../storage/columns.js';
import type { Transaction } from '../storage/transaction.js';
import { Identity } from '../users/identity.entity.js';
import { Team } from './team.entity.js';

export interface SamlParty {
  kind: 'SAML';
  /** Its entity id. */
  issuer: string;
  signInUrl: string;
  /** In base64. Any of them may have signed. */
  certificates: string[];
}

export interface OidcParty {
  kind: 'OIDC';
  issuer: string;
  clientId: string;
}

/** A team's own identity provider. */
@Entity('sso_connections')
export class SsoConnection {
  @IdColumn()
  teamId!: string;

  /** It changes with the issuer, whose subjects mean nothing at another. */
  @StringColumn(ID_LENGTH)
  id!: string;

  @Column('simple-json')
  party!: SamlParty | OidcParty;

  @Column('text', { nullable: true })
  sealedSecret!: string | null;

  /** An instance ADMIN named the issuer. */
  @Column('boolean')
  namedByAdmin!: boolean;

  @StringColumn(64)
  defaultRole!: string;

  @References(() => Team, 'teamId', 'sso_connections_team')
  team?: Team;
}

/** What all connections are called in messages, and in linkIdentity. */
export const SSO = 'sso';

/** The provider of its identities. No other provider's name has a colon. */
export const providerOf = ({ id }: SsoConnection): string => `${SSO}:${id}`;
export const isConnection = (provider: string): boolean => provider.startsWith(`${SSO}:`);

/** Deletes a locked team's connection with its identities, and says whether there was one. */
export async function forgetConnection({ manager }: Transaction, teamId: string): Promise<boolean> {
  const connection = await manager.findOneBy(SsoConnection, { teamId });
  if (!connection) return false;
  await manager.delete(Identity, { provider: providerOf(connection) });
  await manager.delete(SsoConnection, { teamId });
  return true;
}
