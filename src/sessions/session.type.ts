import { GraphQLDateTime } from 'graphql-scalars';
import { Field, ID, ObjectType } from 'type-graphql';

@ObjectType('Session', { description: 'One sign-in, on one device.' })
export class SessionType {
  @Field(() => ID, { description: 'The sid of its access tokens.' })
  id!: string;

  @Field(() => String, { nullable: true, description: 'Where the sign-in came from.' })
  ipAddress!: string | null;

  @Field(() => String, { nullable: true, description: 'The User-Agent header of the sign-in.' })
  userAgent!: string | null;

  @Field(() => GraphQLDateTime, { description: 'When the user signed in.' })
  createdAt!: number;

  @Field(() => GraphQLDateTime, { description: 'The latest request, to within two minutes.' })
  lastUsedAt!: number;
}
