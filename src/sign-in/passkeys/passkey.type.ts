import { GraphQLDateTime, GraphQLJSON } from 'graphql-scalars';
import { Field, ID, ObjectType } from 'type-graphql';

@ObjectType('Passkey', { description: "A key on the user's device or in their password manager." })
export class PasskeyType {
  @Field(() => ID, { description: 'For deletePasskey.' })
  id!: string;

  @Field(() => String, { description: 'What the user called it.' })
  name!: string;

  @Field(() => GraphQLDateTime, { description: 'When it was added.' })
  createdAt!: number;

  @Field(() => GraphQLDateTime, { nullable: true, description: 'When it last signed in. Null if never.' })
  lastUsedAt!: number | null;
}

@ObjectType({ description: 'What the browser needs to make or use a passkey.' })
export class PasskeyOptions {
  @Field(() => ID, { description: 'Send it back with the response. Good once, for five minutes.' })
  challengeId!: string;

  @Field(() => GraphQLJSON, { description: "WebAuthn's creation or request options, in their JSON form." })
  options!: object;
}
