import { AuthError, dataOf, readAnswer } from './answer.js';
import { forms } from './operation.js';

/** The client's own calls hold a lock that other tabs wait for. */
export const DEADLINE_MS = 15_000;

export const post = (query: string, variables?: object): RequestInit => ({
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify({ query, variables }),
});

export interface AuthUser {
  id: string;
  name: string | null;
  username: string | null;
  email: string | null;
  emailVerified: boolean;
  image: string | null;
  role: string;
}

/** What the server says of a live session. */
export interface Standing {
  user: AuthUser;
  session: {
    id: string;
    team: { id: string } | null;
    teamRole: string | null;
    scopes: string[];
    refreshIn: number;
  };
}

const USER = '{id name username email emailVerified image role}';
const SESSION = 'session{id team{id} teamRole scopes refreshIn}';
export const STANDING = `user${USER} ${SESSION}`;

/** Sends requests to Gatehouse, once each. A subclass knows where the session's tokens are kept. */
export abstract class Transport {
  readonly endpoint: string;

  constructor(readonly url: string) {
    this.endpoint = `${url}/auth/graphql`;
  }

  /** A mutation would be refused until loadCsrfToken has run. */
  abstract readonly lacksCsrfToken: boolean;

  abstract loadCsrfToken(): Promise<void>;

  /** Spends the refresh token, and keeps the new ones. */
  abstract refresh(): Promise<Standing>;

  /** Adds the credentials, and sends. */
  protected abstract dispatch(request: Request, init: RequestInit & { headers: Headers }): Promise<Response>;

  /** Leaves `request` unread, so that it can be sent again. */
  async send(request: Request): Promise<Response> {
    const form = forms.get(request);
    // As bytes, since developer tools cannot show the body of a clone.
    const body = form ?? (/^(GET|HEAD)$/.test(request.method) ? null : await request.clone().arrayBuffer());
    const { referrerPolicy, signal } = request;
    const headers = new Headers(request.headers);
    // A form gets a new boundary each time that it is sent.
    if (form) headers.delete('content-type');
    return this.dispatch(request.clone(), { headers, body, referrerPolicy, signal });
  }

  async standing(): Promise<Standing> {
    const response = await this.call(post(`query GatehouseSession{user:me${USER} ${SESSION}}`));
    // It says more than the errors do, where a browser has dropped the access cookie and kept the other.
    const { errors, extensions } = await readAnswer(response);
    const code = extensions?.tokenError;
    if (code) throw new AuthError({ message: errors?.[0]?.message ?? code, extensions: { code } });
    return dataOf(response);
  }

  protected async ask<Data>(init: RequestInit): Promise<Data> {
    return dataOf(await this.call(init));
  }

  private call(init: RequestInit): Promise<Response> {
    return this.send(new Request(this.endpoint, { ...init, signal: AbortSignal.timeout(DEADLINE_MS) }));
  }
}
