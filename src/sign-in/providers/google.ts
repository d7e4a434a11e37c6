import { isTrue, OpenId } from './open-id.js';
import type { ClientCredentials, CustomProvider } from './provider.js';

export function google(credentials: ClientCredentials, issuer: string): CustomProvider {
  return new OpenId({ ...credentials, id: 'google', issuer, vouches }, issuer.replace(/^https?:\/\//, ''));
}

/**
 * A Google account can be made with any address, and stays "verified" after that address has changed
 * hands. Google knows the present owner only of the mailboxes that it hosts.
 */
function vouches({ email, email_verified: verified, hd }: Readonly<Record<string, unknown>>): boolean {
  if (typeof email === 'string' && /@gmail\.com$/i.test(email)) return isTrue(verified ?? true);
  return isTrue(verified) && typeof hd === 'string' && hd !== '';
}
