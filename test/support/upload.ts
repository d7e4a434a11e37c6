import type { Client, Result } from './client.js';
import { stringifyExactly } from './exact-json.js';

export const BOUNDARY = 'the-boundary';
export const END = `--${BOUNDARY}--\r\n`;

export const headersOf = ({ token, headers }: Client) => ({
  ...(token && { authorization: `Bearer ${token}` }),
  ...headers,
});

/** Sends a form as a browser would. Each file comes with its paths below `variables`. */
export async function upload(
  client: Client,
  query: string,
  variables: object,
  ...files: [File, ...string[]][]
) {
  const body = new FormData();
  body.append('operations', stringifyExactly({ query, variables }));
  body.append(
    'map',
    JSON.stringify({ ...files.map(([, ...paths]) => paths.map((path) => `variables.${path}`)) }),
  );
  files.forEach(([file], index) => body.append(String(index), file));
  const response = await fetch(client.endpoint, { method: 'POST', headers: headersOf(client), body });
  return { status: response.status, ...((await response.json()) as Result<Record<string, unknown>>) };
}

/** A part as text. It ends only once the next boundary follows. */
export const part = (name: string, content: string, more = '') =>
  `--${BOUNDARY}\r\nContent-Disposition: form-data; name="${name}"${more}\r\n\r\n${content}\r\n`;

/** Starts a form of unknown length, to be written bit by bit. */
export function beginUpload(client: Client, start: string) {
  const { readable, writable } = new TransformStream();
  const [writer, abort] = [writable.getWriter(), new AbortController()];
  const write = (text: string) => void writer.write(Buffer.from(text)).catch(() => undefined);
  write(start);
  const answer = fetch(client.endpoint, {
    method: 'POST',
    headers: { ...headersOf(client), 'content-type': `multipart/form-data; boundary=${BOUNDARY}` },
    body: readable,
    duplex: 'half',
    signal: abort.signal,
  } as RequestInit).then(async (response) => ({ status: response.status, ...(await response.json()) }));
  return {
    answer,
    write,
    end(text = '') {
      write(text);
      void writer.close().catch(() => undefined);
      return answer;
    },
    abort() {
      answer.catch(() => undefined);
      abort.abort();
    },
  };
}
