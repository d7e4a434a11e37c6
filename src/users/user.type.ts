import { GraphQLDateTime } from 'graphql-scalars';
import { Field, ID, ObjectType } from 'type-graphql';
import { Auth, VisibleTo } from '../access/decorators.js';
import type { Profile } from '../access/principal.js';

@ObjectType('User', {
  description: 'A person with an account. A field that you may not see is null, with an error.',
})
export class UserType implements Profile {
  @Field(() => ID, { description: 'Never changes. Visible to anyone.' })
  id!: string;

  @Auth()
  @Field(() => String, { nullable: true, description: 'The name to show.' })
  name!: string | null;

  @Auth()
  @Field(() => String, { nullable: true, description: 'Unique whatever its case, and good for signing in.' })
  username!: string | null;

  @Auth()
  @Field(() => String, { nullable: true, description: 'The URL of a picture.' })
  image!: string | null;

  @VisibleTo('TEAMMATE')
  @Field(() => String, { nullable: true, description: 'In lower case.' })
  email!: string | null;

  @VisibleTo('SELF')
  @Field(() => Boolean, { nullable: true, description: 'The user has shown that the address is theirs.' })
  emailVerified!: boolean;

  @VisibleTo('SELF')
  @Field(() => String, { nullable: true, description: 'The role on this instance, from ROLES.' })
  role!: string;

  @VisibleTo('SELF')
  @Field(() => Boolean, { nullable: true, description: 'A disabled user cannot sign in.' })
  disabled!: boolean;

  @VisibleTo('SELF')
  @Field(() => Boolean, { nullable: true, description: 'Signing in asks for a one-time code.' })
  twoFactorEnabled!: boolean;

  @VisibleTo('SELF')
  @Field(() => GraphQLDateTime, { nullable: true, description: 'When the account was made.' })
  createdAt!: number;
}

@ObjectType({ description: 'Users, oldest first.' })
export class UserPage {
  @Field(() => [UserType], { description: 'The users on this page.' })
  nodes!: Profile[];

  @Field(() => String, {
    nullable: true,
    description: 'Pass it as after for the next page. Null on the last.',
  })
  nextCursor!: string | null;
}
