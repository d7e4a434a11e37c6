import { AuthError, dataOf, readAnswer } from '../answer.js';
import { can, type Requirement } from '../can.js';
import { createFetch } from '../fetch.js';
import { readOperation } from '../operation.js';
import type { AuthState, Session } from '../session.js';
import { post, type Transport } from '../transport.js';
import type { CookieJar } from './cookie-jar.js';
import { persistedAsGet } from './persisted-as-get.js';
import { cannotRefresh } from './relay-transport.js';

/** The session of one request. Every function can be passed around on its own. */
export interface ServerSession {
  /** Plain data, fit for `initialState`. `loading` means that `read` has met an expired token. */
  readonly state: AuthState;
  can: (requirement?: Requirement) => boolean;
  /** For your GraphQL client. A request to any other origin than Gatehouse's goes out untouched. */
  fetch: typeof fetch;
  /** Runs an operation at /graphql. Returns its data, or throws its first error as an AuthError. */
  request: <Data = Record<string, unknown>>(query: string, variables?: object) => Promise<Data>;
  /** The request's Cookie header after any refresh, for whatever handles the request next. */
  readonly cookie: string;
  /** The Set-Cookie lines that the browser must get. */
  readonly setCookies: string[];
  /** The response, with those lines. */
  commit: (response: Response) => Response;
}

export function serverSession(
  transport: Transport,
  session: Session,
  jar: CookieJar,
  { origin, publicUrl }: { origin: string | null; publicUrl: string },
): ServerSession {
  const send = createFetch(transport, session);

  const fetchAsUser: typeof fetch = async (input, init) => {
    let request = new Request(input, init);
    if (request.url.startsWith(`${publicUrl}/`))
      request = new Request(transport.url + request.url.slice(publicUrl.length), request);
    if (new URL(request.url).origin !== new URL(transport.url).origin) return fetch(request);
    if (session.state.status === 'loading') throw cannotRefresh();
    // The CSRF token is this server's own, so the browser's Origin is all that tells a forged mutation.
    if (origin) request.headers.set('origin', origin);
    if (origin || (await readOperation(request)).readOnly) return send(request);
    const harmless = await persistedAsGet(request);
    if (!harmless) throw noOrigin();
    return send(harmless);
  };

  return {
    get state() {
      return session.state;
    },
    get cookie() {
      return jar.header;
    },
    get setCookies() {
      return jar.setCookies;
    },
    can: (requirement) => can(session.state, requirement),
    fetch: fetchAsUser,
    async request<Data>(query: string, variables?: object) {
      const request = new Request(`${transport.url}/graphql`, post(query, variables));
      const { readOnly } = await readOperation(request);
      const response = await fetchAsUser(request);
      const code = (await readAnswer(response)).extensions?.tokenError;
      // A mutation that has run keeps its result, or the caller would run it again.
      if (code && readOnly)
        throw new AuthError({ message: `The token was not accepted: ${code}.`, extensions: { code } });
      return dataOf<Data>(response);
    },
    commit(response) {
      const { setCookies } = jar;
      if (setCookies.length === 0) return response;
      // A copy, since the headers of a redirect or of a fetched response cannot be changed.
      const copy = new Response(response.body, response);
      for (const line of setCookies) copy.headers.append('set-cookie', line);
      copy.headers.set('cache-control', 'no-store');
      return copy;
    },
  };
}

function noOrigin(): AuthError {
  return new AuthError({
    message:
      "A mutation needs a request with an Origin header, such as a form's POST. Any site can cause a GET.",
    extensions: { code: 'FORBIDDEN' },
  });
}
