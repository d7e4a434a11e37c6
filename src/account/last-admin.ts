import { In, Not } from 'typeorm';
import type { Policy } from '../access/parse-guard.js';
import { GatehouseError } from '../errors.js';
import type { Transaction } from '../storage/transaction.js';
import { lockInstallation } from '../storage/unlock-installation.js';
import { User } from '../users/user.entity.js';

/** For a locked user who is about to be demoted, disabled or deleted. */
export async function assertNotLastAdmin(tx: Transaction, { roles }: Policy, user: User): Promise<void> {
  const adminRoles = roles.from('ADMIN');
  if (user.disabled || !adminRoles.includes(user.role)) return;
  // Or two admins who remove each other would each count the other.
  await lockInstallation(tx);
  if (await tx.manager.existsBy(User, { role: In(adminRoles), disabled: false, id: Not(user.id) })) return;
  throw new GatehouseError('CONFLICT', 'This is the last ADMIN. Make another user ADMIN first.');
}
