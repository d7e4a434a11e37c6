import type { Principal } from '../access/principal.js';
import type { Settings } from '../config/settings.js';
import type { Transaction } from '../storage/transaction.js';
import type { AccessTokens } from '../tokens/access-tokens.js';
import type { RefreshTokens } from './refresh-tokens.js';
import { principalOf, readLiveState, type StateSettings } from './session-state.js';
import type { Session } from './session.entity.js';

/** The tokens for a session, and whom they stand for. */
export interface Grant {
  principal: Principal;
  session: Session;
  accessToken: string;
  expiresIn: number;
  refreshToken: string | null;
}

export class Grants {
  constructor(
    private readonly accessTokens: AccessTokens,
    private readonly refreshTokens: RefreshTokens,
    private readonly settings: StateSettings & Pick<Settings, 'accessTokenTtl'>,
  ) {}

  /** For a caller who has shown a credential or a refresh token. */
  async full(tx: Transaction, session: Session): Promise<Grant> {
    return {
      ...(await this.accessOnly(tx, session, Infinity)),
      refreshToken: this.refreshTokens.current(session),
    };
  }

  /** For a caller who has shown only an access token, which must not buy them more time. */
  async accessOnly(tx: Transaction, session: Session, notAfter: number): Promise<Grant> {
    const state = await readLiveState(tx.manager, session.id, this.settings);
    const now = Date.now();
    const expiry = Math.floor(
      Math.min(now + this.settings.accessTokenTtl, session.expiresAt, notAfter) / 1000,
    );
    const principal = principalOf(state, expiry * 1000, now);
    const accessToken = await this.accessTokens.sign(principal);
    return {
      principal,
      session,
      accessToken,
      expiresIn: Math.max(0, expiry - Math.floor(now / 1000)),
      refreshToken: null,
    };
  }
}
