import type { Answer, AnswerError } from './answer.js';

/** As much of an operation as tells whether it may be sent again. */
export interface Operation {
  /** Known to change nothing. */
  readOnly: boolean;
  /** Its answer is a stream, which the client does not read. */
  streams?: boolean;
  /** May open, end or alter the session. */
  changesSession: boolean;
  /** The response key of the root field that runs first, where the text shows it. */
  firstKey?: string;
}

const TOKEN = /"""(?:\\"""|[^])*?"""|"(?:\\.|[^"\\])*"|#.*|\.{3}|\w+|[(){}]/g;

const READ_ONLY = { readOnly: true, changesSession: false };

export const SESSION_FIELD =
  /\b(register|log(in|out)|refresh|reauthenticate|verify(2FA|MagicLink)|exchangeOAuthCode|finishPasskey(Login|Reauthentication)|(switch|leave|delete)Team|removeMember|revoke(Session|UserSessions)|resetPassword|deleteAccount|update(Profile|User)|verifyEmail)\b/;

/** The form that a request was made from. A request's own body would first read its files into memory. */
export const forms = new WeakMap<Request, FormData>();

/** What cannot be read, such as a persisted query in a POST, counts as a mutation. */
export async function readOperation(request: Request): Promise<Operation> {
  if (request.method === 'GET')
    return { ...readOne(Object.fromEntries(new URL(request.url).searchParams)), ...READ_ONLY };
  const body = await readBody(request).catch(() => null);
  if (!Array.isArray(body)) return readOne(body);
  // A batch has no first key, so one with a mutation is never sent again.
  const batch = body.map(readOne);
  return {
    readOnly: batch.every(({ readOnly }) => readOnly),
    changesSession: batch.some(({ changesSession }) => changesSession),
  };
}

async function readBody(request: Request): Promise<unknown> {
  const type = request.headers.get('content-type') ?? '';
  if (type.startsWith('multipart/form-data'))
    return JSON.parse((forms.get(request) ?? (await request.clone().formData())).get('operations') as string);
  return type.includes('json') ? request.clone().json() : null;
}

function readOne(body: unknown): Operation {
  const { query, operationName } = Object(body) as { query?: unknown; operationName?: unknown };
  const definitions = outline(typeof query === 'string' ? query : '');
  const [chosen, ambiguous] = definitions.filter(
    ({ head }) => head[0] !== 'fragment' && (!operationName || head[1] === operationName),
  );
  if (!chosen || ambiguous) return { readOnly: false, changesSession: false };
  const readOnly = chosen.head[0] !== 'mutation';
  return {
    readOnly,
    streams: chosen.head[0] === 'subscription',
    changesSession: !readOnly && SESSION_FIELD.test(definitions.flatMap(({ fields }) => fields).join()),
    firstKey: chosen.fields.some((word) => word === 'skip' || word === 'include')
      ? undefined
      : chosen.fields.find((word) => word !== '__typename'),
  };
}

/** The words before each top-level selection set and directly inside it. A parser would be most of the client's size. */
function outline(document: string): { head: string[]; fields: string[] }[] {
  const definitions = [];
  let definition = { head: [] as string[], fields: [] as string[] };
  let braces = 0;
  let parentheses = 0;
  for (const token of document.match(TOKEN) ?? []) {
    if (token === '(') parentheses++;
    else if (token === ')') parentheses--;
    else if (parentheses > 0 || /^["#]/.test(token)) continue;
    else if (token === '{') braces++;
    else if (token !== '}') [definition.head, definition.fields][braces]?.push(token);
    else if (--braces === 0) {
      definitions.push(definition);
      definition = { head: [], fields: [] };
    }
  }
  return definitions;
}

/** True only if the answer proves that every root field was turned away before it ran. */
export function nothingRan(
  { firstKey }: Operation,
  { data, errors = [] }: Answer,
  turnedAway: (error: AnswerError) => boolean,
): boolean {
  // An error below the root means that its mutation ran.
  if (!errors.every((error) => turnedAway(error) && error.path?.length === 1)) return false;
  const refused = errors.map(({ path }) => path?.[0]);
  if (data) return Object.keys(data).every((key) => key === '__typename' || refused.includes(key));
  // A non-null field failed, wiped out the results before it and stopped those after it. It must be the first.
  return refused.length === 1 && refused[0] === firstKey;
}
