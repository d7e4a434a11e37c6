import type { Transaction } from '../storage/transaction.js';
import { DEAD_LINK, OneTimeTokens } from './one-time-tokens.js';

/** Verifies the account's address or, with `newEmail`, moves the account there. */
export const verificationLinks = new OneTimeTokens<{ newEmail: string | null }>(
  'verify_email',
  86_400_000,
  DEAD_LINK,
);

/** Says whether there was one. */
export async function cancelAddressChange(tx: Transaction, userId: string): Promise<boolean> {
  return (await verificationLinks.voidFor(tx, userId, ({ newEmail }) => newEmail !== null)) > 0;
}
