import { Arg, Mutation, Resolver } from 'type-graphql';
import { Public } from '../../access/decorators.js';
import { CurrentVisit, type Visit } from '../../access/visit.js';
import { REDIRECT_TO } from '../../mail/redirect-to.js';
import { deliverOutcome, LoginResult } from '../login-result.js';
import type { MagicLinks } from './magic-links.js';

@Resolver()
export class MagicLinkResolver {
  constructor(private readonly links: MagicLinks) {}

  @Public()
  @Mutation(() => Boolean, {
    description:
      'Mails a sign-in link that lasts ten minutes. True whether or not the address has an account.',
  })
  async requestMagicLink(
    @Arg('email', () => String) email: string,
    @Arg('redirectTo', () => String, REDIRECT_TO) redirectTo: string | null | undefined,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.links.request(visit.client, email, redirectTo ?? null);
    return true;
  }

  @Public()
  @Mutation(() => LoginResult, {
    description: 'Signs in by a mailed link. A new address gets an account if registration is open.',
  })
  async verifyMagicLink(
    @Arg('token', () => String) token: string,
    @CurrentVisit() visit: Visit,
  ): Promise<LoginResult> {
    return deliverOutcome(visit, await this.links.verify(visit.client, token));
  }
}
