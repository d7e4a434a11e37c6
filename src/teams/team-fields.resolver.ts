import { FieldResolver, Resolver, Root } from 'type-graphql';
import { VisibleTo } from '../access/decorators.js';
import type { Profile } from '../access/principal.js';
import type { ScopeCatalog } from '../access/scopes.js';
import { CurrentVisit, type Visit } from '../access/visit.js';
import { GatehouseError } from '../errors.js';
import { ssoStanding } from '../sessions/session-state.js';
import type { Session } from '../sessions/session.entity.js';
import { SessionType } from '../sessions/session.type.js';
import { UserType } from '../users/user.type.js';
import type { Users } from '../users/users.js';
import { standingOf } from './custom-role.entity.js';
import { CustomRoleType } from './custom-role.type.js';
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

  @FieldResolver(() => CustomRoleType, { nullable: true, description: 'role holds its base.' })
  async customRole(@Root() member: Membership, @CurrentVisit() visit: Visit): Promise<CustomRoleType | null> {
    return (await this.directory.rankOf(visit, member)).customRole;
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
    const { apiKeyId, team } = visit.principal;
    // The verifier takes a key's team role from this list.
    return apiKeyId && team?.awaitsSso ? Promise.resolve([]) : this.directory.membershipsOf(visit, user.id);
  }
}

@Resolver(() => SessionType)
export class SessionTeamResolver {
  constructor(
    private readonly directory: TeamDirectory,
    private readonly catalog: ScopeCatalog,
    private readonly users: Users,
  ) {}

  @FieldResolver(() => TeamType, { nullable: true, description: 'The team that it acts in.' })
  async team(@Root() session: Session, @CurrentVisit() visit: Visit): Promise<Team | undefined> {
    const membership = await this.directory.standingIn(visit, session);
    return membership && visit.load(this.directory.byIds, membership.teamId);
  }

  @FieldResolver(() => String, {
    nullable: true,
    description:
      "The user's role in that team. Null while the team requires its company sign-in, and the session came another way.",
  })
  async teamRole(@Root() session: Session, @CurrentVisit() visit: Visit): Promise<string | undefined> {
    const team = await this.team(session, visit);
    if (!team || ssoStanding(team, session.connectionId).awaitsSso) return undefined;
    return (await this.directory.standingIn(visit, session))?.role;
  }

  @FieldResolver(() => [String], {
    description: 'What the session holds now, so that an app can hide what would be refused.',
  })
  async scopes(@Root() session: Session, @CurrentVisit() visit: Visit): Promise<string[]> {
    const { principal } = visit;
    if (session.id === principal.sessionId) return this.catalog.heldBy(principal);
    // Another session of the same user or, for an ADMIN, of anyone.
    const user =
      session.userId === principal.user.id
        ? principal.user
        : await visit.load(this.users.byIds, session.userId);
    if (!user) return [];
    const member = await this.directory.standingIn(visit, session);
    const team = await this.team(session, visit);
    return this.catalog.heldBy({
      ...principal,
      user,
      team:
        member && team
          ? standingOf(team, await this.directory.rankOf(visit, member), session.connectionId)
          : null,
      twoFactor: session.methods.split(',').includes('mfa'),
      scopes: null,
    });
  }
}

function stillThere<Row>(row: Row | undefined): Row {
  if (!row) throw new GatehouseError('NOT_FOUND', 'This membership has just been removed.');
  return row;
}
