import { decodeJwt } from 'jose/jwt/decode';
import type { Carried } from './placeholders.js';
import type { RootAnswer } from './read-answer.js';
import type { TabStorage } from './tab-storage.js';
import { whoIs, type Standing } from './who-is.js';

const STORAGE_KEY = 'carried';

export interface SessionState {
  carried: Carried;
  /** What the server last said of the access token, or else of the cookies. Null if there are neither. */
  standing?: Standing | null;
  /** Neither the token nor the cookies are sent. */
  asGuest?: boolean;
  /** A TOTP secret that awaits confirm2FA. It is never stored. */
  enrolment?: { qrCode?: string; secret?: string };
}

/** What the playground has learnt from the answers so far. */
export class Session {
  private state: SessionState;
  private readonly listeners = new Set<() => void>();
  private checks = 0;

  constructor(private readonly storage: TabStorage) {
    this.state = { carried: JSON.parse(storage.getItem(STORAGE_KEY) ?? '{}') as Carried };
  }

  readonly snapshot = (): SessionState => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  readonly forget = (): void => {
    this.update({ carried: {}, standing: undefined, enrolment: undefined });
    void this.check();
  };

  readonly toggleGuest = (): void => this.update({ asGuest: !this.state.asGuest });

  /** Keeps what later steps need from the answer to a mutation. */
  learn({ field, values }: RootAnswer): void {
    const { accessToken, refreshToken, challengeToken, id, qrCode, secret } = values;
    if (accessToken) this.takeAccessToken(accessToken);
    // Behind the gateway, another service may have a refreshToken of its own.
    if (refreshToken && (field === 'refresh' || sessionIdOf(accessToken))) this.carry({ refreshToken });
    if (challengeToken) this.carry({ challengeToken });
    if (field === 'createTeam' && id) this.carry({ teamId: id });
    if (field === 'enable2FA' && (qrCode ?? secret)) this.update({ enrolment: { qrCode, secret } });
    if (field === 'confirm2FA') this.update({ enrolment: undefined });
  }

  /** Asks the server whose the access token or the cookie is, and whether it still counts. */
  async check(): Promise<void> {
    const { accessToken } = this.state.carried;
    const turn = ++this.checks;
    const standing = await whoIs(accessToken);
    if (turn === this.checks && accessToken === this.state.carried.accessToken) this.update({ standing });
  }

  private takeAccessToken(accessToken: string): void {
    const previousAccessToken = this.state.carried.accessToken;
    const sessionId = sessionIdOf(accessToken);
    if (!sessionId) return;
    if (sessionId === sessionIdOf(previousAccessToken)) return this.carry({ accessToken });
    this.update({ standing: undefined, enrolment: undefined, asGuest: false });
    this.carry({ accessToken, previousAccessToken, refreshToken: undefined, challengeToken: undefined });
  }

  private carry(values: Carried): void {
    this.update({ carried: { ...this.state.carried, ...values } });
  }

  private update(change: Partial<SessionState>): void {
    this.state = { ...this.state, ...change };
    if (change.carried) this.storage.setItem(STORAGE_KEY, JSON.stringify(change.carried));
    for (const listener of this.listeners) listener();
  }
}

/** Undefined for anything but an access token of a session. */
function sessionIdOf(token = ''): string | undefined {
  try {
    return decodeJwt<{ sid?: string }>(token).sid;
  } catch {
    return undefined;
  }
}
