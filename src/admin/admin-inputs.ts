import { Field, InputType } from 'type-graphql';

@InputType({
  description:
    'An email, a username or both. Without a password, the user comes in by link, reset or provider.',
})
export class CreateUserInput {
  @Field(() => String, { nullable: true })
  email?: string | null;

  @Field(() => String, { nullable: true })
  username?: string | null;

  @Field(() => String, { nullable: true })
  password?: string | null;

  @Field(() => String, { nullable: true })
  name?: string | null;

  @Field(() => String, { nullable: true, description: 'From ROLES. The lowest by default.' })
  role?: string | null;
}

@InputType({ description: 'Fields that are left out stay as they are.' })
export class UpdateUserInput {
  @Field(() => String, { nullable: true })
  name?: string | null;

  @Field(() => String, { nullable: true, description: 'It must then be verified anew.' })
  email?: string | null;

  @Field(() => String, { nullable: true, description: 'From ROLES.' })
  role?: string | null;

  @Field(() => Boolean, { nullable: true, description: 'Disabling ends every session.' })
  disabled?: boolean | null;
}
