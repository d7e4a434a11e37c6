import type { IncomingHttpHeaders } from 'node:http';

/** RFC 9111, section 1.2.2. */
const MAX_SECONDS = 2 ** 31;
/** These hold if any part has them. */
const RESTRICTIONS = ['must-revalidate', 'proxy-revalidate', 'no-transform'];
/** These hold only if every part has them. */
const GRACES = ['stale-while-revalidate', 'stale-if-error'];

/** The directives of a Cache-Control header, each with its seconds or else 0. */
export type CachePolicy = ReadonlyMap<string, number>;

/** How long a service's answer may still be kept. Undefined if it may not, or does not say. */
export function readCachePolicy(headers: IncomingHttpHeaders): CachePolicy | undefined {
  if (headers['set-cookie'] || listIn(headers.vary).includes('*')) return undefined;
  const policy = new Map<string, number>();
  for (const directive of listIn(headers['cache-control'])) {
    const [name = '', value = ''] = directive.split('=');
    policy.set(name, Math.min(secondsIn(value), policy.get(name) ?? MAX_SECONDS));
  }
  if (policy.has('no-store') || policy.has('no-cache')) return undefined;
  if (!policy.has('max-age') && !policy.has('s-maxage')) return undefined;
  // It has spent this long in a cache in front of the service.
  const age = secondsIn(listIn(headers.age)[0] ?? '');
  for (const name of ['max-age', 's-maxage']) {
    const seconds = policy.get(name);
    if (seconds !== undefined) policy.set(name, Math.max(0, seconds - age));
  }
  return policy;
}

/** A Cache-Control header that allows nothing which one of the policies does not. */
export function strictest(policies: readonly CachePolicy[]): string {
  const some = (name: string): boolean => policies.some((policy) => policy.has(name));
  const every = (name: string): boolean => policies.every((policy) => policy.has(name));
  const least = (name: string, fallback = name): string =>
    `${name}=${policies.reduce((min, policy) => Math.min(min, policy.get(name) ?? policy.get(fallback) ?? 0), MAX_SECONDS)}`;
  return [
    some('private') ? 'private' : every('public') && 'public',
    least('max-age'),
    some('s-maxage') && !some('private') && least('s-maxage', 'max-age'),
    ...RESTRICTIONS.filter(some),
    ...GRACES.filter(every).map((name) => least(name)),
    every('immutable') && 'immutable',
  ]
    .filter(Boolean)
    .join(', ');
}

/** The members of a header that is a list, in lower case. */
export function listIn(header: string | string[] | undefined): string[] {
  return String(header ?? '')
    .split(',')
    .map((member) => member.trim().toLowerCase());
}

function secondsIn(value: string): number {
  return Number(/^"?(\d+)"?$/.exec(value)?.[1] ?? 0);
}
