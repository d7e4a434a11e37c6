import { domainToASCII } from 'node:url';
import { badInput } from '../../errors.js';

const DOMAIN = /^(?=.{1,253}$)([a-z\d]([a-z\d-]{0,61}[a-z\d])?\.)+[a-z][a-z\d-]{0,61}[a-z\d]$/;

/** As it is stored, or null. `domainToASCII` alone would read a host out of a URL's tail. */
function toDomain(written: string): string | null {
  const domain = written.length > 1000 || /[\s/\\?#%:@]/.test(written) ? '' : domainToASCII(written);
  return DOMAIN.test(domain) ? domain : null;
}

export function parseDomain(input: string): string {
  const domain = toDomain(input.trim().replace(/^@|\.$/g, ''));
  if (!domain)
    throw badInput('domain', 'domain must be what follows the @ of an address, such as example.com.');
  return domain;
}

export function domainOf(email: string | null): string | null {
  return email?.includes('@') ? toDomain(email.slice(email.lastIndexOf('@') + 1).trim()) : null;
}
