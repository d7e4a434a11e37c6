import type { Ladder } from '../access/ladder.js';
import type { Caller, Principal } from '../access/principal.js';
import type { Refusal } from '../errors.js';
import type { KeyCallers } from '../sessions/authenticator.js';
import { ACCOUNT_DISABLED } from '../sessions/session-state.js';
import type { Database } from '../storage/database.js';
import { digest } from '../storage/vault.js';
import { CustomRole, rankOf, standingOf } from '../teams/custom-role.entity.js';
import { Membership } from '../teams/membership.entity.js';
import { profileOf } from '../users/user.entity.js';
import { ApiKey } from './api-key.entity.js';
import { API_KEY_PREFIX } from './api-keys.js';

const NOTE_USE_EVERY_MS = 60_000;

// Not TOKEN_EXPIRED even for an expired key: there is nothing to refresh.
const DEAD_KEY: Refusal = { code: 'INVALID_TOKEN', message: 'This API key is unknown, revoked or expired.' };

type KeyRow = ApiKey & { membership?: Membership | null; customRole?: CustomRole | null };

/** Reads a key with its owner's present rights, in one query on every request. */
export class StoredKeyCallers implements KeyCallers {
  constructor(
    private readonly database: Database,
    private readonly teamRoles: Ladder,
  ) {}

  isKey(token: string): boolean {
    return token.startsWith(API_KEY_PREFIX);
  }

  bySecret(secret: string): Promise<Caller> {
    return this.identify({ secretHash: digest(secret) }, Infinity);
  }

  byId(id: string, notAfter: number): Promise<Caller> {
    return this.identify({ id }, notAfter);
  }

  private async identify(
    where: Partial<Pick<ApiKey, 'id' | 'secretHash'>>,
    notAfter: number,
  ): Promise<Caller> {
    const key: KeyRow | null = await this.database.read((manager) =>
      manager
        .createQueryBuilder(ApiKey, 'k')
        .innerJoinAndSelect('k.user', 'u')
        .leftJoinAndSelect('k.team', 't')
        .leftJoinAndMapOne('k.membership', Membership, 'm', 'm.teamId = k.teamId AND m.userId = k.userId')
        .leftJoinAndMapOne('k.customRole', CustomRole, 'r', 'r.id = m.customRoleId')
        .where(where)
        .getOne(),
    );
    const now = Date.now();
    if (!key?.user || (key.expiresAt ?? Infinity) <= now) return DEAD_KEY;
    if (key.user.disabled) return ACCOUNT_DISABLED;
    if (now - (key.lastUsedAt ?? 0) >= NOTE_USE_EVERY_MS) {
      await this.database.transaction((tx) => tx.manager.update(ApiKey, { id: key.id }, { lastUsedAt: now }));
    }

    const { team, membership } = key;
    // A membership that began after the key did is not the one that the key was made in.
    const inTeam = this.teamRoles.honours(membership) && membership.createdAt <= key.createdAt;
    return {
      user: profileOf(key.user),
      team: team && inTeam ? standingOf(team, rankOf(membership, key.customRole), null) : null,
      sessionId: null,
      apiKeyId: key.id,
      methods: ['key'],
      // A key passes no second factor, and is never a recent proof.
      twoFactor: false,
      provedAt: 0,
      checkedAt: now,
      expiresAt: Math.min(key.expiresAt ?? Infinity, notAfter),
      scopes: key.scopes,
    } satisfies Principal;
  }
}
