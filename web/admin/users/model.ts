import type { Location } from '../../../src/languages/place-name.js';
import { read } from '../api.js';
import type { NamedTeam } from '../parts/words.js';
import { LISTED_USER, type ListedUser } from './find.js';

export interface Session {
  id: string;
  current: boolean;
  userAgent: string | null;
  ipAddress: string | null;
  location: Location | null;
  lastUsedAt: string;
}

export interface ApiKey {
  id: string;
  name: string;
  scopes: string[];
  expiresAt: string | null;
  lastUsedAt: string | null;
  team: NamedTeam | null;
}

export interface User extends ListedUser {
  formerId: string | null;
  hasPassword: boolean;
  passkeys: { name: string; createdAt: string; lastUsedAt: string | null }[];
  identities: { provider: string; createdAt: string }[];
  memberships: { role: string; customRole: { name: string } | null; team: NamedTeam }[];
  sessions: Session[];
  apiKeys: ApiKey[];
}

export async function loadUser(id: string): Promise<User | null> {
  const query = `query($id:ID!){user(id:$id){
    ${LISTED_USER} formerId hasPassword
    passkeys{name createdAt lastUsedAt}
    identities{provider createdAt}
    memberships{role customRole{name} team{id name}}
    sessions{id current userAgent ipAddress location{country city} lastUsedAt}
    apiKeys{id name scopes expiresAt lastUsedAt team{id name}}
  }}`;
  return (await read<{ user: User | null }>(query, { id })).user;
}
