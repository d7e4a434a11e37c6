import type { Transaction } from '../storage/transaction.js';
import { User } from '../users/user.entity.js';

/** What mail needs to know of an address that a guest has typed. An unknown one costs the same. */
export async function recipientAt(
  tx: Transaction,
  email: string,
): Promise<{ id: string | null; language: string | null }> {
  const user = await tx.manager.findOne(User, { select: { id: true, language: true }, where: { email } });
  return user ?? { id: null, language: null };
}
