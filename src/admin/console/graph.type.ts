import { Field, Int, ObjectType } from 'type-graphql';

@ObjectType({ description: 'A warning of the command gatehouse rules.' })
export class GraphWarning {
  @Field(() => String, { description: 'What is wrong.' })
  message!: string;

  @Field(() => String, { nullable: true, description: 'The fields by which a caller gets there.' })
  path?: string;

  @Field(() => [String], { description: 'Lines that mend it, for "rules" in the file of the gateway.' })
  mend!: readonly string[];

  @Field(() => String, { nullable: true, description: 'The line that silences it, for "waive".' })
  waiver?: string;
}

@ObjectType({ description: 'The graph that /graphql serves now.' })
export class GraphSummary {
  @Field(() => String, {
    description:
      'local with no gateway; incomplete while a schema is missing; outdated if the newest schemas do not compose; else complete.',
  })
  state!: string;

  @Field(() => [GraphWarning], { description: 'Those that are not waived. None with no gateway.' })
  warnings!: readonly GraphWarning[];
}

@ObjectType({ description: 'A field of the graph.' })
export class GraphField {
  @Field(() => String, { description: 'Such as Query.me.' })
  coordinate!: string;

  @Field(() => String, { description: 'Its rule, in words.' })
  rule!: string;

  @Field(() => String, { nullable: true, description: 'When the caller named by "as" reaches it.' })
  reach!: string | null;

  @Field(() => Boolean, { description: "It belongs to Gatehouse's own API." })
  builtIn!: boolean;
}

@ObjectType({ description: 'Fields, in the order of their coordinates.' })
export class GraphFieldPage {
  @Field(() => [GraphField], { description: 'The fields on this page.' })
  nodes!: GraphField[];

  @Field(() => String, {
    nullable: true,
    description: 'Pass it as after for the next page. Null on the last.',
  })
  nextCursor!: string | null;

  @Field(() => Int, { description: 'How many there are on all pages.' })
  total!: number;
}

@ObjectType({ description: 'The roles of this instance, lowest first.' })
export class RoleLadders {
  @Field(() => [String], { description: 'ROLES.' })
  roles!: readonly string[];

  @Field(() => [String], { description: 'TEAM_ROLES.' })
  teamRoles!: readonly string[];
}
