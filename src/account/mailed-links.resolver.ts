import { Arg, ID, Mutation, Query, Resolver } from 'type-graphql';
import { Auth, Public, RECENT_PROOF } from '../access/decorators.js';
import { CurrentVisit, type Visit } from '../access/visit.js';
import { REDIRECT_TO } from '../mail/redirect-to.js';
import type { EmailAddresses } from './email-addresses.js';
import type { PasswordResets } from './password-resets.js';
import { ResetPreview } from './reset-preview.type.js';

@Resolver()
export class MailedLinksResolver {
  constructor(
    private readonly addresses: EmailAddresses,
    private readonly resets: PasswordResets,
  ) {}

  @Auth()
  @Mutation(() => Boolean, { description: 'Mails a new verification link, unless your address is verified.' })
  async resendVerificationEmail(
    @Arg('redirectTo', () => String, REDIRECT_TO) redirectTo: string | null | undefined,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.addresses.resendVerification(visit, redirectTo ?? null);
    return true;
  }

  @Auth(RECENT_PROOF)
  @Mutation(() => Boolean, {
    description: 'Mails a link to a new address, and tells the old. The change is made by verifyEmail.',
  })
  async changeEmail(
    @Arg('newEmail', () => String) newEmail: string,
    @Arg('redirectTo', () => String, REDIRECT_TO) redirectTo: string | null | undefined,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.addresses.requestChange(visit, newEmail, redirectTo ?? null);
    return true;
  }

  @Auth()
  @Mutation(() => Boolean, { description: 'Voids the link that changeEmail sent, if there is one.' })
  async cancelPendingEmailChange(@CurrentVisit() visit: Visit): Promise<boolean> {
    await this.addresses.cancelChange(visit);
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
    @Arg('redirectTo', () => String, REDIRECT_TO) redirectTo: string | null | undefined,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.resets.request(visit.client, email, redirectTo ?? null);
    return true;
  }

  @Public()
  @Query(() => ResetPreview, { nullable: true, description: 'Reads a reset link without using it up.' })
  passwordResetPreview(@Arg('token', () => String) token: string): Promise<ResetPreview> {
    return this.resets.preview(token);
  }

  @Public()
  @Mutation(() => Boolean, { description: 'Sets a new password and ends every session. Sign in afterwards.' })
  async resetPassword(
    @Arg('token', () => String) token: string,
    @Arg('newPassword', () => String) newPassword: string,
    @Arg('keepOnly', () => [ID], {
      nullable: true,
      description: "Of passwordResetPreview's waysIn, those that stay. Without it, all do.",
    })
    keepOnly: string[] | null | undefined,
    @Arg('code', () => String, {
      nullable: true,
      description: 'A code from the app, or a recovery code. With a second factor, any removal needs one.',
    })
    code: string | null | undefined,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.resets.reset(visit.client, token, {
      newPassword,
      keepOnly: keepOnly ?? null,
      code: code ?? null,
    });
    return true;
  }
}
