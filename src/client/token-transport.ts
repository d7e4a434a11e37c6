import { AuthError } from './answer.js';
import { post, STANDING, Transport, type Standing } from './transport.js';

export interface Tokens {
  accessToken: string;
  /** Null from switchTeam, which leaves the earlier one in force. */
  refreshToken?: string | null;
}

/** As much of `localStorage` as is needed. Each method may return a promise. */
export interface TokenStorage {
  getItem(key: string): string | null | undefined | Promise<string | null | undefined>;
  setItem(key: string, value: string): unknown;
  removeItem(key: string): unknown;
}

const REFRESH = `mutation GatehouseRefresh($token:String!){refresh(refreshToken:$token){accessToken refreshToken ${STANDING}}}`;

function inMemory(): TokenStorage {
  let kept: string | undefined;
  return {
    getItem: () => kept,
    setItem: (_key, value) => (kept = value),
    removeItem: () => (kept = undefined),
  };
}

/** For a session whose tokens the client keeps itself, and sends as a bearer. */
export class TokenTransport extends Transport {
  readonly lacksCsrfToken = false;
  private readonly key = `gatehouse ${this.url}`;

  constructor(
    url: string,
    private readonly storage = inMemory(),
  ) {
    super(url);
  }

  /** A browser never adds a bearer token by itself, so there is no forgery to guard against. */
  loadCsrfToken(): Promise<void> {
    return Promise.resolve();
  }

  /** Read anew each time, since another tab may have refreshed. */
  async read(): Promise<Partial<Tokens>> {
    const text = await this.storage.getItem(this.key);
    try {
      return Object(JSON.parse(text ?? '')) as Partial<Tokens>;
    } catch {
      return {};
    }
  }

  async keep(tokens: Tokens | null): Promise<void> {
    if (tokens === null) return void (await this.storage.removeItem(this.key));
    if (!tokens?.accessToken) throw new TypeError('Select accessToken and refreshToken, and pass them on.');
    const refreshToken = tokens.refreshToken ?? (await this.read()).refreshToken;
    await this.storage.setItem(this.key, JSON.stringify({ accessToken: tokens.accessToken, refreshToken }));
  }

  async refresh(): Promise<Standing> {
    const { refreshToken: token } = await this.read();
    if (!token)
      throw new AuthError({ message: 'There is no refresh token.', extensions: { code: 'UNAUTHENTICATED' } });
    const { refresh } = await this.ask<{ refresh: Standing & Tokens }>(post(REFRESH, { token }));
    await this.keep(refresh);
    return refresh;
  }

  protected async dispatch(request: Request, init: RequestInit & { headers: Headers }): Promise<Response> {
    const { accessToken } = await this.read();
    if (accessToken) init.headers.set('authorization', `Bearer ${accessToken}`);
    return fetch(request, { ...init, credentials: 'omit' });
  }
}
