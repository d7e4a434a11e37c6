import type { AuthError } from './answer.js';
import type { Lock } from './lock.js';
import type { AuthUser, Standing, Transport } from './transport.js';

export interface AuthState {
  /** `loading` lasts until the server has answered once. */
  status: 'loading' | 'signed-in' | 'signed-out';
  user?: AuthUser;
  sessionId?: string;
  /** The team that the session acts in. */
  teamId?: string;
  /** The user's role in that team. */
  teamRole?: string;
  scopes?: string[];
  /** The error code that says why nobody is signed in, such as SESSION_REPLACED. */
  reason?: string;
}

/** `load` is the first answer, and `change` is another team, role or profile. */
export type AuthEvent = 'load' | 'sign-in' | 'sign-out' | 'displacement' | 'change';
export type AuthListener = (state: AuthState, event: AuthEvent) => void;

const RETRY_MS = 5000;

export const REFRESHABLE = /^(TOKEN_EXPIRED|INVALID_TOKEN)$/;
export const SIGNED_OUT = /^(UNAUTHENTICATED|INVALID_TOKEN|SESSION_(EXPIRED|REPLACED)|ACCOUNT_DISABLED)$/;

export const codeOf = (error: unknown): string => String((error as AuthError).code);

/** Who the tokens stand for. Only the server's word changes it: other tabs merely prompt a look. */
export class Session {
  state: AuthState = { status: 'loading' };
  private readonly listeners = new Set<AuthListener>();
  private channel: BroadcastChannel | undefined;
  private waiting: Promise<AuthState> | undefined;
  /** By this device's clock, which need not agree with the server's. */
  private refreshAt = Infinity;

  constructor(
    private readonly transport: Transport,
    /** Held by whatever reads the state or replaces the tokens. */
    readonly lock: Lock,
  ) {
    if (typeof document === 'undefined') return;
    this.channel = new BroadcastChannel(`gatehouse ${transport.url}`);
    this.channel.onmessage = ({ data }) => data === JSON.stringify(this.state) || this.follow();
    // A page of another origin, such as a hosted page, shares the cookies but not the channel.
    document.addEventListener('visibilitychange', () => document.hidden || this.follow());
    addEventListener('online', () => this.follow());
  }

  /** Looked at before each request. A timer would keep an idle session from ever timing out. */
  get expiresSoon(): boolean {
    return Date.now() >= this.refreshAt;
  }

  subscribe(listener: AuthListener): () => void {
    this.listeners.add(listener);
    if (this.state.status === 'loading') this.follow();
    return () => void this.listeners.delete(listener);
  }

  /** Callers share a check that has not begun. One under way may be older than their news. */
  sync(): Promise<AuthState> {
    return (this.waiting ??= this.lock(() => {
      this.waiting = undefined;
      return this.check();
    }));
  }

  /** Needs the lock. It asks before it refreshes, so that whoever comes second finds the work done. */
  async check(): Promise<AuthState> {
    try {
      const { user, session } = await this.freshStanding();
      const { id: sessionId, team, teamRole, scopes, refreshIn } = session;
      this.refreshAt = Date.now() + refreshIn * 1000;
      this.become({
        status: 'signed-in',
        user,
        sessionId,
        teamId: team?.id,
        teamRole: teamRole ?? undefined,
        scopes,
      });
    } catch (error) {
      // An outage says nothing about the session.
      if (!SIGNED_OUT.test(codeOf(error))) throw error;
      this.refreshAt = Infinity;
      this.become({ status: 'signed-out', reason: codeOf(error) });
    }
    return this.state;
  }

  private freshStanding(): Promise<Standing> {
    const { transport } = this;
    return transport.standing().then(
      // The token is good for a little longer, whatever becomes of an early refresh.
      (standing) => (standing.session.refreshIn > 0 ? standing : transport.refresh().catch(() => standing)),
      (error: unknown) => {
        if (!REFRESHABLE.test(codeOf(error))) throw error;
        return transport.refresh();
      },
    );
  }

  /** Syncs for the listeners' sake, and does not leave them loading for good. */
  private follow(): void {
    if (this.listeners.size === 0 && this.state.status === 'loading') return;
    this.sync().catch(() => setTimeout(() => this.state.status === 'loading' && this.follow(), RETRY_MS));
  }

  private become(state: AuthState): void {
    const before = this.state;
    const written = JSON.stringify(state);
    if (written === JSON.stringify(before)) return;
    this.state = state;
    this.channel?.postMessage(written);
    const event = eventBetween(before, state);
    // Each in a task of its own, so that one that throws harms neither the others nor the request.
    for (const listener of this.listeners) queueMicrotask(() => listener(state, event));
  }
}

function eventBetween(before: AuthState, after: AuthState): AuthEvent {
  if (before.status === 'loading') return 'load';
  if (before.sessionId === after.sessionId) return 'change';
  if (after.user) return 'sign-in';
  return after.reason === 'SESSION_REPLACED' ? 'displacement' : 'sign-out';
}
