import { isPrincipal, type Caller } from '../../access/principal.js';
import type { Transport } from '../../access/visit.js';
import type { Service } from '../config.js';

const OWN_COOKIE = /^[\s=]*(__Host-|__Secure-)?gatehouse_/i;
const TRACE_PARENT = /^[\da-f]{2}-[\da-f]{32}-[\da-f]{16}-[\da-f]{2}$/;

/** Whether a `name=value` pair, or a Set-Cookie value, is for one of Gatehouse's own cookies. */
export function isOwnCookie(cookie: string): boolean {
  return OWN_COOKIE.test(cookie);
}

/** All that a service learns of the request. `token` and the identity headers are Gatehouse's word on `caller`. */
export function headersFor(
  service: Service,
  transport: Transport,
  caller: Caller,
  token: string | null,
): Record<string, string> {
  const given = transport.headers;
  const headers: Record<string, string> = {};
  for (const name of service.forwardHeaders) {
    const value = Object.hasOwn(given, name) ? given[name] : undefined;
    if (value === undefined) continue;
    const text = name === 'cookie' ? withoutOwnCookies(value) : [value].flat().join(', ');
    if (text) headers[name] = text;
  }
  const { traceparent, tracestate } = given;
  if (typeof traceparent === 'string' && TRACE_PARENT.test(traceparent)) {
    headers.traceparent = traceparent;
    if (typeof tracestate === 'string') headers.tracestate = tracestate;
  }
  headers['x-request-id'] = transport.requestId;
  const authorization = service.headers.authorization ?? (token && `Bearer ${token}`);
  if (authorization) headers.authorization = authorization;
  if (service.identity && isPrincipal(caller)) service.identity.addTo(headers, caller);
  return headers;
}

function withoutOwnCookies(header: string | string[]): string {
  return [header]
    .flat()
    .flatMap((line) => line.split(';'))
    .map((pair) => pair.trim())
    .filter((pair) => pair && !isOwnCookie(pair))
    .join('; ');
}

/** The headers that every request to a service has. */
export class FixedHeaders {
  private readonly names: ReadonlySet<string>;
  private readonly list: readonly string[];

  constructor(headers: Readonly<Record<string, string>>) {
    this.names = new Set(Object.keys(headers));
    this.list = Object.entries(headers).flat();
  }

  /** With those of a request that have other names, as names and values in turn. */
  after(headers: Readonly<Record<string, string>>): string[] {
    const list: string[] = [];
    for (const name in headers) if (!this.names.has(name)) list.push(name, headers[name] as string);
    for (const text of this.list) list.push(text);
    return list;
  }
}
