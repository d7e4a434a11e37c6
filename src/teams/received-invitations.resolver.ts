import { GraphQLDateTime } from 'graphql-scalars';
import { Arg, Field, FieldResolver, ID, Mutation, ObjectType, Query, Resolver, Root } from 'type-graphql';
import { Auth, Public } from '../access/decorators.js';
import { CurrentVisit, type Visit } from '../access/visit.js';
import { nameOf } from '../users/user.entity.js';
import type { Users } from '../users/users.js';
import type { Invitation } from './invitation.entity.js';
import type { Invitees } from './invitees.js';
import type { TeamDirectory } from './team-directory.js';
import { MembershipType } from './team.type.js';

const ROLE = { description: 'The role that it grants. With a custom role, it is the base.' };
const CUSTOM_ROLE_NAME = { nullable: true, description: 'The name of the custom role that it grants.' };
const TEAM_NAME = { description: 'The name of the team.' };
const INVITER_NAME = { nullable: true, description: 'Who sent it, as its mail names them.' };

@ObjectType({ description: 'What an invitation offers, for the person who holds its token.' })
class InvitationPreview {
  @Field(() => String, { description: 'The only address that can accept.' })
  email!: string;

  @Field(() => String, ROLE)
  role!: string;

  @Field(() => String, CUSTOM_ROLE_NAME)
  customRoleName!: string | null;

  @Field(() => String, TEAM_NAME)
  teamName!: string;

  @Field(() => String, INVITER_NAME)
  inviterName!: string | null;

  @Field(() => Boolean, { description: 'The address has an account: offer to sign in, and not to register.' })
  hasAccount!: boolean;
}

@ObjectType('GatehouseReceivedInvitation', { description: 'An open invitation, as its recipient sees it.' })
export class ReceivedInvitation {
  @Field(() => ID, { description: 'For acceptReceivedInvitation and declineReceivedInvitation.' })
  id!: string;

  @Field(() => String, ROLE)
  role!: string;

  @Field(() => GraphQLDateTime, { description: 'Seven days after it was sent.' })
  expiresAt!: number;
}

@Resolver(() => ReceivedInvitation)
export class ReceivedInvitationsResolver {
  constructor(
    private readonly invitees: Invitees,
    private readonly directory: TeamDirectory,
    private readonly users: Users,
  ) {}

  @Public()
  @Query(() => InvitationPreview, { nullable: true, description: 'Reads an invitation without using it up.' })
  async invitationPreview(
    @Arg('token', () => String) token: string,
    @CurrentVisit() visit: Visit,
  ): Promise<InvitationPreview> {
    const invitation = await this.invitees.peek(token);
    const { email, role } = invitation;
    return {
      email,
      role,
      customRoleName: await this.customRoleName(invitation, visit),
      teamName: await this.teamName(invitation, visit),
      inviterName: await this.inviterName(invitation, visit),
      hasAccount: (await this.users.findByAddress(email))?.email === email,
    };
  }

  @Auth()
  @Mutation(() => MembershipType, {
    description: 'Joins a team. The invitation must be to your address, which it then verifies.',
  })
  acceptInvitation(
    @Arg('token', () => String) token: string,
    @CurrentVisit() visit: Visit,
  ): Promise<MembershipType> {
    return this.invitees.accept(visit, token);
  }

  @Auth()
  @Mutation(() => MembershipType, {
    description: 'Joins a team that has invited your verified address. Use switchTeam to act in it.',
  })
  acceptReceivedInvitation(
    @Arg('id', () => ID) id: string,
    @CurrentVisit() visit: Visit,
  ): Promise<MembershipType> {
    return this.invitees.acceptReceived(visit, id);
  }

  @Auth()
  @Mutation(() => Boolean, { description: 'Turns down an invitation to your verified address.' })
  async declineReceivedInvitation(
    @Arg('id', () => ID) id: string,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.invitees.decline(visit, id);
    return true;
  }

  @FieldResolver(() => String, TEAM_NAME)
  async teamName(@Root() { teamId }: Invitation, @CurrentVisit() visit: Visit): Promise<string> {
    return (await visit.load(this.directory.byIds, teamId))?.name ?? '';
  }

  @FieldResolver(() => String, CUSTOM_ROLE_NAME)
  async customRoleName(@Root() invitation: Invitation, @CurrentVisit() visit: Visit): Promise<string | null> {
    return (await this.directory.rankOf(visit, invitation)).customRole?.name ?? null;
  }

  @FieldResolver(() => String, INVITER_NAME)
  async inviterName(@Root() { invitedBy }: Invitation, @CurrentVisit() visit: Visit): Promise<string | null> {
    const inviter = await visit.load(this.users.byIds, invitedBy);
    return inviter ? nameOf(inviter) : null;
  }
}
