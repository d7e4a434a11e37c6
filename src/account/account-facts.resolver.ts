import { GraphQLDateTime } from 'graphql-scalars';
import { FieldResolver, Int, Resolver, Root } from 'type-graphql';
import { VisibleTo } from '../access/decorators.js';
import type { Profile } from '../access/principal.js';
import { CurrentVisit, type Visit } from '../access/visit.js';
import type { Invitation } from '../teams/invitation.entity.js';
import type { Invitees } from '../teams/invitees.js';
import { ReceivedInvitation } from '../teams/received-invitations.resolver.js';
import type { User } from '../users/user.entity.js';
import { UserType } from '../users/user.type.js';
import type { Users } from '../users/users.js';
import type { AccountFacts } from './account-facts.js';
import { AccountFactsType, Removed } from './account-facts.type.js';

@Resolver(() => UserType)
export class UserAccountResolver {
  constructor(private readonly users: Users) {}

  @VisibleTo('SELF')
  @FieldResolver(() => AccountFactsType, {
    nullable: true,
    description: 'Their language, open invitations, recovery codes and the like.',
  })
  gatehouseAccount(@Root() { id }: Profile, @CurrentVisit() visit: Visit): Promise<User | undefined> {
    return visit.load(this.users.byIds, id);
  }
}

@Resolver(() => AccountFactsType)
export class AccountFactsResolver {
  constructor(
    private readonly facts: AccountFacts,
    private readonly invitees: Invitees,
  ) {}

  @FieldResolver(() => String, {
    nullable: true,
    description: 'The address that changeEmail has mailed, while its link is good.',
  })
  pendingEmail(@Root() { id }: Profile, @CurrentVisit() visit: Visit): Promise<string | undefined> {
    return visit.load(this.facts.pendingEmails, id);
  }

  @FieldResolver(() => Int, { nullable: true, description: 'Null without a second factor.' })
  async recoveryCodesLeft(
    @Root() { id }: Profile,
    @CurrentVisit() visit: Visit,
  ): Promise<number | undefined> {
    return (await visit.load(this.facts.secondFactors, id))?.recoveryCodeHashes.length;
  }

  @FieldResolver(() => GraphQLDateTime, {
    nullable: true,
    description: 'When the second factor was set up, if that is known.',
  })
  async twoFactorAddedAt(@Root() { id }: Profile, @CurrentVisit() visit: Visit): Promise<number | null> {
    return (await visit.load(this.facts.secondFactors, id))?.confirmedAt ?? null;
  }

  @FieldResolver(() => [ReceivedInvitation], {
    description: 'Open invitations to their address, newest first. None until the address is verified.',
  })
  invitations(@Root() user: Profile, @CurrentVisit() visit: Visit): Promise<Invitation[]> {
    return this.invitees.openTo(visit, user);
  }

  @FieldResolver(() => Removed, {
    nullable: true,
    description:
      'For ten minutes after a magic link or a provider has claimed an unverified account, if anything was removed.',
  })
  justRemoved(@Root() { id }: Profile, @CurrentVisit() visit: Visit): Promise<Removed | undefined> {
    return visit.load(this.facts.justRemoved, id);
  }
}
