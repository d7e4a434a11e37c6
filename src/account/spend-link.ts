import type { EntityManager } from 'typeorm';
import { GatehouseError } from '../errors.js';
import { ACCOUNT_DISABLED } from '../sessions/session-state.js';
import type { Transaction } from '../storage/transaction.js';
import type { OneTimeTokens } from '../users/one-time-tokens.js';
import { User } from '../users/user.entity.js';

/** Spends a link, and returns its locked user. */
export async function spendLink<Payload>(
  tx: Transaction,
  links: OneTimeTokens<Payload>,
  token: string,
): Promise<{ user: User; payload: Payload }> {
  const { userId, email, payload } = await links.spend(tx, token);
  return { user: holder(links, email, userId ? await tx.lock(User, { id: userId }) : null), payload };
}

/** The user whom `spendLink` would return. The link stays good. */
export async function peekAtLink<Payload>(
  manager: EntityManager,
  links: OneTimeTokens<Payload>,
  token: string,
): Promise<User> {
  const { userId, email } = await links.peek(manager, token);
  return holder(links, email, userId ? await manager.findOneBy(User, { id: userId }) : null);
}

/** A link dies when the account leaves the address that it was issued under. */
function holder<Payload>(links: OneTimeTokens<Payload>, email: string | null, user: User | null): User {
  if (user?.email !== email) throw links.invalid();
  if (user.disabled) throw GatehouseError.from(ACCOUNT_DISABLED);
  return user;
}
