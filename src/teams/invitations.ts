import { In, MoreThan, type EntityManager } from 'typeorm';
import type { Actor, BatchLoad, Visit } from '../access/visit.js';
import type { Audit } from '../audit/audit.js';
import { GatehouseError } from '../errors.js';
import type { Mail } from '../mail/mail.js';
import type { RateLimits } from '../rate-limits/rate-limits.js';
import type { Profiles } from '../sessions/profiles.js';
import type { Sessions } from '../sessions/sessions.js';
import { groupBy } from '../storage/columns.js';
import type { Database } from '../storage/database.js';
import { orderedId } from '../storage/ordered-id.js';
import type { Transaction } from '../storage/transaction.js';
import { digest, randomSecret } from '../storage/vault.js';
import { parseEmail } from '../users/user-input.js';
import { User } from '../users/user.entity.js';

import { Invitation } from './invitation.entity.js';
import { Membership } from './membership.entity.js';
import { lockTeam, type TeamAuthority } from './team-authority.js';
import type { Teams } from './teams.js';

const LIFETIME_MS = 7 * 86_400_000;
const MAX_OPEN_INVITATIONS = 1000;

interface Dependencies {
  database: Database;
  sessions: Sessions;
  profiles: Profiles;
  teams: Teams;
  authority: TeamAuthority;
  mail: Mail;
  limits: RateLimits;
  audit: Audit;
}

export class Invitations {
  constructor(private readonly deps: Dependencies) {}

  readonly openByTeam: BatchLoad<Invitation[]> = async (teamIds) => {
    const where = { teamId: In(teamIds), expiresAt: MoreThan(Date.now()) };
    return groupBy(
      await this.deps.database.read((manager) => manager.find(Invitation, { where, order: { id: 'ASC' } })),
      ({ teamId }) => teamId,
    );
  };

  /** Inviting an address again replaces its invitation. */
  async invite(visit: Visit, teamId: string, typedEmail: string, wanted: string): Promise<Invitation> {
    const { database, authority, mail, limits, audit } = this.deps;
    const [email, role, { user }] = [parseEmail(typedEmail), authority.ladder.parse(wanted), visit.principal];
    await limits.spend('invitationsPerUser', user.id);
    // One team uses up its own share first, so that it cannot block another's invitation.
    await limits.spend('mailPerRecipient', `invitation ${teamId} ${email}`);
    await limits.spend('invitationsPerRecipient', email);

    return database.transaction(async (tx) => {
      const { team, assertMayHandle } = await authority.lockAs(tx, visit, teamId, 'ADMIN');
      assertMayHandle(role);
      const invitee = await tx.manager.findOneBy(User, { email });
      await assertNotMember(tx, teamId, invitee?.id ?? '');
      const earlier = await tx.manager.findOneBy(Invitation, {
        teamId,
        email,
        expiresAt: MoreThan(Date.now()),
      });
      if (earlier) assertMayHandle(earlier.role);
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
        role,
        tokenHash: digest(token),
        invitedBy: user.id,
        createdAt: now,
        expiresAt: now + LIFETIME_MS,
      };
      await tx.manager.insert(Invitation, invitation);
      const inviter = user.name ?? user.username ?? user.email ?? 'Someone';
      const facts = { url: mail.link('accept-invitation', { token }), teamName: team.name, role, inviter };
      await mail.sendLink(tx, { id: invitee?.id ?? null, email }, 'invitation', facts, {
        ttlMs: LIFETIME_MS,
      });
      await audit.record(tx, visit, 'invitation.created', {
        teamId,
        email,
        details: { invitationId: invitation.id, role },
      });
      return invitation;
    });
  }

  revoke(visit: Visit, teamId: string, id: string): Promise<void> {
    const { database, authority, audit } = this.deps;
    return database.transaction(async (tx) => {
      const { assertMayHandle } = await authority.lockAs(tx, visit, teamId, 'ADMIN');
      const invitation = await tx.lock(Invitation, { id, teamId });
      if (!invitation) throw new GatehouseError('NOT_FOUND', 'That team has no such invitation.');
      assertMayHandle(invitation.role);
      await tx.manager.delete(Invitation, { id });
      await audit.record(tx, visit, 'invitation.revoked', {
        teamId,
        email: invitation.email,
        details: { invitationId: invitation.id },
      });
    });
  }

  /** Reads an invitation without spending it. */
  peek(token: string): Promise<Invitation> {
    return this.deps.database.read((manager) => findOpen(manager, token));
  }

  accept(visit: Visit, token: string): Promise<Membership> {
    const { database, sessions } = this.deps;
    return database.transaction(async (tx) =>
      this.redeem(tx, visit, await sessions.lockCaller(tx, visit), token),
    );
  }

  /** Lets a locked user join. The token came by mail, so it also proves their address. */
  async redeem(tx: Transaction, actor: Actor, user: User, token: string): Promise<Membership> {
    await lockTeam(tx, (await findOpen(tx.manager, token)).teamId);
    // Read again: it may have been spent or revoked while we waited for the lock.
    const { id, teamId, email, role, invitedBy } = await findOpen(tx.manager, token);
    const stands =
      this.deps.authority.ladder.has(role) &&
      (await tx.manager.existsBy(User, { id: invitedBy, disabled: false }));
    if (!stands) throw deadInvitation();
    assertAddressedTo(email, user.email);
    await assertNotMember(tx, teamId, user.id);
    await tx.manager.delete(Invitation, { id });
    await this.deps.profiles.apply(tx, actor, user, { emailVerified: true });
    return this.deps.teams.addMember(tx, actor, { teamId, userId: user.id, role });
  }
}

export function assertAddressedTo(invited: string, email: string | null): void {
  if (email !== invited)
    throw new GatehouseError('FORBIDDEN', 'This invitation is for another email address.');
}

async function findOpen(manager: EntityManager, token: string): Promise<Invitation> {
  const invitation = await manager.findOneBy(Invitation, {
    tokenHash: digest(token),
    expiresAt: MoreThan(Date.now()),
  });
  if (!invitation) throw deadInvitation();
  return invitation;
}

function deadInvitation(): GatehouseError {
  return new GatehouseError(
    'INVALID_TOKEN',
    'This invitation has expired, was withdrawn or was already used.',
  );
}

async function assertNotMember(tx: Transaction, teamId: string, userId: string): Promise<void> {
  if (await tx.manager.existsBy(Membership, { teamId, userId }))
    throw new GatehouseError('CONFLICT', 'That person is already a member.');
}
