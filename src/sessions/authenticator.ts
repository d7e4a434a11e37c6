import { ANONYMOUS, isPrincipal, type Caller } from '../access/principal.js';
import { GatehouseError, type Refusal } from '../errors.js';
import type { AccessTokens } from '../tokens/access-tokens.js';
import type { LiveSessions } from './live-sessions.js';
import { principalOf, TEAM_CHANGED } from './session-state.js';

const INVALID_TOKEN: Refusal = { code: 'INVALID_TOKEN', message: 'The access token is not valid.' };
const TOKEN_EXPIRED: Refusal = {
  code: 'TOKEN_EXPIRED',
  message: 'The access token has expired. Refresh it.',
};

/** Looks up API keys, by their secret or by the id in a JWT that a service was handed for one. */
export interface KeyCallers {
  isKey(token: string): boolean;
  bySecret(secret: string): Promise<Caller>;
  byId(id: string, notAfter: number): Promise<Caller>;
}

/** Turns a token into a caller. The token only names the session; the rights are the session's present ones. */
export class Authenticator {
  constructor(
    private readonly tokens: AccessTokens,
    private readonly live: LiveSessions,
    private readonly keys: KeyCallers,
  ) {}

  /** A bad token or an outage is returned, not thrown, so that public fields still run. */
  async identify(
    token: string | null,
    how: 'check' | 'observe' = 'check',
    audience?: string,
  ): Promise<Caller> {
    if (token === null) return ANONYMOUS;
    try {
      if (this.keys.isKey(token)) return await this.keys.bySecret(token);
      const claims = this.tokens.recall(token, audience) ?? (await this.tokens.read(token, audience));
      if (!claims) return this.tokens.isFromRetiredKey(token) ? TOKEN_EXPIRED : INVALID_TOKEN;
      const expiresAt = claims.exp * 1000;
      if (expiresAt <= Date.now()) return TOKEN_EXPIRED;

      let caller: Caller = INVALID_TOKEN;
      if (claims.sid) {
        const state = await this.live[how](claims.sid);
        caller = 'user' in state ? principalOf(state, expiresAt, Date.now()) : state;
      } else if (claims.key_id) {
        caller = await this.keys.byId(claims.key_id, expiresAt);
      }
      if (!isPrincipal(caller)) return caller;
      if (caller.user.id !== claims.sub) return INVALID_TOKEN;
      return caller.team?.id === claims.team ? caller : TEAM_CHANGED;
    } catch (error) {
      if (error instanceof GatehouseError) return { code: error.code, message: error.message };
      throw error;
    }
  }

  /** The session that a token names, even an expired or outdated one. That is enough to end it. */
  async sessionIdOf(token: string): Promise<string | null> {
    return (await this.tokens.read(token))?.sid ?? null;
  }
}
