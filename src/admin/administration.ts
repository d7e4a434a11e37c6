import { decide } from '../access/decide.js';
import { RECENT_PROOF } from '../access/decorators.js';
import { parseGuard, type Policy } from '../access/parse-guard.js';
import type { Visit } from '../access/visit.js';
import type { AccountDeletion } from '../account/account-deletion.js';
import type { EmailAddresses } from '../account/email-addresses.js';
import { assertNotLastAdmin } from '../account/last-admin.js';
import type { ApiKeys } from '../api-keys/api-keys.js';
import { badInput, GatehouseError } from '../errors.js';
import type { Passwords } from '../passwords/passwords.js';
import type { LiveSessions } from '../sessions/live-sessions.js';
import type { Profiles } from '../sessions/profiles.js';
import { Session } from '../sessions/session.entity.js';
import type { Sessions } from '../sessions/sessions.js';
import type { Database } from '../storage/database.js';
import type { Transaction } from '../storage/transaction.js';
import type { Invitations } from '../teams/invitations.js';
import type { Members } from '../teams/members.js';
import type { Membership } from '../teams/membership.entity.js';
import { noteOwnersAround } from '../teams/ownerless-teams.js';
import type { TwoFactor } from '../two-factor/two-factor.js';
import { ifGiven, parseEmail, parseIdentifiers, parseName } from '../users/user-input.js';
import type { User } from '../users/user.entity.js';
import type { Users } from '../users/users.js';
import type { CreateUserInput, UpdateUserInput } from './admin-inputs.js';

export const ADMIN = { role: 'ADMIN' };

interface Dependencies {
  database: Database;
  policy: Policy;
  users: Users;
  profiles: Profiles;
  passwords: Passwords;
  addresses: EmailAddresses;
  sessions: Sessions;
  live: LiveSessions;
  invitations: Invitations;
  twoFactor: TwoFactor;
  deletion: AccountDeletion;
  apiKeys: ApiKeys;
  members: Members;
}

/** What an instance ADMIN does to other accounts. Where ROLES goes higher, those users are out of reach. */
export class Administration {
  constructor(private readonly deps: Dependencies) {}

  async create(visit: Visit, input: CreateUserInput): Promise<User> {
    const { database, users, passwords, addresses, sessions } = this.deps;
    const fields = {
      ...parseIdentifiers(input),
      name: ifGiven(input.name, parseName),
      role: this.parseRole(visit, input.role ?? undefined),
    };
    const passwordHash = await ifGiven(input.password, (password) => passwords.hashNew(password, 'password'));
    return database.transaction(async (tx) => {
      await sessions.lockCaller(tx, visit);
      const user = await users.create(tx, visit, { ...fields, passwordHash });
      await addresses.sendVerification(tx, visit, user);
      return user;
    });
  }

  update(visit: Visit, id: string, input: UpdateUserInput): Promise<User> {
    const { policy, profiles, addresses, sessions, invitations } = this.deps;
    const { disabled } = input;
    if (disabled === null) throw badInput('disabled', 'disabled must be true or false.');
    const role = this.parseRole(visit, input.role === null ? '' : input.role);
    const [name, email] = [ifGiven(input.name, parseName), ifGiven(input.email, parseEmail)];

    return this.withUser(visit, id, async (tx, user) => {
      if (disabled || (role && policy.roles.outranks('ADMIN', role)))
        await assertNotLastAdmin(tx, policy, user);
      if (email !== undefined && email !== user.email) {
        // Or this would be a way round the recent proof that changeEmail asks for.
        const stale =
          user.id === visit.userId &&
          decide(parseGuard({ name: 'auth', args: { ...RECENT_PROOF } }, policy), visit.principal, {});
        if (stale) throw GatehouseError.from(stale);
        await addresses.move(tx, visit, user, { email, emailVerified: false });
      }
      await profiles.apply(tx, visit, user, { name, role, disabled });
      if (disabled !== undefined) await noteOwnersAround(tx, user.id);
      if (disabled) {
        await invitations.withdrawAllFrom(tx, visit, user.id);
        await sessions.endAll(tx, visit, user.id, 'disabled');
      }
      return user;
    });
  }

  delete(visit: Visit, id: string, handOverTeams: boolean): Promise<void> {
    return this.withUser(visit, id, (tx, user) => this.deps.deletion.delete(tx, visit, user, handOverTeams));
  }

  revokeSessions(visit: Visit, id: string): Promise<number> {
    return this.withUser(visit, id, (tx, user) => this.deps.sessions.endAll(tx, visit, user.id, 'revoked'));
  }

  revokeSession(visit: Visit, userId: string, id: string): Promise<void> {
    return this.withUser(visit, userId, async (tx) => {
      const session = await tx.lock(Session, { id, userId });
      if (!session) throw new GatehouseError('NOT_FOUND', 'This user has no such session.');
      // As with a second logout, the first may have died between its commit and Redis.
      if (session.endedBecause) this.deps.live.dropKeys(tx, [id]);
      else await this.deps.sessions.end(tx, visit, [session], 'revoked');
    });
  }

  revokeApiKey(visit: Visit, userId: string, id: string): Promise<void> {
    return this.withUser(visit, userId, async (tx) => {
      if (!(await this.deps.apiKeys.revokeOne(tx, visit, userId, id)))
        throw new GatehouseError('NOT_FOUND', 'This user has no such API key.');
    });
  }

  assignOwner(visit: Visit, teamId: string, userId: string): Promise<Membership> {
    return this.withUser(visit, userId, (tx, user) => {
      if (user.disabled) throw new GatehouseError('CONFLICT', 'A disabled user cannot be made an owner.');
      return this.deps.members.assignOwner(tx, visit, teamId, user.id);
    });
  }

  resetTwoFactor(visit: Visit, id: string): Promise<void> {
    return this.withUser(visit, id, (tx, user) => this.deps.twoFactor.remove(tx, visit, user));
  }

  private withUser<Result>(
    visit: Visit,
    id: string,
    work: (tx: Transaction, user: User) => Promise<Result>,
  ): Promise<Result> {
    return this.deps.database.transaction(async (tx) => {
      // Two admins who act on each other take the two locks in the same order.
      if (id < visit.principal.user.id) await this.deps.users.lock(tx, id);
      await this.deps.sessions.lockCaller(tx, visit);
      const user = await this.deps.users.lock(tx, id);
      this.deps.policy.roles.assertNotAbove(user.role, visit.principal.user.role);
      return work(tx, user);
    });
  }

  private parseRole(visit: Visit, role: string | undefined): string | undefined {
    const { roles } = this.deps.policy;
    if (role !== undefined) roles.assertNotAbove(roles.parse(role), visit.principal.user.role);
    return role;
  }
}
