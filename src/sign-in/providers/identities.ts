import { In, type EntityManager } from 'typeorm';
import type { Actor, BatchLoad, Client, Visit } from '../../access/visit.js';
import type { Audit } from '../../audit/audit.js';
import { GatehouseError } from '../../errors.js';
import type { Mail } from '../../mail/mail.js';
import { methodChange } from '../../mail/templates.js';
import type { SessionHolder, Sessions } from '../../sessions/sessions.js';
import { groupBy } from '../../storage/columns.js';
import { isDuplicate } from '../../storage/database-errors.js';
import type { Database } from '../../storage/database.js';
import { orderedId } from '../../storage/ordered-id.js';
import type { Transaction } from '../../storage/transaction.js';
import { Identity } from '../../users/identity.entity.js';
import type { User } from '../../users/user.entity.js';
import type { WaysIn } from '../ways-in.js';
import type { ProviderAccount } from './provider-account.js';
import { nameOfProvider } from './provider.js';

interface Dependencies {
  database: Database;
  sessions: Sessions;
  waysIn: WaysIn;
  mail: Mail;
  audit: Audit;
}

export async function findIdentity(
  manager: EntityManager,
  { provider, subject, alternateSubject }: ProviderAccount,
): Promise<Identity | null> {
  const identity = await manager.findOneBy(Identity, { provider, subject });
  if (identity || !alternateSubject) return identity;
  return manager.findOne(Identity, { where: { provider, alternateSubject }, order: { id: 'ASC' } });
}

/** Which accounts at providers sign in as which users. */
export class Identities {
  constructor(private readonly deps: Dependencies) {}

  readonly byUser: BatchLoad<Identity[]> = async (userIds) =>
    groupBy(
      await this.deps.database.read((manager) =>
        manager.find(Identity, { where: { userId: In(userIds) }, order: { id: 'ASC' } }),
      ),
      ({ userId }) => userId,
    );

  /** For a locked or new user. */
  async attach(tx: Transaction, actor: Actor, user: User, account: ProviderAccount): Promise<void> {
    const { provider, subject, alternateSubject } = account;
    const [id, userId] = [orderedId(), user.id];
    await tx.manager
      .insert(Identity, { id, userId, provider, subject, alternateSubject, createdAt: Date.now() })
      .catch((error: unknown) => {
        throw isDuplicate(error) ? taken(provider) : error;
      });
    await this.deps.audit.record(tx, actor, 'identity.linked', {
      userId,
      details: { identityId: id, provider },
    });
  }

  /** The same for an account that was there before, whose owner is told. */
  async join(tx: Transaction, client: Client, user: User, account: ProviderAccount): Promise<void> {
    const actor = { userId: user.id, client };
    await this.attach(tx, actor, user, account);
    const change = methodChange('identity.linked', nameOfProvider(account.provider));
    await this.deps.mail.announce(tx, actor, user, 'signInMethodChanged', change);
  }

  link(client: Client, linker: SessionHolder, account: ProviderAccount): Promise<void> {
    const { database, sessions } = this.deps;
    return database.transaction(async (tx) => {
      const { user } = await sessions.lockHolder(tx, linker);
      const known = await findIdentity(tx.manager, account);
      if (!known) await this.join(tx, client, user, account);
      else if (known.userId !== user.id) throw taken(account.provider);
    });
  }

  unlink(visit: Visit, id: string): Promise<void> {
    const { database, sessions, waysIn, mail, audit } = this.deps;
    const userId = visit.principal.user.id;
    return database.transaction(async (tx) => {
      const user = await sessions.lockCaller(tx, visit);
      const { provider } = (await tx.lock(Identity, { id, userId })) ?? {};
      if (!provider) throw new GatehouseError('NOT_FOUND', 'You have no such identity.');
      await tx.manager.delete(Identity, { id });
      await waysIn.assertOneLeft(tx, user);
      await audit.record(tx, visit, 'identity.unlinked', { userId, details: { identityId: id, provider } });
      await mail.announce(
        tx,
        visit,
        user,
        'signInMethodChanged',
        methodChange('identity.unlinked', nameOfProvider(provider)),
      );
    });
  }
}

function taken(provider: string): GatehouseError {
  return new GatehouseError(
    'CONFLICT',
    `This ${nameOfProvider(provider)} account is already linked to another user.`,
  );
}
