import type { EntityManager } from 'typeorm';
import type { Policy } from '../../access/parse-guard.js';
import type { Client } from '../../access/visit.js';
import type { AddressClaims } from '../../account/address-claims.js';
import type { EmailAddresses } from '../../account/email-addresses.js';
import { GatehouseError } from '../../errors.js';
import type { RateLimits } from '../../rate-limits/rate-limits.js';
import type { Grant } from '../../sessions/grants.js';
import type { Database } from '../../storage/database.js';
import type { Transaction } from '../../storage/transaction.js';
import { Invitation, stillOpen } from '../../teams/invitation.entity.js';
import { Identity } from '../../users/identity.entity.js';
import { OneTimeTokens } from '../../users/one-time-tokens.js';
import { User } from '../../users/user.entity.js';
import type { CompanyArrivals } from '../company/arrivals.js';
import type { Challenge, Door } from '../door.js';
import type { Registration } from '../registration.js';
import { findIdentity, type Identities } from './identities.js';
import { assertVerifier } from './pkce.js';
import type { ProviderAccount } from './provider-account.js';

const codes = new OneTimeTokens<{ account: ProviderAccount; codeChallenge: string | null }>(
  'oauth_code',
  60_000,
  'This code has expired or was already used. Sign in again.',
);

interface Dependencies {
  database: Database;
  policy: Policy;
  door: Door;
  registration: Registration;
  identities: Identities;
  claims: AddressClaims;
  arrivals: CompanyArrivals;
  addresses: EmailAddresses;
  limits: RateLimits;
}

/** Turns a provider's word into a one-time code, and the code into a session. */
export class ProviderSignIn {
  constructor(private readonly deps: Dependencies) {}

  /** No account changes until the code is exchanged. What would be refused then is refused now, to say so early. */
  async issueCode(client: Client, account: ProviderAccount, codeChallenge: string | null): Promise<string> {
    const { database, registration, arrivals, limits } = this.deps;
    const { identity, isNew } = await database.read(async (manager) => {
      // The address first: if another tab registers between the two reads, its identity is then seen.
      const { email } = account;
      const taken = email === null ? null : await manager.findOneBy(User, { email });
      const identity = await findIdentity(manager, account);
      if (!identity && taken && !account.vouched) throw notVouched(account);
      if (!identity && taken) arrivals.assertMayJoin(taken, account);
      if (!identity && !taken) registration.assertAllowed(await this.isInvited(manager, account));
      return { identity, isNew: !identity && !taken };
    });
    if (isNew) await limits.spendForAddress('registrationsPerAddress', client);
    return database.transaction((tx) =>
      codes.issue(tx, { userId: identity?.userId }, { account, codeChallenge }),
    );
  }

  exchange(client: Client, code: string, codeVerifier: string | null): Promise<Grant | Challenge> {
    const enter = (): Promise<Grant | Challenge> =>
      this.deps.door.enter(client, async (tx) => {
        const { userId, payload } = await codes.spend(tx, code);
        assertVerifier(payload.codeChallenge, codeVerifier);
        const known = await this.lockKnownUser(tx, payload.account);
        // The identity was unlinked after the code was issued.
        if (userId && known?.id !== userId) throw codes.invalid();
        const user = known ?? (await this.welcome(tx, client, payload.account));
        const connectionId = await this.deps.arrivals.arrive(tx, client, user, payload.account);
        return { user, methods: ['fed'], connectionId };
      });
    // Two tabs can bring one newcomer at once. The loser finds the winner's identity on its second try.
    return enter().catch((error: unknown) => {
      if (error instanceof GatehouseError && ['USER_EXISTS', 'CONFLICT'].includes(error.code)) return enter();
      throw error;
    });
  }

  private async lockKnownUser(tx: Transaction, account: ProviderAccount): Promise<User | null> {
    const found = await findIdentity(tx.manager, account);
    const user = found && (await tx.lock(User, { id: found.userId }));
    // Read again: it may have been removed while we waited for the user.
    const identity = user && (await tx.lock(Identity, { id: found.id }));
    if (!identity) return null;
    const { alternateSubject } = account;
    if (alternateSubject && alternateSubject !== identity.alternateSubject)
      await tx.manager.update(Identity, { id: identity.id }, { alternateSubject });
    return user;
  }

  /** A new identity joins the account that has its address, or gets one of its own. */
  private async welcome(tx: Transaction, client: Client, account: ProviderAccount): Promise<User> {
    const { registration, identities, claims, addresses, arrivals } = this.deps;
    const { email, vouched, name, image } = account;
    const owner = email ? await tx.lock(User, { email }) : null;
    if (owner) {
      if (!vouched) throw notVouched(account);
      arrivals.assertMayJoin(owner, account);
      await claims.claim(tx, client, owner, 'provider');
      await identities.join(tx, client, owner, account);
      return owner;
    }
    const fields = { email, emailVerified: vouched, name, image };
    const user = await registration.register(tx, client, fields, await this.isInvited(tx.manager, account));
    const actor = { userId: user.id, client };
    await identities.attach(tx, actor, user, account);
    await addresses.sendVerification(tx, actor, user);
    return user;
  }

  /** A vouched address shows as much as the token that was mailed to it. A team's domain is an invitation to all at it. */
  private async isInvited(
    manager: EntityManager,
    { email, vouched, teamId }: ProviderAccount,
  ): Promise<boolean> {
    if (!vouched || email === null) return false;
    if (teamId) return true;
    return manager.existsBy(Invitation, { email, ...stillOpen(this.deps.policy.teamRoles) });
  }
}

function notVouched({ provider }: ProviderAccount): GatehouseError {
  return new GatehouseError(
    'USER_EXISTS',
    `An account with this email already exists, and ${provider} does not vouch for the address. Sign in another way, then link ${provider} to your account.`,
    { field: 'email' },
  );
}
