import ipaddr from 'ipaddr.js';

const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

/**
 * Whether a call that a team has caused may go to this host, which has these addresses. Each must be public, or be
 * in `listed`: the operator's names, addresses and ranges.
 */
export function mayReach(host: string, addresses: readonly string[], listed: readonly string[]): boolean {
  return (
    addresses.length > 0 &&
    (listed.includes(host) ||
      addresses.every((written) => {
        if (!ipaddr.isValid(written)) return false;
        // This also unwraps an IPv4 address that is written as IPv6.
        const address = ipaddr.process(written);
        return isPublic(address) || listed.some((entry) => covers(entry, address));
      }))
  );
}

type Address = ipaddr.IPv4 | ipaddr.IPv6;

function isPublic(address: Address): boolean {
  return address.range() === 'unicast' && (address.kind() === 'ipv4' || address.match(GLOBAL_IPV6));
}

function covers(entry: string, address: Address): boolean {
  const range = entry.includes('/') ? entry : `${entry}/${entry.includes(':') ? 128 : 32}`;
  if (!ipaddr.isValidCIDR(range)) return false;
  const subnet = ipaddr.parseCIDR(range);
  return subnet[0].kind() === address.kind() && address.match(subnet);
}
