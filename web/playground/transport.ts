import type { GraphiQLProps } from 'graphiql';
import { getOperationAST, OperationTypeNode, parse, type DocumentNode, type ExecutionResult } from 'graphql';
import { createClient as createSseClient } from 'graphql-sse';
import { createClient } from 'graphql-ws';
import { csrfToken } from './own-api.js';
import { fillPlaceholders } from './placeholders.js';
import { readAnswer } from './read-answer.js';
import type { Session } from './session.js';

type Transport = NonNullable<GraphiQLProps['transport']>;
type Operation = Pick<Parameters<Transport['send']>[0], 'query' | 'operationName' | 'variables'>;
type Answer = Awaited<Extract<ReturnType<Transport['send']>, Promise<unknown>>> & { body: ExecutionResult };

/** Sends operations with the session's token and values, and shows the session each answer. */
export function createTransport(url: string, session: Session): Transport {
  return {
    url,
    method: 'POST',
    supportedMethods: ['POST'],
    send({ query, operationName, variables = {}, headers: typed = {} }) {
      const { carried, standing, asGuest } = session.snapshot();
      const document = tryParse(query);
      const definition = document && getOperationAST(document, operationName);
      const isIntrospection = operationName === 'IntrospectionQuery';
      // The schema must load even in a tab whose headers wait for a value.
      const waits = isIntrospection && JSON.stringify(typed).includes('{{');

      const headers = new Headers(waits ? {} : fillPlaceholders(typed, carried));
      if (carried.accessToken && !asGuest && !headers.has('authorization')) {
        headers.set('authorization', `Bearer ${carried.accessToken}`);
      }
      const operation = { query, operationName, variables: fillPlaceholders(variables, carried) };
      if (definition?.operation === OperationTypeNode.SUBSCRIPTION) {
        // A socket always takes the cookies along.
        return answersOf(
          asGuest
            ? createSseClient({
                url,
                headers: Object.fromEntries(headers),
                credentials: 'omit',
                retryAttempts: 0,
              }).iterate({ ...operation, operationName: operationName ?? undefined })
            : subscribe(url, operation, headers, () => void session.check()),
        );
      }

      const restsOnCookie = standing?.signedIn && !asGuest && !headers.has('authorization');
      const needsProof = restsOnCookie && definition?.operation === OperationTypeNode.MUTATION;
      const send = async (): Promise<Answer> => {
        if (needsProof) headers.set('x-csrf-token', await csrfToken());
        return post(url, operation, headers, asGuest ? 'omit' : 'same-origin');
      };
      // Never aborted: after a change of tab, the tokens of a sign-in under way must still be taken up.
      return send().then((answer) => {
        const { data, errors, extensions } = answer.body;
        const mutated = document && data && definition?.operation === OperationTypeNode.MUTATION;
        if (mutated)
          for (const root of readAnswer(document, definition.selectionSet, data)) session.learn(root);
        if (mutated || errors || extensions?.tokenError) void session.check();
        return answer;
      });
    },
  };
}

/** The server reports a syntax error, as it would to any client. */
function tryParse(query: string): DocumentNode | undefined {
  try {
    return parse(query);
  } catch {
    return undefined;
  }
}

async function post(
  url: string,
  operation: Operation,
  headers: Headers,
  credentials: RequestCredentials,
): Promise<Answer> {
  if (!headers.has('content-type')) headers.set('content-type', 'application/json');
  if (!headers.has('accept')) headers.set('accept', 'application/json');
  const start = performance.now();
  const response = await fetch(url, {
    method: 'POST',
    headers,
    credentials,
    body: JSON.stringify(operation),
  });
  const { status, statusText } = response;
  const content = await response.text();
  if (!response.headers.get('content-type')?.includes('json'))
    throw new Error(`The server answered ${status}, and not in JSON.`);
  const body = JSON.parse(content) as ExecutionResult;
  const received: Record<string, string> = {};
  response.headers.forEach((value, name) => (received[name] = value));
  return {
    // Whatever the body holds: GraphiQL would call a refusal a "Connection error".
    ok: response.ok,
    method: 'POST',
    status,
    statusText,
    headers: received,
    body,
    timing: { totalMs: performance.now() - start },
    size: { response: new Blob([content]).size },
  };
}

/** Each subscription has a socket of its own, because a socket keeps the token that it was opened with. */
function subscribe(
  url: string,
  operation: Operation,
  headers: Headers,
  onClosed: () => void,
): AsyncIterator<unknown> {
  const authorization = headers.get('authorization');
  return createClient({
    url: url.replace(/^http/, 'ws'),
    connectionParams: authorization ? { authorization } : {},
    retryAttempts: 0,
    on: { closed: onClosed },
  }).iterate(operation);
}

/** Not a generator, whose return() would wait for the next event before it closed the connection. */
function answersOf(results: AsyncIterator<unknown>): AsyncIterable<Answer> {
  const start = performance.now();
  const answers: AsyncIterator<Answer> = {
    async next() {
      const result = await results.next().catch((cause: unknown) => {
        throw describeFailure(cause);
      });
      if (result.done) return { done: true, value: undefined };
      const body = result.value as ExecutionResult;
      return { value: { ok: true, body, timing: { totalMs: performance.now() - start }, size: {} } };
    },
    async return() {
      await results.return?.();
      return { done: true, value: undefined };
    },
  };
  return { [Symbol.asyncIterator]: () => answers };
}

function describeFailure(cause: unknown): unknown {
  if (cause instanceof CloseEvent) return { message: `The WebSocket closed: ${cause.code} ${cause.reason}` };
  return cause instanceof Event ? { message: 'The WebSocket could not be opened.' } : cause;
}
