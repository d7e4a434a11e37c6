import type { Location } from '../../../src/languages/place-name.js';
import { hasCompany } from '../company-sign-in.js';
import { auth, config } from '../context.js';

export interface Team {
  id: string;
  name: string;
  require2FA: boolean;
}

export interface Device {
  id: string;
  current: boolean;
  userAgent: string | null;
  ipAddress: string | null;
  location: Location | null;
  lastUsedAt: string;
}

export interface ReceivedInvitation {
  id: string;
  teamName: string;
  role: string;
  customRoleName: string | null;
  inviterName: string | null;
  expiresAt: string;
}

export interface ApiKey {
  id: string;
  name: string;
  scopes: string[];
  expiresAt: string | null;
  lastUsedAt: string | null;
}

export interface Me {
  id: string;
  name: string | null;
  username: string | null;
  image: string | null;
  email: string | null;
  emailVerified: boolean;
  role: string;
  hasPassword: boolean;
  twoFactorEnabled: boolean;
  memberships: { role: string; customRole: { name: string } | null; team: Team }[];
  identities: { id: string; provider: string; createdAt: string }[];
  passkeys: { id: string; name: string; createdAt: string; lastUsedAt: string | null }[];
  facts: { pendingEmail: string | null; recoveryCodesLeft: number | null; invitations: ReceivedInvitation[] };
}

export interface Account {
  me: Me;
  session: { twoFactorVerified: boolean; teamRole: string | null; scopes: string[]; team: Team | null };
  sessions: Device[];
  apiKeys: ApiKey[];
  oauthProviders: string[];
  /** The user's address has a company sign-in. */
  hasCompany: boolean;
}

export async function loadAccount(): Promise<Account> {
  const account = await auth.request<Omit<Account, 'hasCompany'>>(`{
    me {
      id name username image email emailVerified role hasPassword twoFactorEnabled
      memberships { role customRole { name } team { id name require2FA } }
      identities { id provider createdAt }
      passkeys { id name createdAt lastUsedAt }
      facts: gatehouseAccount {
        pendingEmail recoveryCodesLeft
        invitations { id teamName role customRoleName inviterName expiresAt }
      }
    }
    session { twoFactorVerified teamRole scopes team { id name require2FA } }
    sessions { id current userAgent ipAddress location { country city } lastUsedAt }
    apiKeys { id name scopes expiresAt lastUsedAt }
    oauthProviders
  }`);
  return { ...account, hasCompany: await hasCompany(account.me.email) };
}

/** A role, and those below it on its ladder. */
export const rolesUpTo = (ladder: readonly string[], role: string | null): string[] =>
  ladder.slice(0, ladder.indexOf(role ?? '') + 1);

export const isAdmin = ({ role }: Me): boolean => rolesUpTo(config.roles, role).includes('ADMIN');
