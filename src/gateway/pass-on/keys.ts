import { listOf, onOff } from '../../config/setting-types.js';

const RESERVED_HEADERS = [
  // Of one connection, or of a body that the client never gets.
  /^(connection|keep-alive|upgrade|te|trailer|transfer-encoding|proxy-.*|alt-svc|date|sec-.*)$/,
  /^(content-(?!language$).*|(repr-)?digest|accept-ranges|etag|last-modified|location|refresh)$/,
  // A cache or a proxy obeys these, whoever the caller is.
  /^((.*-)?cache-control|(surrogate|edge)-control|expires|age|pragma|vary|x-accel-.*|x-sendfile)$/,
  // Gatehouse's own, and those that speak for its origin.
  /^(set-cookie2?|authorization|www-authenticate|x-request-id|x-csrf-token|access-control-.*|cross-origin-.*)$/,
  /^(strict-transport-security|(referrer|permissions)-policy|x-content-type-options|x-frame-options|clear-site-data)$/,
];
const RESERVED_EXTENSIONS = ['tokenError', 'is_final', '__proto__'];

/** The keys of the gateway's file, at its top and for a service, that say what a client gets of a service's answer. */
export const passOnKeys = {
  responseHeaders: listOf(
    'header names, other than those of a connection, a body, a cache, cookies, CORS or security',
    (written) => {
      const name = written.toLowerCase();
      const isFree = /^[\w-]+$/.test(name) && !RESERVED_HEADERS.some((reserved) => reserved.test(name));
      return isFree ? name : undefined;
    },
  ).optional(),
  responseExtensions: listOf('keys of extensions, other than tokenError and is_final', (key) =>
    /^[\w.:@/-]+$/.test(key) && !RESERVED_EXTENSIONS.includes(key) ? key : undefined,
  ).optional(),
  cacheControl: onOff.optional(),
};

interface Written {
  readonly responseHeaders?: readonly string[];
  readonly responseExtensions?: readonly string[];
  readonly cacheControl?: boolean;
}

/** What a client gets of one service's answers. */
export interface PassOn {
  readonly headers: readonly string[];
  readonly extensions: readonly string[];
  readonly cacheControl: boolean;
}

/** Undefined if that is nothing. */
export function passOnOf(file: Written, service: Written): PassOn | undefined {
  const both = (key: 'responseHeaders' | 'responseExtensions'): string[] => [
    ...new Set([...(file[key] ?? []), ...(service[key] ?? [])]),
  ];
  const [headers, extensions] = [both('responseHeaders'), both('responseExtensions')];
  const cacheControl = service.cacheControl ?? file.cacheControl ?? false;
  return cacheControl || headers.length + extensions.length > 0
    ? { headers, extensions, cacheControl }
    : undefined;
}
