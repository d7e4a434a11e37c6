import { Field, Int, ObjectType } from 'type-graphql';

/** One field of User holds all this, since a service that extends User may have a `language` of its own. */
@ObjectType('GatehouseAccount', { description: "What a user's account page says beyond their profile." })
export class AccountFactsType {
  @Field(() => String, {
    nullable: true,
    description: "The language of the user's mail. It follows Accept-Language at each sign-in.",
  })
  language!: string | null;
}

@ObjectType('GatehouseRemoved', {
  description: 'What was removed because it was set up before the address was verified.',
})
export class Removed {
  @Field(() => Boolean, { description: 'There was a password. Offer setPassword.' })
  password!: boolean;

  @Field(() => Int, { description: 'How many passkeys.' })
  passkeys!: number;

  @Field(() => Int, { description: 'How many accounts at providers.' })
  identities!: number;

  @Field(() => Int, { description: 'How many API keys.' })
  apiKeys!: number;
}
