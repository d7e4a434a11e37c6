import type { Client } from '../access/visit.js';
import type { Settings } from '../config/settings.js';
import { GatehouseError } from '../errors.js';
import type { Transaction } from '../storage/transaction.js';
import type { User } from '../users/user.entity.js';
import type { UserChanges, Users } from '../users/users.js';

/** Makes the account of someone who signs themselves up, by whichever way in, if REGISTRATION allows it. */
export class Registration {
  constructor(
    private readonly users: Users,
    private readonly settings: Pick<Settings, 'registration'>,
  ) {}

  allows(invited: boolean): boolean {
    const { registration } = this.settings;
    return registration === 'open' || (registration === 'invite' && invited);
  }

  assertAllowed(invited: boolean): void {
    if (this.allows(invited)) return;
    const closed = this.settings.registration === 'closed';
    throw new GatehouseError(
      'FORBIDDEN',
      closed ? 'Registration is closed.' : 'Registration is by invitation only.',
    );
  }

  register(tx: Transaction, client: Client, fields: UserChanges, invited = false): Promise<User> {
    this.assertAllowed(invited);
    return this.users.create(tx, { userId: null, client }, fields);
  }
}
