import type { Transaction } from '../storage/transaction.js';
import { OneTimeTokens } from '../users/one-time-tokens.js';
import { User } from '../users/user.entity.js';

const HOUR_MS = 3_600_000;
export const DEAD_LINK = 'This link has expired or was already used. Ask for a new one.';

export const verificationLinks = new OneTimeTokens<{ newEmail: string | null }>(
  'verify_email',
  24 * HOUR_MS,
  DEAD_LINK,
);
export const resetLinks = new OneTimeTokens<null>('reset_password', HOUR_MS, DEAD_LINK);

/** Spends a link, and returns its locked user. A link dies when the account leaves the address that it was issued under. */
export async function spendLink<Payload>(
  tx: Transaction,
  links: OneTimeTokens<Payload>,
  token: string,
): Promise<{ user: User; payload: Payload }> {
  const { userId, email, payload } = await links.spend(tx, token);
  const user = userId ? await tx.lock(User, { id: userId }) : null;
  if (user?.email !== email) throw links.invalid();
  return { user, payload };
}
