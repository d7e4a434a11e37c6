import { Field, InputType } from 'type-graphql';
import { REDIRECT_TO } from '../../mail/redirect-to.js';

@InputType({ description: 'An email, a username or both, and a password.' })
export class RegisterInput {
  @Field(() => String, { nullable: true })
  email?: string | null;

  @Field(() => String, { nullable: true })
  username?: string | null;

  @Field(() => String, { description: 'At most 256 characters. Common passwords are refused.' })
  password!: string;

  @Field(() => String, { nullable: true })
  name?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'Founds a team of this name, and starts the session in it.',
  })
  teamName?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'From an invitation. The account gets its address, verified, and joins its team.',
  })
  invitationToken?: string | null;

  @Field(() => String, REDIRECT_TO)
  redirectTo?: string | null;
}

@InputType({ description: 'An email or a username, and the password.' })
export class LoginInput {
  @Field(() => String, { nullable: true })
  email?: string | null;

  @Field(() => String, { nullable: true })
  username?: string | null;

  @Field(() => String)
  password!: string;
}
