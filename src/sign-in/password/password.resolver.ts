import { Arg, Mutation, Resolver } from 'type-graphql';
import { Public } from '../../access/decorators.js';
import { CurrentVisit, type Visit } from '../../access/visit.js';
import { AuthPayload, deliver } from '../../sessions/auth-payload.js';
import { deliverOutcome, LoginResult } from '../login-result.js';
import { LoginInput, RegisterInput } from './password-inputs.js';
import type { PasswordSignIn } from './password-sign-in.js';
import type { PasswordSignUp } from './password-sign-up.js';

@Resolver()
export class PasswordResolver {
  constructor(
    private readonly signUp: PasswordSignUp,
    private readonly signIn: PasswordSignIn,
  ) {}

  @Public()
  @Mutation(() => AuthPayload, { description: 'Makes an account and signs in to it.' })
  async register(
    @Arg('input', () => RegisterInput) input: RegisterInput,
    @CurrentVisit() visit: Visit,
  ): Promise<AuthPayload> {
    return deliver(visit, await this.signUp.register(visit.client, input));
  }

  @Public()
  @Mutation(() => LoginResult, {
    description:
      'Signs in with a password, in the team last used. Past MAX_SESSIONS_PER_USER, the oldest session ends.',
  })
  async login(
    @Arg('input', () => LoginInput) input: LoginInput,
    @CurrentVisit() visit: Visit,
  ): Promise<LoginResult> {
    return deliverOutcome(visit, await this.signIn.login(visit.client, input));
  }
}
