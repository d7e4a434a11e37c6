import { Mutation, Resolver } from 'type-graphql';
import { Auth, RECENT_PROOF } from '../access/decorators.js';
import { CurrentVisit, type Visit } from '../access/visit.js';
import type { AccountDeletion } from './account-deletion.js';

@Resolver()
export class DeletionResolver {
  constructor(private readonly deletion: AccountDeletion) {}

  @Auth(RECENT_PROOF)
  @Mutation(() => Boolean, {
    description: 'Deletes your account, and teams that have nobody else. Hand over your other teams first.',
  })
  async deleteAccount(@CurrentVisit() visit: Visit): Promise<boolean> {
    await this.deletion.deleteOwn(visit);
    const { cookies } = visit.transport;
    if (cookies.holdToken) cookies.clear();
    return true;
  }
}
