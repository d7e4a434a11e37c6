import type { AuthenticationResponseJSON } from '@simplewebauthn/server';
import type { Transaction } from '../../storage/transaction.js';
import { Passkey } from '../../users/passkey.entity.js';
import type { RelyingParty } from './relying-party.js';

/** Checks what a locked passkey has signed, counts the use, and says what it proved, as in RFC 8176. */
export async function usePasskey(
  tx: Transaction,
  relyingParty: RelyingParty,
  passkey: Passkey,
  { assertion, challenge }: { assertion: AuthenticationResponseJSON; challenge: string },
): Promise<string[]> {
  const { counter, userVerified } = await relyingParty.verifyUse(assertion, challenge, passkey);
  await tx.manager.update(Passkey, { id: passkey.id }, { counter, lastUsedAt: Date.now() });
  return userVerified ? ['hwk', 'user', 'mfa'] : ['hwk'];
}
