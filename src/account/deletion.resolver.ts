import { Mutation, Resolver } from 'type-graphql';
import { Auth, RECENT_PROOF } from '../access/decorators.js';
import { CurrentVisit, type Visit } from '../access/visit.js';
import type { Sessions } from '../sessions/sessions.js';
import type { Database } from '../storage/database.js';

import type { AccountDeletion } from './account-deletion.js';

@Resolver()
export class DeletionResolver {
  constructor(
    private readonly database: Database,
    private readonly sessions: Sessions,
    private readonly deletion: AccountDeletion,
  ) {}

  @Auth(RECENT_PROOF)
  @Mutation(() => Boolean, {
    description: 'Deletes your account, and teams that have nobody else. Hand over your other teams first.',
  })
  async deleteAccount(@CurrentVisit() visit: Visit): Promise<boolean> {
    await this.database.transaction(async (tx) =>
      this.deletion.delete(tx, visit, await this.sessions.lockCaller(tx, visit)),
    );
    const { cookies } = visit.transport;
    if (cookies.holdToken) cookies.clear();
    return true;
  }
}
