import { GraphQLDateTime } from 'graphql-scalars';
import { Field, ID, ObjectType } from 'type-graphql';

@ObjectType('Identity', { description: 'An account at a provider that signs in as the user.' })
export class IdentityType {
  @Field(() => ID, { description: 'For unlinkIdentity.' })
  id!: string;

  @Field(() => String, { description: 'As in oauthProviders.' })
  provider!: string;

  @Field(() => GraphQLDateTime, { description: 'When it was linked.' })
  createdAt!: number;
}
