import { readAnswer, type Answer, type AnswerError } from './answer.js';
import { forms, nothingRan, readOperation, SESSION_FIELD, type Operation } from './operation.js';
import { REFRESHABLE, SIGNED_OUT, type AuthState, type Session } from './session.js';
import type { Transport } from './transport.js';

/** A service may use the same code for a token of its own, such as a voucher, after its mutation has run. */
const expired = (error: AnswerError): boolean =>
  error.extensions?.code === 'TOKEN_EXPIRED' && /access (token|cookie).*Refresh it\.$/.test(error.message);
const signedOut = (error: AnswerError): boolean => SIGNED_OUT.test(error.extensions?.code ?? '');
const staleCsrf = (error: AnswerError): boolean =>
  error.extensions?.code === 'FORBIDDEN' && error.message.includes('x-csrf-token');
const mendable = (error: AnswerError): boolean => expired(error) || staleCsrf(error);

/** When the client's own calls fail, the caller still gets the answer to theirs. */
const ignore = (): undefined => undefined;

export function createFetch(transport: Transport, session: Session): typeof fetch {
  /** Public fields answer a refused token as they would a guest, with no error. A session known to be over is no news. */
  const ranAsGuest = ({ extensions }: Answer): boolean =>
    Boolean(extensions?.tokenError) && session.state.status !== 'signed-out';

  async function query(request: Request): Promise<Response> {
    const { user } = session.state;
    const response = await transport.send(request);
    const answer = await readAnswer(response);
    const { errors = [], extensions } = answer;
    const unreadable =
      errors.some((error) => expired(error) || error.extensions?.code === 'INVALID_TOKEN') ||
      (ranAsGuest(answer) && REFRESHABLE.test(extensions?.tokenError ?? ''));
    if (unreadable || ranAsGuest(answer) || (session.state.user && errors.some(signedOut))) {
      const state = await session.sync().catch(ignore);
      if (unreadable && state?.user) return transport.send(request);
    }
    // Under `badToken: refuse`, the cookies of an ended session would keep a guest from what is public.
    const heldBack = extensions?.tokenError && errors[0] && !user && session.state.status === 'signed-out';
    if (!heldBack) return response;
    const asGuest = await fetch(request, { credentials: 'omit' });
    return (await readAnswer(asGuest)).errors?.[0] ? response : asGuest;
  }

  async function mutate(request: Request, operation: Operation): Promise<Response> {
    const meantFor = session.state;
    if (transport.lacksCsrfToken) {
      await session.lock(async () => transport.lacksCsrfToken && (await transport.loadCsrfToken()));
    }
    // Under the lock, a slow refresh cannot overwrite the cookies that this mutation sets.
    if (operation.changesSession) return session.lock(() => attempt(request, operation, meantFor, true));
    return attempt(request, operation, meantFor, false);
  }

  async function attempt(
    request: Request,
    operation: Operation,
    meantFor: AuthState,
    locked: boolean,
  ): Promise<Response> {
    let response = await transport.send(request);
    const answer = await readAnswer(response);
    const { errors = [] } = answer;
    // A persisted query shows its fields only in the answer.
    const changed = operation.changesSession || SESSION_FIELD.test(Object.keys(answer.data ?? {}).join());
    const refused = ranAsGuest(answer) || errors.some((error) => mendable(error) || signedOut(error));
    if (!changed && !refused) return response;

    // The lock keeps other tabs from switching team between the check and the second sending.
    const followUp = async (): Promise<Response> => {
      if (errors.some(staleCsrf) || answer.extensions?.tokenError === 'FORBIDDEN')
        await transport.loadCsrfToken().catch(ignore);
      const now = await session.check().catch(ignore);
      const same = now && now.sessionId === meantFor.sessionId && now.teamId === meantFor.teamId;
      if (same && errors.length > 0 && nothingRan(operation, answer, mendable)) {
        if (!now.user && errors.some(expired)) return response;
        response = await transport.send(request);
        if (changed) await session.check().catch(ignore);
      }
      return response;
    };
    return locked ? followUp() : session.lock(followUp);
  }

  return async (input, init) => {
    const request = new Request(input, init);
    if (new URL(request.url).origin !== new URL(transport.url).origin) return fetch(request);
    if (init?.body instanceof FormData) forms.set(request, init.body);
    const operation = await readOperation(request);
    // A query can be sent again, so it need not wait to learn how old the token is.
    const mustKnow = session.state.status === 'loading' && (!operation.readOnly || operation.streams);
    if (mustKnow || session.expiresSoon) await session.sync().catch(ignore);
    return operation.readOnly ? query(request) : mutate(request, operation);
  };
}
