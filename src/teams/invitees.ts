import { In, type EntityManager, type FindOptionsWhere } from 'typeorm';
import type { Policy } from '../access/parse-guard.js';
import type { Profile } from '../access/principal.js';
import type { Actor, BatchLoad, Visit } from '../access/visit.js';
import type { Audit } from '../audit/audit.js';
import { GatehouseError, type Refusal } from '../errors.js';
import type { Profiles } from '../sessions/profiles.js';
import type { Sessions } from '../sessions/sessions.js';
import { groupBy } from '../storage/columns.js';
import type { Database } from '../storage/database.js';
import type { Transaction } from '../storage/transaction.js';
import { digest } from '../storage/vault.js';
import type { User } from '../users/user.entity.js';
import { Invitation, stillOpen } from './invitation.entity.js';
import type { Membership } from './membership.entity.js';
import type { Ranks } from './ranks.js';
import { lockTeam } from './team-authority.js';
import { assertNotMember, type Teams } from './teams.js';

interface Dependencies {
  database: Database;
  policy: Policy;
  sessions: Sessions;
  profiles: Profiles;
  teams: Teams;
  ranks: Ranks;
  audit: Audit;
}

/** Anyone can invite anyone, so a stranger decides how long the list is. */
const MAX_LISTED = 100;

/** Finds an invitation that can be accepted, or throws. */
type FindOpen = (manager: EntityManager) => Promise<Invitation>;

/** What the person who is invited can do: with the mailed token or, once their address is verified, without. */
export class Invitees {
  constructor(private readonly deps: Dependencies) {}

  /** Reads an invitation without spending it. */
  peek(token: string): Promise<Invitation> {
    return this.deps.database.read(this.byToken(token));
  }

  /** Anyone can register an address, so an unverified one is shown nothing. Nor is an API key, which sees one team. */
  async openTo(visit: Visit, { email, emailVerified }: Profile): Promise<Invitation[]> {
    if (!email || !emailVerified || visit.principal.apiKeyId) return [];
    return (await visit.load(this.openByEmail, email)) ?? [];
  }

  accept(visit: Visit, token: string): Promise<Membership> {
    return this.asCaller(visit, (tx, user) => this.redeem(tx, visit, user, token));
  }

  acceptReceived(visit: Visit, id: string): Promise<Membership> {
    return this.asCaller(visit, (tx, user) => this.join(tx, visit, user, this.receivedBy(user, id)));
  }

  decline(visit: Visit, id: string): Promise<void> {
    return this.asCaller(visit, async (tx, user) => {
      const { teamId, email } = await take(tx, this.receivedBy(user, id));
      await this.deps.audit.record(tx, visit, 'invitation.declined', {
        teamId,
        email,
        details: { invitationId: id },
      });
    });
  }

  /** Lets a locked user join. The token came by mail, so it also proves their address. */
  redeem(tx: Transaction, actor: Actor, user: User, token: string): Promise<Membership> {
    return this.join(tx, actor, user, this.byToken(token));
  }

  private async join(tx: Transaction, actor: Actor, user: User, find: FindOpen): Promise<Membership> {
    const { teamId, email, role, customRoleId } = await take(tx, find);
    assertAddressedTo(email, user.email);
    await assertNotMember(tx, teamId, user.id);
    await this.deps.profiles.apply(tx, actor, user, { emailVerified: true });
    return this.deps.teams.addMember(tx, actor, { teamId, userId: user.id, role, customRoleId });
  }

  private asCaller<Result>(
    visit: Visit,
    work: (tx: Transaction, user: User) => Promise<Result>,
  ): Promise<Result> {
    const { database, sessions } = this.deps;
    return database.transaction(async (tx) => work(tx, await sessions.lockCaller(tx, visit)));
  }

  private byToken(token: string): FindOpen {
    const refusal = 'This invitation has expired, was withdrawn or was already used.';
    return this.finder({ tokenHash: digest(token) }, { code: 'INVALID_TOKEN', message: refusal });
  }

  private receivedBy({ email, emailVerified }: User, id: string): FindOpen {
    if (!email || !emailVerified)
      throw new GatehouseError('EMAIL_NOT_VERIFIED', 'Verify your email address first.');
    return this.finder({ id, email }, { code: 'NOT_FOUND', message: 'You have no such invitation.' });
  }

  private finder(where: FindOptionsWhere<Invitation>, refusal: Refusal): FindOpen {
    return async (manager) => {
      const invitation = await manager.findOneBy(Invitation, {
        ...where,
        ...stillOpen(this.deps.policy.teamRoles),
      });
      if (invitation && (await this.isStillCovered(manager, invitation))) return invitation;
      throw GatehouseError.from(refusal);
    };
  }

  private readonly openByEmail: BatchLoad<Invitation[]> = (emails) =>
    this.deps.database.read(async (manager) => {
      const where = { email: In(emails), ...stillOpen(this.deps.policy.teamRoles) };
      const all = await manager.find(Invitation, { where, order: { id: 'DESC' } });
      const open: Invitation[] = [];
      for (const received of groupBy(all, ({ email }) => email).values()) {
        for (const invitation of received.slice(0, MAX_LISTED))
          if (await this.isStillCovered(manager, invitation)) open.push(invitation);
      }
      return groupBy(open, ({ email }) => email);
    });

  /** Which roles are granted a scope is configuration, and so can change with no chance to withdraw anything. */
  private async isStillCovered(manager: EntityManager, invitation: Invitation): Promise<boolean> {
    if (!invitation.customRoleId) return true;
    const { ranks } = this.deps;
    const sender = await ranks.ofMember(manager, invitation.teamId, invitation.invitedBy);
    return ranks.mayInvite(sender, await ranks.of(manager, invitation));
  }
}

/** Locks the team, and uses the invitation up. If the transaction fails, it stays good. */
async function take(tx: Transaction, find: FindOpen): Promise<Invitation> {
  await lockTeam(tx, (await find(tx.manager)).teamId);
  // Read again: it may have been spent or revoked while we waited for the lock.
  const invitation = await find(tx.manager);
  await tx.manager.delete(Invitation, { id: invitation.id });
  return invitation;
}

export function assertAddressedTo(invited: string, email: string | null): void {
  if (email !== invited)
    throw new GatehouseError('FORBIDDEN', 'This invitation is for another email address.');
}
