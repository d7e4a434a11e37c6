import type { Actor, Visit } from '../access/visit.js';
import type { Audit } from '../audit/audit.js';
import { badInput, GatehouseError } from '../errors.js';
import type { Mail } from '../mail/mail.js';
import { methodChange } from '../mail/templates.js';
import type { Sessions } from '../sessions/sessions.js';
import type { Database } from '../storage/database.js';
import { orderedId } from '../storage/ordered-id.js';
import type { Transaction } from '../storage/transaction.js';
import { digest, randomSecret } from '../storage/vault.js';
import { parseRequiredName } from '../users/user-input.js';
import { ApiKey } from './api-key.entity.js';

/** Lets people and secret scanners tell a key at a glance. */
export const API_KEY_PREFIX = 'ghk_';

const MAX_KEYS_PER_USER = 100;
const MAX_SCOPES = 50;
/** A scope token of RFC 6749, section 3.3, so that scopes can be joined by spaces. */
const SCOPE = /^[!#-[\]-~]{1,100}$/;

interface Dependencies {
  database: Database;
  sessions: Sessions;
  mail: Mail;
  audit: Audit;
}

export class ApiKeys {
  constructor(private readonly deps: Dependencies) {}

  list(userId: string): Promise<ApiKey[]> {
    return this.deps.database.read((manager) =>
      manager.find(ApiKey, { where: { userId }, order: { id: 'ASC' } }),
    );
  }

  async create(
    visit: Visit,
    wanted: { name: string; scopes: string[]; expiresAt: number | null },
  ): Promise<{ apiKey: ApiKey; secret: string }> {
    const { database, sessions, mail, audit } = this.deps;
    const {
      user: { id: userId },
      team,
    } = visit.principal;
    const { expiresAt } = wanted;
    if (expiresAt !== null && expiresAt <= Date.now())
      throw badInput('expiresAt', 'expiresAt must lie in the future.');
    const secret = API_KEY_PREFIX + randomSecret();
    const apiKey: ApiKey = {
      id: orderedId(),
      userId,
      teamId: team?.id ?? null,
      name: parseRequiredName(wanted.name),
      secretHash: digest(secret),
      scopes: parseScopes(wanted.scopes),
      createdAt: Date.now(),
      expiresAt,
      lastUsedAt: null,
    };

    await database.transaction(async (tx) => {
      const user = await sessions.lockCaller(tx, visit);
      if ((await tx.manager.countBy(ApiKey, { userId })) >= MAX_KEYS_PER_USER) {
        throw new GatehouseError(
          'LIMIT_EXCEEDED',
          `A user may have at most ${MAX_KEYS_PER_USER} API keys. Revoke one first.`,
        );
      }
      await tx.manager.insert(ApiKey, apiKey);
      await audit.record(tx, visit, 'api_key.created', {
        userId,
        teamId: apiKey.teamId,
        details: { keyId: apiKey.id, scopes: apiKey.scopes },
      });
      await mail.announce(
        tx,
        visit,
        user,
        'signInMethodChanged',
        methodChange('api_key.created', apiKey.name),
      );
    });
    return { apiKey, secret };
  }

  revoke(visit: Visit, id: string): Promise<void> {
    const userId = visit.principal.user.id;
    return this.deps.database.transaction(async (tx) => {
      await this.deps.sessions.lockCaller(tx, visit);
      if (!(await this.revokeOne(tx, visit, userId, id)))
        throw new GatehouseError('NOT_FOUND', 'You have no such API key.');
    });
  }

  /** Revokes one key of a locked user. False if they have no such key. */
  async revokeOne(tx: Transaction, actor: Actor, userId: string, id: string): Promise<boolean> {
    const key = await tx.lock(ApiKey, { id, userId });
    if (key) await this.remove(tx, actor, key);
    return key !== null;
  }

  /** Revokes every key of a locked user, and counts them. */
  async revokeAll(tx: Transaction, actor: Actor, userId: string): Promise<number> {
    const keys = await tx.manager.findBy(ApiKey, { userId });
    for (const key of keys) await this.remove(tx, actor, key);
    return keys.length;
  }

  private async remove(tx: Transaction, actor: Actor, { id, userId, teamId }: ApiKey): Promise<void> {
    await tx.manager.delete(ApiKey, { id });
    await this.deps.audit.record(tx, actor, 'api_key.revoked', { userId, teamId, details: { keyId: id } });
  }
}

function parseScopes(scopes: string[]): string[] {
  if (scopes.length > MAX_SCOPES || !scopes.every((scope) => SCOPE.test(scope))) {
    throw badInput(
      'scopes',
      `scopes must be at most ${MAX_SCOPES} names, each of 1 to 100 ASCII characters with no space, quote or backslash.`,
    );
  }
  return [...new Set(scopes)];
}
