import { In } from 'typeorm';
import type { Actor, BatchLoad, Visit } from '../access/visit.js';
import type { Audit } from '../audit/audit.js';
import { GatehouseError } from '../errors.js';
import type { Mail } from '../mail/mail.js';
import type { RateLimits } from '../rate-limits/rate-limits.js';
import { byId, groupBy } from '../storage/columns.js';
import type { Database } from '../storage/database.js';
import { orderedId } from '../storage/ordered-id.js';
import type { Transaction } from '../storage/transaction.js';
import { digest, randomSecret } from '../storage/vault.js';
import { parseEmail } from '../users/user-input.js';
import { nameOf, User } from '../users/user.entity.js';
import { CustomRole, describeHolder, holderOf, rankOf, type Rank } from './custom-role.entity.js';
import { Invitation, stillOpen } from './invitation.entity.js';
import { Membership } from './membership.entity.js';
import type { Ranks } from './ranks.js';
import type { TeamAuthority } from './team-authority.js';
import { Team } from './team.entity.js';
import { assertNotMember } from './teams.js';

const LIFETIME_MS = 7 * 86_400_000;
const MAX_OPEN_INVITATIONS = 1000;

interface Dependencies {
  database: Database;
  authority: TeamAuthority;
  ranks: Ranks;
  mail: Mail;
  limits: RateLimits;
  audit: Audit;
}

/** Sends invitations, and withdraws them. */
export class Invitations {
  constructor(private readonly deps: Dependencies) {}

  readonly openByTeam: BatchLoad<Invitation[]> = async (teamIds) => {
    const where = { teamId: In(teamIds), ...stillOpen(this.deps.authority.ladder) };
    return groupBy(
      await this.deps.database.read((manager) => manager.find(Invitation, { where, order: { id: 'ASC' } })),
      ({ teamId }) => teamId,
    );
  };

  /** Inviting an address again replaces its invitation. */
  async invite(visit: Visit, teamId: string, typedEmail: string, wanted: string): Promise<Invitation> {
    const { database, authority, ranks, mail, limits, audit } = this.deps;
    const [email, { user }] = [parseEmail(typedEmail), visit.principal];
    // So that a misspelt role uses up no limit.
    await database.read((manager) => ranks.named(manager, teamId, wanted));
    await limits.spend('invitationsPerUser', user.id);
    // One team uses up its own share first, so that it cannot block another's invitation.
    await limits.spend('mailPerRecipient', `invitation ${teamId} ${email}`);
    await limits.spend('invitationsPerRecipient', email);

    return database.transaction(async (tx) => {
      const { team, assertMayGrant, assertMayHandle } = await authority.lockAs(tx, visit, teamId, 'ADMIN');
      const rank = await ranks.named(tx.manager, teamId, wanted);
      assertMayGrant(rank);
      const invitee = await tx.manager.findOneBy(User, { email });
      if (invitee) await assertNotMember(tx, teamId, invitee.id);
      const earlier = await tx.manager.findOneBy(Invitation, {
        teamId,
        email,
        ...stillOpen(authority.ladder),
      });
      if (earlier) assertMayHandle(await ranks.of(tx.manager, earlier));
      await tx.manager.delete(Invitation, { teamId, email });
      if ((await tx.manager.countBy(Invitation, { teamId })) >= MAX_OPEN_INVITATIONS) {
        throw new GatehouseError(
          'LIMIT_EXCEEDED',
          `A team may have at most ${MAX_OPEN_INVITATIONS} open invitations.`,
        );
      }

      const [token, now] = [randomSecret(), Date.now()];
      const invitation = {
        id: orderedId(),
        teamId,
        email,
        ...holderOf(rank),
        tokenHash: digest(token),
        invitedBy: user.id,
        createdAt: now,
        expiresAt: now + LIFETIME_MS,
      };
      await tx.manager.insert(Invitation, invitation);
      // Deleting an account withdraws its queued mail, and an unverified one may be a stranger's.
      const recipient = {
        id: invitee?.emailVerified ? invitee.id : null,
        email,
        language: invitee?.language ?? null,
      };
      const { client } = visit;
      const facts = {
        url: mail.link('accept-invitation', token),
        teamName: team.name,
        role: rank.customRole?.name ?? rank.role,
        isCustomRole: Boolean(rank.customRole),
        inviter: nameOf(user) ?? mail.translatorFor(recipient, client)('mail.invitation.someone'),
      };
      await mail.sendLink(tx, recipient, 'invitation', facts, { ttlMs: LIFETIME_MS, client });
      await audit.record(tx, visit, 'invitation.created', {
        teamId,
        email,
        details: { invitationId: invitation.id, ...describeHolder(invitation) },
      });
      return invitation;
    });
  }

  revoke(visit: Visit, teamId: string, id: string): Promise<void> {
    const { database, authority, ranks } = this.deps;
    return database.transaction(async (tx) => {
      const { assertMayHandle } = await authority.lockAs(tx, visit, teamId, 'ADMIN');
      const invitation = await tx.lock(Invitation, { id, teamId });
      if (!invitation) throw new GatehouseError('NOT_FOUND', 'That team has no such invitation.');
      assertMayHandle(await ranks.of(tx.manager, invitation));
      await this.withdraw(tx, visit, invitation);
    });
  }

  /**
   * Withdraws what a member of a locked team could not send with `newRank`. Otherwise someone about to
   * lose a role could invite a second address of theirs, and get it back.
   */
  async withdrawUnsendable(
    tx: Transaction,
    actor: Actor,
    { teamId, userId }: Membership,
    newRank: Rank | null,
  ): Promise<void> {
    const { ranks } = this.deps;
    for (const invitation of await tx.manager.findBy(Invitation, { teamId, invitedBy: userId })) {
      if (!ranks.mayInvite(newRank, await ranks.of(tx.manager, invitation)))
        await this.withdraw(tx, actor, invitation);
    }
  }

  /**
   * After a custom role of a locked team was changed or deleted, invitations to it offer `rank`. Those that now offer
   * more than their sender holds are withdrawn, whether the offer has grown or the sender's role has shrunk.
   */
  async followRole(tx: Transaction, actor: Actor, { id, teamId }: CustomRole, rank: Rank): Promise<void> {
    await tx.manager.update(Invitation, { teamId, customRoleId: id }, holderOf(rank));
    const { ranks } = this.deps;
    const roles = byId(await tx.manager.findBy(CustomRole, { teamId }));
    const invitations = await tx.manager.findBy(Invitation, { teamId, ...stillOpen(ranks.ladder) });
    for (const [senderId, sent] of groupBy(invitations, ({ invitedBy }) => invitedBy)) {
      const sender = await ranks.ofMember(tx.manager, teamId, senderId);
      for (const invitation of sent) {
        const offered = rankOf(invitation, roles.get(invitation.customRoleId ?? ''));
        if (!ranks.mayInvite(sender, offered)) await this.withdraw(tx, actor, invitation);
      }
    }
  }

  /** For a locked user who is being disabled. */
  async withdrawAllFrom(tx: Transaction, actor: Actor, userId: string): Promise<void> {
    for (const member of await tx.manager.find(Membership, { where: { userId }, order: { teamId: 'ASC' } })) {
      await tx.lock(Team, { id: member.teamId });
      await this.withdrawUnsendable(tx, actor, member, null);
    }
  }

  private async withdraw(tx: Transaction, actor: Actor, { id, teamId, email }: Invitation): Promise<void> {
    await tx.manager.delete(Invitation, { id });
    await this.deps.audit.record(tx, actor, 'invitation.revoked', {
      teamId,
      email,
      details: { invitationId: id },
    });
  }
}
