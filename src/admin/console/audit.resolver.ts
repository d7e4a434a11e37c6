import { GraphQLDateTime } from 'graphql-scalars';
import { Arg, Args, Field, FieldResolver, ID, InputType, Query, Resolver, Root } from 'type-graphql';
import { HasRole } from '../../access/decorators.js';
import type { Profile } from '../../access/principal.js';
import { CurrentVisit, type Visit } from '../../access/visit.js';
import { AUDIT_ACTIONS, type AuditEvent } from '../../audit/audit-event.entity.js';
import { AuditEventPage, AuditEventType } from '../../audit/audit-event.type.js';
import type { AuditFilter, AuditLog } from '../../audit/audit-log.js';
import { PageArgs } from '../../storage/page.js';
import type { TeamDirectory } from '../../teams/team-directory.js';
import type { Team } from '../../teams/team.entity.js';
import { TeamType } from '../../teams/team.type.js';
import { UserType } from '../../users/user.type.js';
import type { Users } from '../../users/users.js';
import { ADMIN } from '../administration.js';

@InputType('AuditFilter', { description: 'An event must match all that is given.' })
class AuditFilterInput implements AuditFilter {
  @Field(() => String, {
    nullable: true,
    description: 'Such as sign_in.failed, or sign_in for all its kinds.',
  })
  action?: string | null;

  @Field(() => ID, { nullable: true })
  userId?: string | null;

  @Field(() => ID, { nullable: true })
  actorId?: string | null;

  @Field(() => ID, { nullable: true })
  teamId?: string | null;

  @Field(() => String, { nullable: true })
  ipAddress?: string | null;

  @Field(() => GraphQLDateTime, { nullable: true, description: 'At this time or later.' })
  from?: Date | null;

  @Field(() => GraphQLDateTime, { nullable: true, description: 'Before this time.' })
  until?: Date | null;
}

@Resolver(() => AuditEventType)
export class ConsoleAuditResolver {
  constructor(
    private readonly log: AuditLog,
    private readonly users: Users,
    private readonly directory: TeamDirectory,
  ) {}

  @HasRole(ADMIN)
  @Query(() => AuditEventPage, {
    nullable: true,
    description: "Everyone's events. A short page is not the last until nextCursor is null.",
  })
  auditLog(
    @Arg('filter', () => AuditFilterInput, { nullable: true }) filter: AuditFilterInput | null | undefined,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<AuditEventPage> {
    return this.log.read(filter ?? {}, page);
  }

  @HasRole(ADMIN)
  @Query(() => [String], { nullable: true, description: 'Every action that an audit event can have.' })
  auditActions(): readonly string[] {
    return AUDIT_ACTIONS;
  }

  // For whoever may read the event. The fields of a user and of a team keep their own rules.
  @FieldResolver(() => UserType, { nullable: true, description: 'The user of actorId. Null once deleted.' })
  actor(@Root() { actorId }: AuditEvent, @CurrentVisit() visit: Visit): Promise<Profile | undefined> | null {
    return actorId ? visit.load(this.users.byIds, actorId) : null;
  }

  @FieldResolver(() => UserType, { nullable: true, description: 'The user of userId. Null once deleted.' })
  user(@Root() { userId }: AuditEvent, @CurrentVisit() visit: Visit): Promise<Profile | undefined> | null {
    return userId ? visit.load(this.users.byIds, userId) : null;
  }

  @FieldResolver(() => TeamType, { nullable: true, description: 'The team of teamId. Null once deleted.' })
  team(@Root() { teamId }: AuditEvent, @CurrentVisit() visit: Visit): Promise<Team | undefined> | null {
    return teamId ? visit.load(this.directory.byIds, teamId) : null;
  }
}
