import { GatehouseError } from '../errors.js';
import { ACCOUNT_DISABLED } from '../sessions/session-state.js';
import type { Transaction } from '../storage/transaction.js';
import type { OneTimeTokens } from '../users/one-time-tokens.js';
import { User } from '../users/user.entity.js';

/** Spends a link, and returns its locked user. A link dies when the account leaves the address that it was issued under. */
export async function spendLink<Payload>(
  tx: Transaction,
  links: OneTimeTokens<Payload>,
  token: string,
): Promise<{ user: User; payload: Payload }> {
  const { userId, email, payload } = await links.spend(tx, token);
  const user = userId ? await tx.lock(User, { id: userId }) : null;
  if (user?.email !== email) throw links.invalid();
  if (user.disabled) throw GatehouseError.from(ACCOUNT_DISABLED);
  return { user, payload };
}
