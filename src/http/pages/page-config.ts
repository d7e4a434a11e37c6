// The hosted pages' script imports this file, so it imports nothing.

export const PAGE_NAMES = [
  'sign-in',
  'register',
  'forgot-password',
  'account',
  'verify-email',
  'reset-password',
  'magic-link',
  'accept-invitation',
  'not-me',
] as const;
export type PageName = (typeof PAGE_NAMES)[number];

/** What a hosted page is told with its HTML. All else it asks of the API. */
export interface PageConfig {
  page: PageName | 'admin';
  appName: string;
  publicUrl: string;
  appUrl: string | null;
  termsUrl: string | null;
  privacyUrl: string | null;
  registration: 'open' | 'invite' | 'closed';
  teamSso: 'admin' | 'owners';
  passwordMinLength: number;
  passwordRequire: readonly ('upper' | 'lower' | 'digit' | 'symbol')[];
  /** Both lowest first. */
  roles: readonly string[];
  teamRoles: readonly string[];
  /** Checked by the server. The script never reads it from the address. */
  redirectTo: string | null;
  /** Why the redirectTo in the address was not accepted. */
  redirectProblem: string | null;
}
