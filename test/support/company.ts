import { randomBytes } from 'node:crypto';
import type { Client } from './client.js';
import type { TestServer } from './server.js';

export const freshDomain = () => `acme-${randomBytes(4).toString('hex')}.example`;

export const SET_CONNECTION = `mutation ($teamId: ID!, $input: SsoConnectionInput!) {
  connection: setSsoConnection(teamId: $teamId, input: $input) {
    id kind entityId callbackUrl metadataUrl defaultRole required
  }
}`;
export const ADD_DOMAIN = `mutation ($teamId: ID!, $domain: String!) {
  claim: addTeamDomain(teamId: $teamId, domain: $domain) { domain verified txtRecord }
}`;
export const VERIFY_DOMAIN = `mutation ($teamId: ID!, $domain: String!, $vouch: Boolean) {
  claim: verifyTeamDomain(teamId: $teamId, domain: $domain, vouch: $vouch) { verified }
}`;

/** A new team, for which an ADMIN has made this connection and vouched for a domain. */
export async function startCompany(server: TestServer, admin: Client, input: object) {
  const owner = await server.signUp({ teamName: 'Acme' });
  const [teamId, domain] = [owner.teamId!, freshDomain()];
  await admin.run(ADD_DOMAIN, { teamId, domain });
  await admin.run(VERIFY_DOMAIN, { teamId, domain, vouch: true });
  const set = async (input: object) => (await admin.run(SET_CONNECTION, { teamId, input })).connection;
  return {
    owner,
    teamId,
    domain,
    set,
    connection: await set(input),
    address: (name = randomBytes(4).toString('hex')) => `${name}@${domain}`,
    startUrl: `${server.url}/auth/sso?email=someone@${domain}&redirectTo=/done`,
  };
}
