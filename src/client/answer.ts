export interface AnswerError {
  message: string;
  path?: (string | number)[];
  extensions?: { code?: string; field?: string; retryAfter?: number };
}

export interface Answer<Data = Record<string, unknown>> {
  data?: Data | null;
  errors?: AnswerError[];
  /** `tokenError` is the code for a token that was sent and not accepted. The operation then ran as a guest's. */
  extensions?: { tokenError?: string };
}

/** A refusal by the server or a provider. A network failure is the TypeError of `fetch` instead. */
export class AuthError extends Error {
  override readonly name = 'AuthError';
  readonly code: string | undefined;
  /** The input that was wrong. */
  readonly field: string | undefined;
  /** Seconds until the same operation may succeed. */
  readonly retryAfter: number | undefined;

  constructor({ message, extensions }: AnswerError) {
    super(message);
    this.code = extensions?.code;
    this.field = extensions?.field;
    this.retryAfter = extensions?.retryAfter;
  }
}

/**
 * Reads a copy of the body. A stream, or a proxy's error page, is an answer with nothing in it.
 * A batch's answer has the errors of all its operations, the first `tokenError`, and no data.
 */
export async function readAnswer<Data = Record<string, unknown>>(response: Response): Promise<Answer<Data>> {
  if (!/^application\/([\w-]+\+)?json\b/.test(response.headers.get('content-type') ?? '')) return {};
  const body = (await response
    .clone()
    .json()
    .catch(() => null)) as Answer<Data> | Answer[] | null;
  const answers = [body].flat();
  return {
    data: Array.isArray(body) ? undefined : body?.data,
    errors: answers.flatMap((each) => (Array.isArray(each?.errors) ? each.errors : [])),
    extensions: answers.find((each) => each?.extensions?.tokenError)?.extensions,
  };
}

/** The data of an answer that has no errors. */
export async function dataOf<Data>(response: Response): Promise<Data> {
  const { data, errors } = await readAnswer<Data>(response);
  if (errors?.[0]) throw new AuthError(errors[0]);
  if (!data) throw unavailable(response);
  return data;
}

export function unavailable({ status }: Response): AuthError {
  return new AuthError({
    message: `The server gave no usable answer (HTTP ${status}). Try again shortly.`,
    extensions: { code: 'SERVICE_UNAVAILABLE' },
  });
}
