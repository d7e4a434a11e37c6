import type { EntityManager } from 'typeorm';
import type { Actor } from '../access/visit.js';
import type { Audit } from '../audit/audit.js';
import type { Transaction } from '../storage/transaction.js';
import { Identity } from '../users/identity.entity.js';
import { Passkey } from '../users/passkey.entity.js';
import type { WayIn } from './reset-preview.type.js';

/** What still opens an account once it has a new password, oldest first. */
export async function remainingWaysIn(manager: EntityManager, userId: string): Promise<WayIn[]> {
  const passkeys = await manager.findBy(Passkey, { userId });
  const identities = await manager.findBy(Identity, { userId });
  return [
    ...passkeys.map(({ id, name, createdAt }) => ({ id, provider: null, name, createdAt })),
    ...identities.map(({ id, provider, createdAt }) => ({ id, provider, name: null, createdAt })),
  ].sort((one, other) => one.createdAt - other.createdAt);
}

/** For a locked user, who acts through a reset link. */
export async function removeWayIn(
  tx: Transaction,
  audit: Audit,
  actor: Actor & { userId: string },
  { id, provider }: WayIn,
): Promise<void> {
  const { userId } = actor;
  if (provider === null) {
    await tx.manager.delete(Passkey, { id });
    await audit.record(tx, actor, 'passkey.deleted', { userId, details: { passkeyId: id } });
  } else {
    await tx.manager.delete(Identity, { id });
    await audit.record(tx, actor, 'identity.unlinked', { userId, details: { identityId: id, provider } });
  }
}
