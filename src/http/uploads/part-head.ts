import { MAX_HEAD_BYTES, type PartHeaders } from './part-reader.js';
import { malformed } from './upload-errors.js';

const PARAMETER = /\s*;\s*([\w*-]+)\s*=\s*("(?:[^"\\]|\\.)*"|[^\s";]*)/gy;
/** A careless parser would take this, inside a file's name, for the name of the part. */
const POSES_AS_NAME = /;\s*name\*?\s*=/i;
const PASSED_ON = ['content-type', 'content-transfer-encoding'];

/** The parameters of a header such as Content-Disposition, as they were written. Undefined if they do not parse. */
export function parametersOf(header: string): Map<string, string> | undefined {
  const text = header
    .replace(/^[^;]*/, '')
    .trimEnd()
    .replace(/;$/, '');
  const matches = [...text.matchAll(PARAMETER)];
  const length = matches.reduce((sum, [match]) => sum + match.length, 0);
  if (length < text.length) return undefined;
  return new Map(matches.map(([, name = '', value = '']) => [name.toLowerCase(), value]));
}

export function unquoted(value: string): string {
  return value.startsWith('"') ? value.slice(1, -1).replace(/\\(["\\])/g, '$1') : value;
}

/** The name of a part in its form. */
export function nameOf(headers: PartHeaders): string {
  const name = dispositionOf(headers).get('name');
  if (name === undefined) throw malformed('a part has no name');
  return Buffer.from(unquoted(name), 'latin1').toString();
}

/** The head of a part, under another name. The file's name and type keep their bytes, for the service to decode. */
export function headOf(headers: PartHeaders, name: string): Buffer {
  const fileNames = [...dispositionOf(headers)].filter(([key]) => key === 'filename' || key === 'filename*');
  if (fileNames.some(([, value]) => POSES_AS_NAME.test(value)))
    throw malformed('the name of a file may not hold "; name="');
  const lines = [
    `Content-Disposition: form-data; name="${name}"${fileNames.map((pair) => `; ${pair.join('=')}`).join('')}`,
    ...PASSED_ON.flatMap((key) => (headers[key] ? `${key}: ${headers[key][0]}` : [])),
  ];
  return Buffer.from(`${lines.join('\r\n')}\r\n\r\n`, 'latin1');
}

function dispositionOf(headers: PartHeaders): Map<string, string> {
  const lines = Object.entries(headers).flatMap(([key, values = []]) =>
    values.map((value) => `${key}: ${value}\r\n`),
  );
  // The parser has cut it short.
  if (lines.join('').length >= MAX_HEAD_BYTES - 64)
    throw malformed(`the headers of a part may be about ${MAX_HEAD_BYTES} bytes long`);
  const parameters = parametersOf(headers['content-disposition']?.[0] ?? '');
  if (!parameters) throw malformed('the Content-Disposition of a part does not parse');
  return parameters;
}
