import type { Client } from '../../access/visit.js';
import { GatehouseError } from '../../errors.js';
import type { RateLimits } from '../../rate-limits/rate-limits.js';
import type { Grant } from '../../sessions/grants.js';
import type { Database } from '../../storage/database.js';
import { digest } from '../../storage/vault.js';
import { OneTimeTokens } from '../../users/one-time-tokens.js';
import { Passkey } from '../../users/passkey.entity.js';
import { User } from '../../users/user.entity.js';
import type { Challenge, Door } from '../door.js';
import type { PasskeyOptions } from './passkey.type.js';
import { CEREMONY_MS, parseAssertion, type RelyingParty } from './relying-party.js';
import { usePasskey } from './use-passkey.js';

const logins = new OneTimeTokens<{ challenge: string }>(
  'passkey_login',
  CEREMONY_MS,
  'This challenge has expired or was already used. Sign in again.',
);

interface Dependencies {
  database: Database;
  door: Door;
  relyingParty: RelyingParty;
  limits: RateLimits;
}

export class PasskeySignIn {
  constructor(private readonly deps: Dependencies) {}

  async begin(client: Client): Promise<PasskeyOptions> {
    const { database, relyingParty, limits } = this.deps;
    await limits.spendForAddress('ceremoniesPerAddress', client);
    const options = await relyingParty.requestOptions();
    const { challenge } = options;
    return { challengeId: await database.transaction((tx) => logins.issue(tx, {}, { challenge })), options };
  }

  finish(client: Client, challengeId: string, response: unknown): Promise<Grant | Challenge> {
    const { door, relyingParty } = this.deps;
    const assertion = parseAssertion(response);
    return door.enter(client, async (tx) => {
      const { payload } = await logins.spend(tx, challengeId);
      const found = await tx.manager.findOneBy(Passkey, { credentialIdHash: digest(assertion.id) });
      const user = found && (await tx.lock(User, { id: found.userId }));
      // Read again: it may have been deleted, or have counted on, while we waited for the user.
      const passkey = user && (await tx.lock(Passkey, { id: found.id }));
      if (!passkey)
        throw new GatehouseError('INVALID_CREDENTIALS', 'This passkey belongs to no account here.');

      const { challenge } = payload;
      return { user, methods: await usePasskey(tx, relyingParty, passkey, { assertion, challenge }) };
    });
  }
}
