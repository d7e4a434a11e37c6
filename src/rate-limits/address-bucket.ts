import ipaddr from 'ipaddr.js';
import type { Client } from '../access/visit.js';

/** One IPv6 subscriber holds a whole /64, so that counts as one address. */
export function addressBucket({ address }: Client): string {
  if (!address?.includes(':')) return address ?? 'unknown';
  return ipaddr.IPv6.parse(address).parts.slice(0, 4).join(':');
}
