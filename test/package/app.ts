import {
  Auth,
  createGatehouse,
  CurrentUser,
  HasRole,
  Public,
  type Gatehouse,
  type SignedInUser,
} from 'graphql-gatehouse';
import { createVerifier } from 'graphql-gatehouse/verifier';
import { Query, Resolver } from 'type-graphql';

@Resolver()
class Greetings {
  @Public()
  @Query(() => String)
  motto(): string {
    return 'Welcome';
  }

  @Auth()
  @Query(() => String, { nullable: true })
  greeting(@CurrentUser() user: SignedInUser): string {
    return `Hello, ${user.name}`;
  }

  @HasRole({ role: 'ADMIN' })
  @Query(() => String, { nullable: true })
  secret(): string {
    return 'For admins';
  }
}

export function start(dataDir: string): Promise<Gatehouse> {
  return createGatehouse({ port: 0, dataDir, logLevel: 'silent', resolvers: [Greetings] });
}

export async function subjectOf(url: string, token: string): Promise<string> {
  return (await createVerifier({ url, checkSession: true }).verify(token)).sub;
}

// @ts-expect-error The options are typed, so a wrong one does not compile.
export const mistyped: Parameters<typeof createGatehouse>[0] = { registration: 'sometimes' };
