import { Arg, Mutation, Resolver } from 'type-graphql';
import { Public } from '../../access/decorators.js';
import { CurrentVisit, type Visit } from '../../access/visit.js';
import type { Disowning } from './disowning.js';

@Resolver()
export class DisowningResolver {
  constructor(private readonly disowning: Disowning) {}

  @Public()
  @Mutation(() => Boolean, {
    description:
      'Answers the mail about an unfamiliar sign-in. It ends every session, removes the password and mails a reset link.',
  })
  async disownSignIn(
    @Arg('token', () => String) token: string,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.disowning.disown(visit.client, token);
    return true;
  }
}
