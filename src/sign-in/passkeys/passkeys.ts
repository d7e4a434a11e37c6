import { In } from 'typeorm';
import type { BatchLoad, Visit } from '../../access/visit.js';
import type { Audit } from '../../audit/audit.js';
import { GatehouseError } from '../../errors.js';
import type { Mail } from '../../mail/mail.js';
import { methodChange } from '../../mail/templates.js';
import type { RateLimits } from '../../rate-limits/rate-limits.js';
import type { Sessions } from '../../sessions/sessions.js';
import { groupBy } from '../../storage/columns.js';
import { isDuplicate } from '../../storage/database-errors.js';
import type { Database } from '../../storage/database.js';
import { orderedId } from '../../storage/ordered-id.js';
import type { Transaction } from '../../storage/transaction.js';
import { digest } from '../../storage/vault.js';
import { OneTimeTokens } from '../../users/one-time-tokens.js';
import { Passkey } from '../../users/passkey.entity.js';
import { parseName } from '../../users/user-input.js';
import type { User } from '../../users/user.entity.js';
import type { WaysIn } from '../ways-in.js';
import type { PasskeyOptions } from './passkey.type.js';
import { CEREMONY_MS, parseAttestation, type RelyingParty } from './relying-party.js';

const MAX_PASSKEYS = 50;

const registrations = new OneTimeTokens<{ challenge: string; sessionId: string | null }>(
  'passkey_registration',
  CEREMONY_MS,
  'This challenge has expired or was already used. Add the passkey again.',
);

interface Dependencies {
  database: Database;
  sessions: Sessions;
  relyingParty: RelyingParty;
  waysIn: WaysIn;
  limits: RateLimits;
  mail: Mail;
  audit: Audit;
}

/** Adds, lists and deletes a user's passkeys. */
export class Passkeys {
  constructor(private readonly deps: Dependencies) {}

  readonly byUser: BatchLoad<Passkey[]> = async (userIds) =>
    groupBy(
      await this.deps.database.read((manager) =>
        manager.find(Passkey, { where: { userId: In(userIds) }, order: { id: 'ASC' } }),
      ),
      ({ userId }) => userId,
    );

  async begin(visit: Visit): Promise<PasskeyOptions> {
    const { database, sessions, relyingParty, limits } = this.deps;
    await limits.spendForAddress('ceremoniesPerAddress', visit.client);
    const { user, sessionId } = visit.principal;
    const existing = (await visit.load(this.byUser, user.id)) ?? [];
    const options = await relyingParty.creationOptions(user, existing);
    const challengeId = await database.transaction(async (tx) => {
      await assertMayAdd(tx, visit, await sessions.lockCaller(tx, visit));
      return registrations.issue(tx, { userId: user.id }, { challenge: options.challenge, sessionId });
    });
    return { challengeId, options };
  }

  async finish(visit: Visit, challengeId: string, response: unknown, typedName: string): Promise<Passkey> {
    const { database, sessions, relyingParty, mail, audit } = this.deps;
    const name = parseName(typedName) ?? 'Passkey';
    const { userId, payload } = await database.read((manager) => registrations.peek(manager, challengeId));
    // Only the session that began had to show a recent proof.
    if (!userId || payload.sessionId !== visit.principal.sessionId) throw registrations.invalid();
    const key = await relyingParty.verifyCreation(parseAttestation(response), payload.challenge);

    return database.transaction(async (tx) => {
      const user = await sessions.lockCaller(tx, visit);
      await registrations.spend(tx, challengeId);
      await assertMayAdd(tx, visit, user);
      const passkey: Passkey = {
        ...key,
        id: orderedId(),
        userId,
        name,
        credentialIdHash: digest(key.credentialId),
        createdAt: Date.now(),
        lastUsedAt: null,
      };
      await tx.manager.insert(Passkey, passkey).catch((error: unknown) => {
        throw isDuplicate(error)
          ? new GatehouseError('CONFLICT', 'This passkey is already registered.')
          : error;
      });
      await audit.record(tx, visit, 'passkey.added', { userId, details: { passkeyId: passkey.id } });
      await mail.announce(tx, visit, user, 'signInMethodChanged', methodChange('passkey.added', name));
      return passkey;
    });
  }

  delete(visit: Visit, id: string): Promise<void> {
    const { database, sessions, waysIn, mail, audit } = this.deps;
    const userId = visit.principal.user.id;
    return database.transaction(async (tx) => {
      const user = await sessions.lockCaller(tx, visit);
      const passkey = await tx.lock(Passkey, { id, userId });
      if (!passkey) throw new GatehouseError('NOT_FOUND', 'You have no such passkey.');
      await tx.manager.delete(Passkey, { id });
      await waysIn.assertOneLeft(tx, user);
      await audit.record(tx, visit, 'passkey.deleted', { userId, details: { passkeyId: id } });
      await mail.announce(
        tx,
        visit,
        user,
        'signInMethodChanged',
        methodChange('passkey.deleted', passkey.name),
      );
    });
  }
}

async function assertMayAdd(tx: Transaction, visit: Visit, user: User): Promise<void> {
  // A passkey can stand in for the second factor, so one factor must not be enough to add it.
  if (user.twoFactorEnabled && !visit.principal.twoFactor) {
    throw new GatehouseError(
      'TWO_FACTOR_REQUIRED',
      'Pass your second factor, with reauthenticate, before you add a passkey.',
    );
  }
  if ((await tx.manager.countBy(Passkey, { userId: user.id })) >= MAX_PASSKEYS)
    throw new GatehouseError('LIMIT_EXCEEDED', `An account may have at most ${MAX_PASSKEYS} passkeys.`);
}
