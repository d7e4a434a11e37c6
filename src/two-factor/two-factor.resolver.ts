import { Arg, Mutation, Resolver } from 'type-graphql';
import { Auth, RECENT_PROOF } from '../access/decorators.js';
import { CurrentVisit, type Visit } from '../access/visit.js';
import type { TwoFactor } from './two-factor.js';
import { RecoveryCodes, TwoFactorSetup } from './two-factor.type.js';

const ANY_CODE = { description: 'A code from the app, or a recovery code.' };

@Resolver()
export class TwoFactorResolver {
  constructor(private readonly twoFactor: TwoFactor) {}

  @Auth(RECENT_PROOF)
  @Mutation(() => TwoFactorSetup, {
    description: 'Begins enrolment in TOTP. Nothing changes until confirm2FA.',
  })
  enable2FA(@CurrentVisit() visit: Visit): Promise<TwoFactorSetup> {
    return this.twoFactor.begin(visit);
  }

  @Auth()
  @Mutation(() => RecoveryCodes, {
    description: 'Finishes enrolment. This session then counts as having passed a second factor.',
  })
  async confirm2FA(
    @Arg('code', () => String, { description: 'The six digits that the app shows.' }) code: string,
    @CurrentVisit() visit: Visit,
  ): Promise<RecoveryCodes> {
    return { recoveryCodes: await this.twoFactor.confirm(visit, code) };
  }

  @Auth(RECENT_PROOF)
  @Mutation(() => Boolean, { description: 'Turns the second factor off.' })
  async disable2FA(
    @Arg('code', () => String, ANY_CODE) code: string,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.twoFactor.disable(visit, code);
    return true;
  }

  @Auth(RECENT_PROOF)
  @Mutation(() => RecoveryCodes, { description: 'Replaces all recovery codes.' })
  async regenerateRecoveryCodes(
    @Arg('code', () => String, ANY_CODE) code: string,
    @CurrentVisit() visit: Visit,
  ): Promise<RecoveryCodes> {
    return { recoveryCodes: await this.twoFactor.regenerateRecoveryCodes(visit, code) };
  }
}
