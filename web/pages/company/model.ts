import { auth } from '../context.js';

export interface Domain {
  domain: string;
  verified: boolean;
  txtRecord: string;
}

export interface Connection {
  kind: 'SAML' | 'OIDC';
  issuer: string;
  clientId: string | null;
  defaultRole: string;
  required: boolean;
}

/** A team's company sign-in, and what the user may do to it. */
export interface Company {
  teamId: string;
  domains: Domain[];
  connection: Connection | null;
  endpoints: { entityId: string; callbackUrl: string; metadataUrl: string };
  /** Any OWNER may mend it. */
  maySetUp: boolean;
  mayVouch: boolean;
}

export async function loadCompany(
  teamId: string,
  rights: Pick<Company, 'maySetUp' | 'mayVouch'>,
): Promise<Company> {
  const { team, endpoints } = await auth.request<
    { team: Pick<Company, 'domains' | 'connection'> } & Pick<Company, 'endpoints'>
  >(
    `query($teamId:ID!){
      team(id:$teamId){domains{domain verified txtRecord} connection:ssoConnection{kind issuer clientId defaultRole required}}
      endpoints:ssoEndpoints(teamId:$teamId){entityId callbackUrl metadataUrl}
    }`,
    { teamId },
  );
  return { teamId, ...team, endpoints, ...rights };
}
