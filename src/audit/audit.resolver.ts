import { GraphQLDateTime, GraphQLJSON } from 'graphql-scalars';
import { Arg, Args, Field, ID, ObjectType, Query, Resolver } from 'type-graphql';
import { Auth } from '../access/decorators.js';
import { CurrentVisit, type Visit } from '../access/visit.js';
import { PageArgs } from '../storage/page.js';
import type { AuditTrail } from './audit-trail.js';

@ObjectType('AuditEvent', { description: 'Something that happened to an account or a team.' })
class AuditEventType {
  @Field(() => ID, { description: 'Never changes.' })
  id!: string;

  @Field(() => String, { description: 'What happened, such as sign_in.failed.' })
  action!: string;

  @Field(() => ID, { nullable: true, description: 'Who did it. Null for a guest or a command.' })
  actorId!: string | null;

  @Field(() => ID, { nullable: true, description: 'Whom it happened to.' })
  userId!: string | null;

  @Field(() => ID, { nullable: true, description: 'The team that it happened in.' })
  teamId!: string | null;

  @Field(() => String, { nullable: true, description: 'Where the request came from.' })
  ipAddress!: string | null;

  @Field(() => GraphQLJSON, { nullable: true, description: 'Further facts, which depend on the action.' })
  details!: object | null;

  @Field(() => GraphQLDateTime, { description: 'When it happened.' })
  createdAt!: number;
}

@ObjectType({ description: 'Audit events, newest first.' })
class AuditEventPage {
  @Field(() => [AuditEventType], { description: 'The events on this page.' })
  nodes!: AuditEventType[];

  @Field(() => String, {
    nullable: true,
    description: 'Pass it as after for the next page. Null on the last.',
  })
  nextCursor!: string | null;
}

@Resolver()
export class AuditResolver {
  constructor(private readonly trail: AuditTrail) {}

  @Auth()
  @Query(() => AuditEventPage, {
    nullable: true,
    description:
      "Your own events; the active team's for its ADMIN; for an instance ADMIN anyone's, and with no filter everyone's.",
  })
  auditEvents(
    @Arg('userId', () => ID, { nullable: true }) userId: string | null | undefined,
    @Arg('teamId', () => ID, { nullable: true }) teamId: string | null | undefined,
    @Args(() => PageArgs) page: PageArgs,
    @CurrentVisit() visit: Visit,
  ): Promise<AuditEventPage> {
    return this.trail.read(visit.principal, { userId: userId ?? null, teamId: teamId ?? null }, page);
  }
}
