import { Arg, Mutation, Resolver } from 'type-graphql';
import { Auth, RECENT_PROOF } from '../access/decorators.js';
import type { Profile } from '../access/principal.js';
import { CurrentVisit, type Visit } from '../access/visit.js';
import { AuthPayload, deliver } from '../sessions/auth-payload.js';
import { UserType } from '../users/user.type.js';
import { UpdateProfileInput, type OwnProfile } from './own-profile.js';
import type { PasswordChanges } from './password-changes.js';
import type { Reauthentication } from './reauthentication.js';

@Resolver()
export class AccountResolver {
  constructor(
    private readonly profile: OwnProfile,
    private readonly passwordChanges: PasswordChanges,
    private readonly reauthentication: Reauthentication,
  ) {}

  @Auth()
  @Mutation(() => UserType, { description: 'Changes your name, username or picture.' })
  updateProfile(
    @Arg('input', () => UpdateProfileInput) input: UpdateProfileInput,
    @CurrentVisit() visit: Visit,
  ): Promise<Profile> {
    return this.profile.update(visit, input);
  }

  @Auth()
  @Mutation(() => Boolean, { description: 'Changes your password, and ends your other sessions.' })
  async changePassword(
    @Arg('currentPassword', () => String) currentPassword: string,
    @Arg('newPassword', () => String) newPassword: string,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.passwordChanges.change(visit, currentPassword, newPassword);
    return true;
  }

  @Auth(RECENT_PROOF)
  @Mutation(() => Boolean, {
    description: 'Gives a password to an account that has none, and ends your other sessions.',
  })
  async setPassword(
    @Arg('newPassword', () => String) newPassword: string,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.passwordChanges.setFirst(visit, newPassword);
    return true;
  }

  @Auth()
  @Mutation(() => AuthPayload, {
    description:
      'Proves who you are again in this session, by password, second-factor code or both. A code also counts as a second factor.',
  })
  async reauthenticate(
    @Arg('password', () => String, { nullable: true }) password: string | null | undefined,
    @Arg('code', () => String, { nullable: true }) code: string | null | undefined,
    @CurrentVisit() visit: Visit,
  ): Promise<AuthPayload> {
    return deliver(visit, await this.reauthentication.prove(visit, password ?? null, code ?? null));
  }
}
