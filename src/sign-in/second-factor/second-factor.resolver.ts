import { Arg, Mutation, Resolver } from 'type-graphql';
import { Public } from '../../access/decorators.js';
import { CurrentVisit, type Visit } from '../../access/visit.js';
import { AuthPayload, deliver } from '../../sessions/auth-payload.js';
import type { SecondFactorSignIn } from './second-factor-sign-in.js';

@Resolver()
export class SecondFactorResolver {
  constructor(private readonly signIn: SecondFactorSignIn) {}

  @Public()
  @Mutation(() => AuthPayload, {
    description: 'Answers a TwoFactorChallenge. After a wrong code the challenge stays open.',
  })
  async verify2FA(
    @Arg('challengeToken', () => String) challengeToken: string,
    @Arg('code', () => String, {
      description: 'A code from the app, a recovery code, or the code that was mailed.',
    })
    code: string,
    @CurrentVisit() visit: Visit,
  ): Promise<AuthPayload> {
    return deliver(visit, await this.signIn.verify(visit.client, challengeToken, code));
  }
}
