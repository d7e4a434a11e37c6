import { GraphQLDateTime } from 'graphql-scalars';
import { Field, ID, ObjectType } from 'type-graphql';

@ObjectType('GatehouseWayIn', {
  description: 'A passkey or an identity, which opens an account with no password.',
})
export class WayIn {
  @Field(() => ID, { description: "For resetPassword's keepOnly." })
  id!: string;

  @Field(() => String, { nullable: true, description: 'As in oauthProviders. Null for a passkey.' })
  provider!: string | null;

  @Field(() => String, {
    nullable: true,
    description: "A passkey's name. Null while the account has a second factor.",
  })
  name!: string | null;

  @Field(() => GraphQLDateTime, { description: 'When it was added.' })
  createdAt!: number;
}

@ObjectType('GatehouseResetPreview', {
  description: 'What else can open the account that a reset link is for.',
})
export class ResetPreview {
  @Field(() => String, { description: 'Where the link was sent.' })
  email!: string;

  @Field(() => [WayIn], { description: 'Its passkeys and identities, oldest first.' })
  waysIn!: WayIn[];

  @Field(() => Boolean, { description: 'A reset never removes the second factor.' })
  twoFactorEnabled!: boolean;

  @Field(() => GraphQLDateTime, { nullable: true, description: 'When that was set up, if it is known.' })
  twoFactorAddedAt!: number | null;

  @Field(() => Boolean, {
    description: 'The address was never verified, so the reset removes all of waysIn, and needs no code.',
  })
  removesAll!: boolean;
}
