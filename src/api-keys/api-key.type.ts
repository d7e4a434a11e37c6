import { GraphQLDateTime } from 'graphql-scalars';
import { Field, ID, ObjectType } from 'type-graphql';

@ObjectType('ApiKey', {
  description: 'A credential for a script. It acts as its owner, in the team where it was made.',
})
export class ApiKeyType {
  @Field(() => ID, { description: 'For revokeApiKey.' })
  id!: string;

  @Field(() => String, { description: 'What its owner calls it.' })
  name!: string;

  @Field(() => [String], { description: "Of its owner's scopes, the key holds only these." })
  scopes!: string[];

  @Field(() => GraphQLDateTime, { nullable: true, description: 'Null if it never expires.' })
  expiresAt!: number | null;

  @Field(() => GraphQLDateTime, { nullable: true, description: 'To within a minute.' })
  lastUsedAt!: number | null;
}
