import { Arg, ID, Int, Mutation, Resolver } from 'type-graphql';
import { Auth, HasRole, RECENT_PROOF } from '../access/decorators.js';
import type { Profile } from '../access/principal.js';
import { CurrentVisit, type Visit } from '../access/visit.js';
import { UserType } from '../users/user.type.js';
import { CreateUserInput, UpdateUserInput } from './admin-inputs.js';
import { ADMIN, type Administration } from './administration.js';

@Resolver()
export class AdminResolver {
  constructor(private readonly administration: Administration) {}

  @HasRole(ADMIN)
  @Mutation(() => UserType, {
    description: 'Makes an account, whatever REGISTRATION says, and mails its verification link.',
  })
  createUser(
    @Arg('input', () => CreateUserInput) input: CreateUserInput,
    @CurrentVisit() visit: Visit,
  ): Promise<Profile> {
    return this.administration.create(visit, input);
  }

  @HasRole(ADMIN)
  @Mutation(() => UserType, { description: "Changes an account. It holds from the user's next request." })
  updateUser(
    @Arg('id', () => ID) id: string,
    @Arg('input', () => UpdateUserInput) input: UpdateUserInput,
    @CurrentVisit() visit: Visit,
  ): Promise<Profile> {
    return this.administration.update(visit, id, input);
  }

  @HasRole(ADMIN)
  @Mutation(() => Boolean, { description: 'Deletes an account, and teams that have nobody else.' })
  async deleteUser(
    @Arg('id', () => ID) id: string,
    @Arg('handOverTeams', () => Boolean, {
      nullable: true,
      description:
        'Where the user is the last OWNER, makes the most senior other member OWNER. Without it, such a team is a CONFLICT.',
    })
    handOverTeams: boolean | null | undefined,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.administration.delete(visit, id, handOverTeams ?? false);
    return true;
  }

  @HasRole(ADMIN)
  @Mutation(() => Int, { description: "Ends a user's sessions, and counts them." })
  revokeUserSessions(@Arg('userId', () => ID) userId: string, @CurrentVisit() visit: Visit): Promise<number> {
    return this.administration.revokeSessions(visit, userId);
  }

  @HasRole(ADMIN)
  @Auth(RECENT_PROOF)
  @Mutation(() => Boolean, {
    description: 'Removes the second factor of a user who has lost it, and tells them by mail.',
  })
  async resetUser2FA(
    @Arg('userId', () => ID) userId: string,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.administration.resetTwoFactor(visit, userId);
    return true;
  }
}
