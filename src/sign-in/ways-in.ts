import { In } from 'typeorm';
import { GatehouseError } from '../errors.js';
import type { Transaction } from '../storage/transaction.js';
import { Identity } from '../users/identity.entity.js';
import { Passkey } from '../users/passkey.entity.js';
import type { User } from '../users/user.entity.js';

/** Keeps users from locking themselves out. */
export class WaysIn {
  /** An identity counts only while its provider is among `providerIds`. */
  constructor(private readonly providerIds: readonly string[]) {}

  /** Call it after a removal, with the user locked. It throws, and so undoes the removal, if nothing is left. */
  async assertOneLeft(tx: Transaction, user: User): Promise<void> {
    const userId = user.id;
    const left =
      // A password is of no use without a name to type with it.
      (user.passwordHash && (user.email ?? user.username)) ||
      (user.email && user.emailVerified) ||
      (await tx.manager.existsBy(Passkey, { userId })) ||
      (await tx.manager.existsBy(Identity, { userId, provider: In(this.providerIds) }));
    if (left) return;
    throw new GatehouseError(
      'CONFLICT',
      'This is the last way into your account. First verify an email address, or add a password, a passkey or a provider.',
    );
  }
}
