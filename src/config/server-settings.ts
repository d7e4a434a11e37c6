import ipaddr from 'ipaddr.js';
import { baseUrl, integer, listOf, oneOf, onOff, parseUrl, text } from './setting-types.js';

export type AddressRange = [ipaddr.IPv4 | ipaddr.IPv6, number];

function readRange(written: string): AddressRange | undefined {
  const [address = ''] = written.split('/');
  // ipaddr.js reads "1" as 0.0.0.1, and people write TRUST_PROXY=1 to mean one hop.
  if (!ipaddr.IPv4.isValidFourPartDecimal(address) && !ipaddr.IPv6.isValid(address)) return undefined;
  const range = written.includes('/') ? written : `${written}/${address.includes(':') ? 128 : 32}`;
  return ipaddr.isValidCIDR(range) ? ipaddr.parseCIDR(range) : undefined;
}

function readOrigin(written: string): string | undefined {
  const url = parseUrl(written, 'http', 'https');
  return url && url.href === `${url.origin}/` && !url.host.includes('*') ? url.origin : undefined;
}

export const serverSettings = {
  host: text
    .refine((host) => /^[\w.:%-]+$/.test(host), 'must be an address or a host name, such as 0.0.0.0')
    .prefault('127.0.0.1'),
  port: integer(0, 65_535).prefault(4000),
  publicUrl: baseUrl.optional(),
  trustProxy: listOf('addresses or CIDR ranges, such as 10.0.0.0/8', readRange).prefault([]),
  frontendOrigins: listOf(
    'origins with no path or wildcard, such as https://app.example.com',
    readOrigin,
  ).prefault([]),
  cookieDomain: text
    .refine(
      (domain) => /^\.?[a-z\d]+([.-]+[a-z\d]+)*$/i.test(domain),
      'must be a domain, such as example.com',
    )
    .optional(),
  cookieSameSite: oneOf('lax', 'strict', 'none').prefault('lax'),
  gatewayConfig: text.optional(),
  trustedDocuments: listOf('paths of manifests, or of folders of them', (path) => path).optional(),
  trustedDocumentsOnly: onOff.prefault(false),
  metricsToken: text
    .refine((token) => /^\S{16,}$/.test(token), 'must be 16 characters or more, with no space')
    .optional(),
  rateLimits: onOff.prefault(true),
  playground: onOff.prefault(true),
  introspection: onOff.prefault(true),
  logLevel: oneOf('trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent').prefault('info'),
  logFormat: oneOf('auto', 'json', 'pretty').prefault('auto'),
};
