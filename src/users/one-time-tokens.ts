import { In, MoreThan, Not, type EntityManager } from 'typeorm';
import { GatehouseError } from '../errors.js';
import type { Transaction } from '../storage/transaction.js';
import { digest, randomSecret } from '../storage/vault.js';
import { OneTimeToken } from './one-time-token.entity.js';
import { User } from './user.entity.js';

export const DEAD_LINK = 'This link has expired or was already used. Ask for a new one.';

/** Whom a token is for, and what it carries. */
interface TokenGrant<Payload> {
  userId: string | null;
  email: string | null;
  payload: Payload;
}

/**
 * One kind of token that is good once, for one purpose, for a while. Only its hash is stored.
 *
 * @example const resets = new OneTimeTokens<null>('reset', 3_600_000, 'This link has expired.');
 */
export class OneTimeTokens<Payload> {
  constructor(
    readonly purpose: string,
    readonly ttlMs: number,
    private readonly refusal: string,
  ) {}

  async issue(
    tx: Transaction,
    owner: { userId?: string | null; email?: string | null },
    payload: Payload,
  ): Promise<string> {
    const token = randomSecret();
    await tx.manager.insert(OneTimeToken, {
      id: digest(token),
      purpose: this.purpose,
      userId: owner.userId ?? null,
      email: owner.email ?? null,
      payload: JSON.stringify(payload),
      expiresAt: Date.now() + this.ttlMs,
    });
    return token;
  }

  /** Reads a token without spending it. */
  async peek(manager: EntityManager, token: string): Promise<TokenGrant<Payload>> {
    const row = await manager.findOneBy(OneTimeToken, {
      id: digest(token),
      purpose: this.purpose,
      expiresAt: MoreThan(Date.now()),
    });
    if (!row) throw this.invalid();
    return this.grantOf(row);
  }

  /** What the users' unspent tokens of this kind are for. */
  async openFor(manager: EntityManager, userIds: readonly string[]): Promise<TokenGrant<Payload>[]> {
    const where = { userId: In(userIds), purpose: this.purpose, expiresAt: MoreThan(Date.now()) };
    return (await manager.findBy(OneTimeToken, where)).map((row) => this.grantOf(row));
  }

  /** Spends a token and locks its user. If the transaction fails, the token stays good. */
  async spend(tx: Transaction, token: string): Promise<TokenGrant<Payload>> {
    const grant = await this.peek(tx.manager, token);
    // The user first, as everywhere: a password change holds that lock while it voids tokens.
    if (grant.userId) await tx.lock(User, { id: grant.userId });
    const { affected } = await tx.manager.delete(OneTimeToken, { id: digest(token) });
    if (affected !== 1) throw this.invalid();
    return grant;
  }

  /** Voids those of a user's tokens of this kind whose payload matches, and counts them. */
  async voidFor(tx: Transaction, userId: string, matches: (payload: Payload) => boolean): Promise<number> {
    const rows = await tx.manager.findBy(OneTimeToken, { userId, purpose: this.purpose });
    const matching = rows.filter((row) => matches(this.grantOf(row).payload));
    for (const { id } of matching) await tx.manager.delete(OneTimeToken, { id });
    return matching.length;
  }

  invalid(): GatehouseError {
    return new GatehouseError('INVALID_TOKEN', this.refusal);
  }

  private grantOf({ userId, email, payload }: OneTimeToken): TokenGrant<Payload> {
    return { userId, email, payload: JSON.parse(payload) as Payload };
  }
}

/** Voids every open challenge, code and link of a user, but for those of the `spared` kind. */
export async function voidAllTokens(
  tx: Transaction,
  { id, email }: User,
  spared?: { purpose: string },
): Promise<void> {
  const others = spared && { purpose: Not(spared.purpose) };
  await tx.manager.delete(OneTimeToken, { userId: id, ...others });
  if (email) await tx.manager.delete(OneTimeToken, { email, ...others });
}
