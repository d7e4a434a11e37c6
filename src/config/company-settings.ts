import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';
import { listOf, oneOf } from './setting-types.js';

const isHost = (entry: string): boolean =>
  isIP(entry) !== 0 || ipaddr.isValidCIDR(entry) || /^([a-z\d-]+\.)*[a-z][a-z\d-]*$/.test(entry);

function isDnsServer(entry: string): boolean {
  const [, bracketed, plain, port = '53'] = /^(?:\[(.*)\]|([^:]*))(?::(\d+))?$/.exec(entry) ?? [];
  return isIP(bracketed ?? plain ?? entry) !== 0 && Number(port) >= 1 && Number(port) <= 65_535;
}

export const companySettings = {
  teamSso: oneOf('admin', 'owners').prefault('admin'),
  ssoPrivateHosts: listOf('host names, IP addresses or CIDR ranges, with no scheme or port', (entry) =>
    isHost(entry.toLowerCase()) ? entry.toLowerCase() : undefined,
  ).prefault([]),
  ssoDnsServers: listOf('IP addresses, each with an optional port', (entry) =>
    isDnsServer(entry) ? entry : undefined,
  ).prefault([]),
};
