import { FieldResolver, Resolver, Root } from 'type-graphql';
import { VisibleTo } from '../access/decorators.js';
import type { Profile } from '../access/principal.js';
import { CurrentVisit, type Visit } from '../access/visit.js';
import { GatehouseError } from '../errors.js';
import type { Session } from '../sessions/session.entity.js';
import { SessionType } from '../sessions/session.type.js';
import { UserType } from '../users/user.type.js';
import type { Users } from '../users/users.js';
import type { Membership } from './membership.entity.js';
import type { TeamDirectory } from './team-directory.js';
import type { Team } from './team.entity.js';
import { MembershipType, TeamType } from './team.type.js';

@Resolver(() => MembershipType)
export class MembershipFieldsResolver {
  constructor(
    private readonly directory: TeamDirectory,
    private readonly users: Users,
  ) {}

  @FieldResolver(() => UserType, { description: 'The member.' })
  async user(@Root() { userId }: Membership, @CurrentVisit() visit: Visit): Promise<Profile> {
    return stillThere(await visit.load(this.users.byIds, userId));
  }

  @FieldResolver(() => TeamType, { description: 'The team.' })
  async team(@Root() { teamId }: Membership, @CurrentVisit() visit: Visit): Promise<Team> {
    return stillThere(await visit.load(this.directory.byIds, teamId));
  }
}

@Resolver(() => UserType)
export class UserTeamsResolver {
  constructor(private readonly directory: TeamDirectory) {}

  @VisibleTo('SELF')
  @FieldResolver(() => [MembershipType], {
    nullable: true,
    description: "The user's teams, oldest membership first.",
  })
  memberships(@Root() user: Profile, @CurrentVisit() visit: Visit): Promise<Membership[]> {
    return this.directory.membershipsOf(visit, user.id);
  }
}

@Resolver(() => SessionType)
export class SessionTeamResolver {
  constructor(private readonly directory: TeamDirectory) {}

  @FieldResolver(() => TeamType, { nullable: true, description: 'The team that it acts in.' })
  async team(@Root() { teamId }: Session, @CurrentVisit() visit: Visit): Promise<Team | undefined> {
    return teamId ? visit.load(this.directory.byIds, teamId) : undefined;
  }

  @FieldResolver(() => String, { nullable: true, description: "The user's role in that team." })
  async teamRole(
    @Root() { teamId, userId }: Session,
    @CurrentVisit() visit: Visit,
  ): Promise<string | undefined> {
    const memberships = teamId ? await this.directory.membershipsOf(visit, userId) : [];
    return memberships.find((membership) => membership.teamId === teamId)?.role;
  }
}

function stillThere<Row>(row: Row | undefined): Row {
  if (!row) throw new GatehouseError('NOT_FOUND', 'This membership has just been removed.');
  return row;
}
