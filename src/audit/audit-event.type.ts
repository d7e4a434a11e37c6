import { GraphQLDateTime, GraphQLJSON } from 'graphql-scalars';
import { Field, ID, ObjectType } from 'type-graphql';

@ObjectType('AuditEvent', { description: 'Something that happened to an account or a team.' })
export class AuditEventType {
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
export class AuditEventPage {
  @Field(() => [AuditEventType], { description: 'The events on this page.' })
  nodes!: AuditEventType[];

  @Field(() => String, {
    nullable: true,
    description: 'Pass it as after for the next page. Null on the last.',
  })
  nextCursor!: string | null;
}
