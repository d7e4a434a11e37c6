import { Arg, Mutation, Resolver } from 'type-graphql';
import { Auth, Public, RECENT_PROOF } from '../access/decorators.js';
import { CurrentVisit, type Visit } from '../access/visit.js';
import type { EmailAddresses } from './email-addresses.js';
import type { PasswordResets } from './password-resets.js';

@Resolver()
export class MailedLinksResolver {
  constructor(
    private readonly addresses: EmailAddresses,
    private readonly resets: PasswordResets,
  ) {}

  @Auth()
  @Mutation(() => Boolean, { description: 'Mails a new verification link, unless your address is verified.' })
  async resendVerificationEmail(@CurrentVisit() visit: Visit): Promise<boolean> {
    await this.addresses.resendVerification(visit);
    return true;
  }

  @Auth(RECENT_PROOF)
  @Mutation(() => Boolean, {
    description: 'Mails a link to a new address, and tells the old. The change is made by verifyEmail.',
  })
  async changeEmail(
    @Arg('newEmail', () => String) newEmail: string,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.addresses.requestChange(visit, newEmail);
    return true;
  }

  @Public()
  @Mutation(() => Boolean, { description: 'Verifies an address, or completes a change of address.' })
  async verifyEmail(
    @Arg('token', () => String) token: string,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.addresses.verify(visit, token);
    return true;
  }

  @Public()
  @Mutation(() => Boolean, {
    description: 'Mails a link that lasts an hour. True whether or not the address has an account.',
  })
  async requestPasswordReset(
    @Arg('email', () => String) email: string,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.resets.request(visit.client, email);
    return true;
  }

  @Public()
  @Mutation(() => Boolean, { description: 'Sets a new password and ends every session. Sign in afterwards.' })
  async resetPassword(
    @Arg('token', () => String) token: string,
    @Arg('newPassword', () => String) newPassword: string,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.resets.reset(visit.client, token, newPassword);
    return true;
  }
}
