import { GraphQLDateTime } from 'graphql-scalars';
import { Arg, Field, FieldResolver, ID, Mutation, ObjectType, Resolver, Root } from 'type-graphql';
import { HasRole, VisibleTo } from '../access/decorators.js';
import { CurrentVisit, type Visit } from '../access/visit.js';
import { CustomRoleType } from './custom-role.type.js';
import type { Invitation } from './invitation.entity.js';
import type { Invitations } from './invitations.js';
import type { TeamDirectory } from './team-directory.js';
import type { Team } from './team.entity.js';
import { TEAM_ADMIN, TeamType } from './team.type.js';

@ObjectType('Invitation', { description: 'An offer to join a team, open to one address.' })
class InvitationType {
  @Field(() => ID, { description: 'For revokeInvitation.' })
  id!: string;

  @Field(() => String, { description: 'Where it was sent.' })
  email!: string;

  @Field(() => String, { description: 'The role that it grants. With a custom role, it is the base.' })
  role!: string;

  @Field(() => GraphQLDateTime, { description: 'Seven days after it was sent.' })
  expiresAt!: number;
}

@Resolver(() => TeamType)
export class InvitationsResolver {
  constructor(private readonly store: Invitations) {}

  @HasRole(TEAM_ADMIN)
  @Mutation(() => InvitationType, {
    description:
      'Mails an invitation, for a role, or a custom role by its name, that holds nothing that you lack. It replaces an earlier one to that address.',
  })
  inviteMember(
    @Arg('teamId', () => ID) teamId: string,
    @Arg('email', () => String) email: string,
    @Arg('role', () => String) role: string,
    @CurrentVisit() visit: Visit,
  ): Promise<InvitationType> {
    return this.store.invite(visit, teamId, email, role);
  }

  @HasRole(TEAM_ADMIN)
  @Mutation(() => Boolean, { description: 'Withdraws an invitation.' })
  async revokeInvitation(
    @Arg('teamId', () => ID) teamId: string,
    @Arg('id', () => ID) id: string,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.store.revoke(visit, teamId, id);
    return true;
  }

  @VisibleTo('TEAM_ADMIN')
  @FieldResolver(() => [InvitationType], {
    nullable: true,
    description: 'Open invitations, for an ADMIN who is acting in this team.',
  })
  async invitations(@Root() team: Team, @CurrentVisit() visit: Visit): Promise<InvitationType[]> {
    return (await visit.load(this.store.openByTeam, team.id)) ?? [];
  }
}

@Resolver(() => InvitationType)
export class InvitationFieldsResolver {
  constructor(private readonly directory: TeamDirectory) {}

  @FieldResolver(() => CustomRoleType, { nullable: true, description: 'The custom role that it grants.' })
  async customRole(
    @Root() invitation: Invitation,
    @CurrentVisit() visit: Visit,
  ): Promise<CustomRoleType | null> {
    return (await this.directory.rankOf(visit, invitation)).customRole;
  }
}
