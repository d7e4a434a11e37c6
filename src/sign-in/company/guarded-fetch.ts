import type { LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import type { Outbound, OutboundFetch } from '../../config/outbound-fetch.js';
import { ProviderFault } from '../providers/provider-calls.js';
import { mayReach } from './may-reach.js';

const hostOf = (url: string | URL): string => new URL(url).hostname.replace(/^\[|\]$/g, '');

/** The addresses of a URL's host. Throws a `ProviderFault` if they may not be called. */
export async function resolveAllowed(url: string | URL, listed: readonly string[]): Promise<LookupAddress[]> {
  const host = hostOf(url);
  const found = await lookup(host, { all: true });
  const addresses = found.map(({ address }) => address);
  if (mayReach(host, addresses, listed)) return found;
  throw new ProviderFault('it leads to a private address, which SSO_PRIVATE_HOSTS does not list');
}

/** It connects to the very addresses that it has checked, so that DNS cannot give another answer in between. */
export function guardedFetch(outbound: Outbound, listed: readonly string[]): OutboundFetch {
  return async (url, init) => outbound.fetchAt(await resolveAllowed(url, listed), url, init);
}

/** An ADMIN who names a private address sees what they type. Where a name leads is for its owner to decide. */
export function plainlyNamed(issuer: string): string[] {
  const host = hostOf(issuer);
  return isIP(host) || host === 'localhost' ? [host] : [];
}
