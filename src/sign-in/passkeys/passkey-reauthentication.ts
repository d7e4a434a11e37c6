import type { Visit } from '../../access/visit.js';
import type { Reauthentication } from '../../account/reauthentication.js';
import { GatehouseError } from '../../errors.js';
import type { RateLimits } from '../../rate-limits/rate-limits.js';
import type { Grant } from '../../sessions/grants.js';
import type { Sessions } from '../../sessions/sessions.js';
import type { Database } from '../../storage/database.js';
import { digest } from '../../storage/vault.js';
import { OneTimeTokens } from '../../users/one-time-tokens.js';
import { Passkey } from '../../users/passkey.entity.js';
import type { PasskeyOptions } from './passkey.type.js';
import { CEREMONY_MS, parseAssertion, type RelyingParty } from './relying-party.js';
import { usePasskey } from './use-passkey.js';

const proofs = new OneTimeTokens<{ challenge: string; sessionId: string | null }>(
  'passkey_proof',
  CEREMONY_MS,
  'This challenge has expired or was already used. Try again.',
);

interface Dependencies {
  database: Database;
  sessions: Sessions;
  reauthentication: Reauthentication;
  relyingParty: RelyingParty;
  limits: RateLimits;
}

/** Renews the proof of an open session by one of its user's passkeys. A new sign-in would displace the session. */
export class PasskeyReauthentication {
  constructor(private readonly deps: Dependencies) {}

  async begin(visit: Visit): Promise<PasskeyOptions> {
    const { database, sessions, relyingParty, limits } = this.deps;
    const { user, sessionId } = visit.principal;
    await limits.spendForAddress('ceremoniesPerAddress', visit.client);
    const passkeys = await database.read((manager) => manager.findBy(Passkey, { userId: user.id }));
    if (passkeys.length === 0) throw new GatehouseError('CONFLICT', 'This account has no passkey.');
    const options = await relyingParty.requestOptions(passkeys);
    const challengeId = await database.transaction(async (tx) => {
      await sessions.lockCaller(tx, visit);
      return proofs.issue(tx, { userId: user.id }, { challenge: options.challenge, sessionId });
    });
    return { challengeId, options };
  }

  async finish(visit: Visit, challengeId: string, response: unknown): Promise<Grant> {
    const { database, sessions, reauthentication, relyingParty } = this.deps;
    const assertion = parseAssertion(response);
    // Before any lock: spending another session's challenge would lock its user too.
    const { challenge, sessionId } = (await database.read((manager) => proofs.peek(manager, challengeId)))
      .payload;
    if (sessionId !== visit.principal.sessionId) throw proofs.invalid();

    return database.transaction(async (tx) => {
      const user = await sessions.lockCaller(tx, visit);
      await proofs.spend(tx, challengeId);
      const passkey = await tx.lock(Passkey, { userId: user.id, credentialIdHash: digest(assertion.id) });
      if (!passkey) throw new GatehouseError('INVALID_CREDENTIALS', 'This passkey is not one of yours.');
      const methods = await usePasskey(tx, relyingParty, passkey, { assertion, challenge });
      return reauthentication.note(tx, visit, user, methods);
    });
  }
}
